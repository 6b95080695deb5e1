import { Action, Body, Controller, Get, Param, Post, Query, callAction, defineRoutes } from 'slicewire/http';
import type { OutputOf, Request, Response } from 'slicewire/http';
import * as v from 'valibot';
import { z } from 'zod';
import { badRequest, serve } from './support';

const libraries = {
  zod: {
    book: z.strictObject({ title: z.string('no text'), tags: z.array(z.string('no tag')).default([]) }),
    id: z.string().regex(/^\d+$/, 'no id').transform(Number),
    free: z.object({ name: z.string().refine(async (name) => name !== 'taken', 'is taken') }),
  },
  valibot: {
    book: v.strictObject({ title: v.string('no text'), tags: v.optional(v.array(v.string('no tag')), []) }),
    id: v.pipe(v.string(), v.regex(/^\d+$/, 'no id'), v.transform(Number)),
    free: v.objectAsync({
      name: v.pipeAsync(
        v.string(),
        v.checkAsync(async (name) => name !== 'taken', 'is taken'),
      ),
    }),
  },
};

describe.each(Object.entries(libraries))('%s', (_, { book, id, free }) => {
  class NoRules {}

  @Controller()
  class Books {
    @Post('books') create(@Body({ schema: book }) given: NoRules) {
      return given;
    }
    @Get('books/:id') show(@Param('id', { schema: id, pipes: [{ transform: (n: number) => n + 1 }] }) next: number) {
      return { next };
    }
    @Get('names') check(@Query({ schema: free }) query: object) {
      return query;
    }
  }

  test("a controller gets the schema's output, or answers 400", async () => {
    const http = await serve(Books);
    await http.post('/books').send({ title: 'Emma' }).expect(201, { title: 'Emma', tags: [] });
    await http.post('/books').type('form').send('title=Emma&_csrf=x').expect(201);
    const faults = badRequest(['title: no text', 'tags.1: no tag']);
    await http
      .post('/books')
      .send({ title: 1, tags: ['a', 2] })
      .expect(400, faults);
    await http.get('/books/7').expect(200, { next: 8 });
    await http.get('/books/x').expect(400, badRequest(['id: no id']));
    await http.get('/names?name=a&more=1').expect(200, { name: 'a' });
    await http.get('/names?name=taken').expect(400, badRequest(['name: is taken']));
  });

  test('an action gets it as params, or answers 422', async () => {
    @Action({ key: 'actions.create', params: book })
    class Create {
      handle(request: Request<OutputOf<typeof book>>, response: Response) {
        response.body = request.params;
      }
    }
    const http = await serve({ providers: [Create] }, { routes: defineRoutes((r) => r.post('/', 'create')) });
    await http.post('/').send({ title: 'Emma' }).expect(200, { title: 'Emma', tags: [] });
    const { body } = await http
      .post('/')
      .send({ title: 1, tags: [2] })
      .expect(422);
    expect(body.errors).toEqual({ title: ['no text'], 'tags.0': ['no tag'] });
  });

  test('an action that handles invalid params gets none of them', async () => {
    @Action({ params: book, invalid: 'handle' })
    class Create {
      handle({ params, errors }: Request, response: Response) {
        response.body = { params, errors };
      }
    }
    const { body } = await callAction(new Create(), { params: { title: 1 } });
    expect(body).toEqual({ params: {}, errors: { title: ['no text'] } });
  });

  test('a schema in the place of a pipe is refused', () => {
    expect(() => Body(book as never)).toThrow('@Body({ schema })');
  });
});

test('what is no schema is refused', () => {
  expect(() => Query({ schema: undefined })).toThrow(/no Standard Schema.*import cycle/);
});
