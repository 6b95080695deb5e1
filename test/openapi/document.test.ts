import { IsInt, IsOptional, IsString, Min, ValidateNested } from 'class-validator';
import { Injectable, Module, prepare } from 'slicewire';
import * as http from 'slicewire/http';
import {
  Action,
  All,
  Body,
  Controller,
  Get,
  Param,
  ParseIntPipe,
  Post,
  Query,
  defineRoutes,
  web,
} from 'slicewire/http';
import { Doc, openapi, openapiDocument } from 'slicewire/openapi';
import * as v from 'valibot';
import { z } from 'zod';
import { INFO, VALID, acceptorOf, appOf, documentOf, validatorVerdict } from './support';

class Range {
  @IsInt() from!: number;
}
class Search {
  @IsOptional() @IsString() q?: string;
  @IsInt() @Min(1) page: number = 1;
  @IsOptional() @ValidateNested() years?: Range;
}
class Book {
  @IsString() title!: string;
}
const json = (schema) => ({ 'application/json': { schema } });
const BOOK = { $ref: '#/components/schemas/Book' };

describe('a controller', () => {
  class BookById {
    transform() {}
  }
  @Controller('books')
  class BooksController {
    @Get() index(@Query() _search: Search) {}
    @Post() create(@Body() _book: Book) {}
    @Get(':id') show(@Param('id', ParseIntPipe) _id: number) {}
    @http.Delete(':book') @http.HttpCode(204) destroy(@Param('book', BookById) _book: Book) {}
    @http.Patch(':id') rate(@Body('stars', ParseIntPipe) _stars: number, @Body('note') _note: string) {}
    @Get('sorted') sorted(
      @Query('order', new http.ParseEnumPipe({ Up: 'up', Down: 'down' })) _order: string,
      @Query('limit', new http.DefaultValuePipe(10), ParseIntPipe) _limit: number,
      @Query('ids', new http.ParseArrayPipe({ items: Number, optional: true, errorHttpStatusCode: 422 }))
      _ids: number[],
      @Query('draft') _draft: boolean,
      @http.Headers('X-Trace') _trace: string,
    ) {}
    @All('sorted') other() {}
  }
  let document;
  beforeAll(async () => (document = await documentOf([BooksController])));

  test('gives a document that an independent validator accepts, and that it would not if it were wrong', () => {
    expect(validatorVerdict(document)).toEqual(VALID);
    expect(validatorVerdict({ ...document, components: {} }).valid).toBe(false);
  });

  test('has a parameter for each field of a query class', () => {
    expect(document.paths['/books'].get.parameters).toEqual([
      { name: 'q', in: 'query', required: false, schema: { type: 'string' } },
      { name: 'page', in: 'query', required: false, schema: { type: 'integer', minimum: 1, default: 1 } },
      expect.objectContaining({ name: 'years', style: 'deepObject', schema: { $ref: '#/components/schemas/Range' } }),
    ]);
    expect(Object.keys(document.components.schemas).sort()).toEqual(['Book', 'Range']);
  });

  test('has its body, its status and the refusal of bad input', () => {
    expect(document.paths['/books'].post).toEqual({
      operationId: 'BooksController_create',
      tags: ['Books'],
      requestBody: { required: true, content: json(BOOK) },
      responses: { 201: { description: 'Created', content: json({}) }, 400: { description: 'The input is not valid' } },
    });
    expect(document.paths['/books/{id}'].delete.responses[204]).toEqual({ description: 'No Content' });
  });

  test('has what the pipes of single keys accept', () => {
    const { parameters, responses } = document.paths['/books/sorted'].get;

    expect(parameters.map(({ name, required, schema }) => [name, required, schema])).toEqual([
      ['order', true, { enum: ['up', 'down'] }],
      ['limit', false, { type: 'integer', default: 10 }],
      ['ids', false, { type: 'array', items: { type: 'number' } }],
      ['draft', false, { type: 'boolean' }],
      ['x-trace', false, { type: 'string' }],
    ]);
    expect(Object.keys(responses)).toEqual(['200', '400', '422']);
    expect(document.paths['/books/{id}'].patch.requestBody.content).toEqual(
      json({
        type: 'object',
        properties: { stars: { type: 'integer' }, note: { type: 'string' } },
        required: ['stars'],
      }),
    );
  });

  test('has one path for each shape, whatever its variables are named', () => {
    expect(document.paths['/books/{id}'].delete.parameters).toEqual([
      { name: 'id', in: 'path', required: true, description: 'It must pass BookById.', schema: { type: 'string' } },
    ]);
  });

  test('lists a route for every verb under those that no other route has', () => {
    expect(Object.values<any>(document.paths['/books/sorted']).map(({ operationId }) => operationId)).toEqual([
      'BooksController_sorted',
      ...['', '_2', '_3', '_4'].map((suffix) => `BooksController_other${suffix}`),
    ]);
  });
});

describe('an action', () => {
  class Params {
    @IsInt() id!: number;
    @IsString() title!: string;
  }
  @Action({ params: Params, formats: ['json', 'html'] })
  @Doc({ summary: 'Rename a book' })
  class Rename {
    handle() {}
  }
  const routes = defineRoutes((r) => {
    r.get('/books/:id', 'books.rename');
    r.put('/books/:id', 'books.rename');
    r.post('/books', 'books.rename');
    r.get('/shelves/:code', 'ping', { constraints: { code: /[A-Z]+/ } });
    r.get('/shelves/:code', 'ping', { constraints: { code: /\d+/ } });
    r.redirect('/old', '/books');
  });
  const actions = [
    { provide: 'actions.books.rename', useClass: Rename },
    { provide: 'actions.ping', useValue: { handle() {} } },
  ];
  const documentWith = (options = {}): Promise<any> =>
    openapiDocument(appOf([], [web({ routes, ...options }), actions]), INFO);

  test('takes its params from the path, and the rest from the query or the body', async () => {
    const document = await documentWith();
    const { get, put } = document.paths['/books/{id}'];
    const schema = { type: 'object', properties: { title: { type: 'string' } }, required: ['title'] };

    expect(get.parameters.map((each) => `${each.in} ${each.name}`)).toEqual(['path id', 'query title']);
    expect(put).toMatchObject({ summary: 'Rename a book', tags: ['books'], parameters: [{ name: 'id' }] });
    expect(put.requestBody.content).toEqual({ ...json(schema), 'application/x-www-form-urlencoded': { schema } });
    expect(Object.keys(put.responses)).toEqual(['200', '422']);
    expect(document.paths['/books'].post.requestBody.content).toMatchObject(json({ $ref: expect.any(String) }));
    expect(Object.keys(document.paths)).not.toContain('/old');
    expect(validatorVerdict(document)).toEqual(VALID);
  });

  test('has the constraints of its path, and names a route that shares the path', async () => {
    expect((await documentWith()).paths['/shelves/{code}'].get).toMatchObject({
      parameters: [{ schema: { type: 'string', pattern: '^(?:[A-Z]+)$' } }],
      description: 'Some requests to this path are answered by ping instead.',
    });
  });

  test('asks for the CSRF token where the server does', async () => {
    const { get, put } = (await documentWith({ sessions: { secret: 's'.repeat(32) } })).paths['/books/{id}'];

    expect(put.parameters.at(-1)).toMatchObject({ name: 'X-CSRF-Token', in: 'header', required: true });
    expect(get.parameters).toHaveLength(2);
  });
});

describe('@Doc', () => {
  test("a method's options are put over those of its class", async () => {
    @Controller()
    @Doc({ tags: ['Shop'], security: ['bearer', { key: [] }], responses: { 401: 'No token' } })
    class Shop {
      @Get('books')
      @Doc({ summary: 'List', description: 'All of them', tags: ['Lists'], deprecated: true, security: [] })
      @Doc({ responses: { 200: { description: 'The books', body: [Book] }, default: { body: { type: 'string' } } } })
      index() {}
      @Post('books') create() {}
      @Get('secret') @Doc({ hidden: true }) secret(@Query() _search: Search) {}
    }
    const key = { type: 'apiKey', in: 'header', name: 'X-Key' };
    const document = await documentOf([Shop], { securitySchemes: { key } });

    expect(document.paths['/books'].get).toEqual({
      operationId: 'Shop_index',
      tags: ['Shop', 'Lists'],
      summary: 'List',
      description: 'All of them',
      deprecated: true,
      security: [],
      responses: {
        200: { description: 'The books', content: json({ type: 'array', items: BOOK }) },
        401: { description: 'No token' },
        default: { description: 'Any other response', content: json({ type: 'string' }) },
      },
    });
    expect(document.paths['/books'].post.security).toEqual([{ bearer: [] }, { key: [] }]);
    expect(document.components.securitySchemes).toEqual({ key, bearer: { type: 'http', scheme: 'bearer' } });
    expect(Object.keys(document.paths)).toEqual(['/books']);
    expect(validatorVerdict(document)).toEqual(VALID);
  });

  const controllerWith = (options) => {
    @Controller()
    class Shop {
      @Get() @Doc(options) index() {}
    }
    return Shop;
  };

  test('a body may be a Standard Schema that refers to itself', async () => {
    const Tree: any = z.object({
      name: z.string().refine((name) => name !== 'root'),
      get children() {
        return z.array(Tree);
      },
    });
    const document = await documentOf([controllerWith({ responses: { 200: { body: Tree } } })]);
    const accepts = acceptorOf(document, document.paths['/'].get.responses[200].content['application/json'].schema);

    expect(accepts({ name: 'a', children: [{ name: 'b', children: [] }] })).toBe(true);
    expect(accepts({ name: 'a', children: [{ name: 1, children: [] }] })).toBe(false);
    expect(document.components.schemas.Schema.properties.name.description).toMatch(/must also pass a check/);
    expect(validatorVerdict(document)).toEqual(VALID);
  });

  test.each([
    [{ sumary: 'a' }, /sumary.*summary/s],
    [{ tags: 'Books' }, /tags must be a list/],
    [{ responses: { ok: 'Fine' } }, /'ok'. It takes statuses/],
    [{ responses: { 200: Book } }, /such as \{ body: Book \}/],
    [{ responses: { 200: { type: Book } } }, /type/],
    [{ responses: { 200: { body: [undefined] } } }, /import cycle/],
  ])('%j is refused', (options, message) => {
    expect(() => controllerWith(options)).toThrow(message);
  });

  test.each([
    [{ security: ['baerer'] }, /GET \/ \(Shop#index\).*no security scheme 'baerer'.*bearer/s],
    [{ responses: { 200: { body: v.string() } } }, /Shop#index.*toStandardJsonSchema/],
    [{ responses: { 200: { body: { $ref: '#/components/schemas/Gone' } } } }, /refers to 'Gone'/],
  ])('what cannot be described is a wiring problem: %#', async (options, message) => {
    const { problems } = await appOf([controllerWith(options)], [web(), openapi(INFO)]).diagnose();

    expect(problems).toEqual([expect.objectContaining({ code: 'INVALID', message: expect.stringMatching(message) })]);
  });

  test('it is reported where it has no effect', async () => {
    @Controller()
    @Doc({ tags: ['Shop'] })
    class Shop {
      @Get() @Doc({ summary: 'Read' }) index() {}
      @Doc({ summary: 'Not read' }) helper() {}
    }
    @Injectable()
    @Doc({ summary: 'Not read' })
    class Service {}
    const { problems, warnings } = await appOf([Shop], [web(), Service]).diagnose();

    expect([...problems, ...warnings].map(({ message }) => /@Doc on (\S+)/.exec(message)?.[1]).sort()).toEqual([
      'Service',
      'Shop.helper',
    ]);
  });
});

test('a slice, or the option routes, narrows the document, and nothing is built', async () => {
  const built = jest.fn();
  const controllerAt = (path) => {
    @Controller(path)
    class Pages {
      constructor() {
        built();
      }
      @Get() index() {}
    }
    return Pages;
  };
  @Module({ controllers: [controllerAt('inner')] })
  class ApiSlice {}
  @Module({ controllers: [controllerAt('outer')], providers: [web()], slices: [ApiSlice] })
  class App {}
  const app = prepare(App);
  const pathsOf = async (slice, options = {}) =>
    Object.keys((await openapiDocument(slice, { ...INFO, ...options })).paths);

  expect(await pathsOf(app)).toEqual(['/outer', '/inner']);
  expect(await pathsOf(app.slice('api'))).toEqual(['/inner']);
  expect(await pathsOf(app, { routes: ({ slice }) => slice !== 'api' })).toEqual(['/outer']);
  expect(built).not.toHaveBeenCalled();
});

test.each([
  [{ version: '1' }, /'title'/],
  [{ ...INFO, version: 1 }, /'version'/],
  [{ ...INFO, at: 'docs' }, /'at'.*'\/docs'/],
  [{ ...INFO, at: '/:tenant/docs' }, /fixed path/],
  [{ ...INFO, servers: ['https://example.com'] }, /'servers'/],
  [{ ...INFO, security: 'bearer' }, /'security'/],
  [{ ...INFO, path: '/docs' }, /path/],
])('openapi(%j) is refused', (options: any, message) => {
  expect(() => openapi(options)).toThrow(message);
});

test('openapi() without web() is a wiring problem', async () => {
  expect((await appOf([], [openapi(INFO)]).diagnose()).problems).toMatchObject([
    { message: expect.stringContaining('Add web()') },
  ]);
});
