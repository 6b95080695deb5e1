import { IsInt, IsString, Validate, ValidatorConstraint } from 'class-validator';
import { Inject, Injectable } from 'slicewire';
import { Action, REQUEST } from 'slicewire/http';
import { mock } from 'slicewire/testing';
import { serve, serveHandle } from './serve';

class Params {
  @IsInt() id: number;
  @IsString() title: string = 'Untitled';
}

@Action({ params: Params })
class Echo {
  handle({ params, input, valid, errors }, response) {
    response.body = { params, input, valid, errors };
  }
}

test('the path beats the body, which beats the query', async () => {
  const { http } = await serveHandle((request, response) => (response.body = request.params));
  const { body } = await http.post('/path?id=query&a=query&b=query').send({ id: 'body', a: 'body' });
  expect(body).toEqual({ id: 'path', a: 'body', b: 'query' });
});

test('params are typed and stripped, while input stays as sent', async () => {
  const { http } = await serve(Echo);
  expect((await http.get('/7?admin=1')).body).toEqual({
    params: { id: 7, title: 'Untitled' },
    input: { id: '7', admin: '1' },
    valid: true,
    errors: {},
  });
});

test('invalid params get 422 with the errors, and handle does not run', async () => {
  const { http } = await serve(Echo);
  expect((await http.get('/seven').expect(422)).body).toEqual({
    statusCode: 422,
    error: expect.stringMatching(/^Unprocessable/),
    message: 'The params are not valid.',
    errors: { id: ['id must be a number'] },
  });
});

test("with invalid: 'handle' it runs, and options are inherited", async () => {
  @Action({ invalid: 'handle' })
  class Again extends Echo {}

  const { http } = await serve(Again);
  const { body } = await http.get('/seven').expect(422);
  expect(body).toMatchObject({ valid: false, input: { id: 'seven' }, errors: { id: ['id must be a number'] } });
});

test('the request tells its method, path, headers, cookies, files and whether a script made it', async () => {
  const { http } = await serveHandle(({ method, path, xhr, headers, cookies, files, raw }, response) => {
    response.body = [method, path, xhr, headers.from, cookies.a, files.cover[0].filename, raw.hostname];
  });
  const headers = { 'X-Requested-With': 'XMLHttpRequest', From: 'me', Cookie: 'a=1' };
  const { body } = await http.post('/7?q').set(headers).attach('cover', Buffer.from('x'), 'a.png');
  expect(body).toEqual(['POST', '/7', true, 'me', '1', 'a.png', '127.0.0.1']);
});

test.each([
  ['async', (check) => Promise.resolve().then(check)],
  ['synchronous', (check) => check()],
])('a constraint that is %s may need the request though the action does not, and is disposed', async (_, run) => {
  let disposed = 0;

  @Injectable({ scope: 'request' })
  class Viewer {
    constructor(@Inject(REQUEST) readonly req) {}
    onModuleDestroy() {
      disposed++;
    }
  }

  @ValidatorConstraint()
  @Injectable()
  class Mine {
    constructor(private viewer: Viewer) {}
    validate(id) {
      return run(() => id === this.viewer.req.headers.from.toLowerCase());
    }
  }

  class Own {
    @Validate(Mine) id: string;
  }

  @Action({ params: Own })
  class Show extends Echo {}

  const { http } = await serve(Show, { providers: [Viewer] });
  await http.get('/ann').set('From', 'ann').expect(200);
  await http.get('/ann').set('From', 'bo').expect(422);
  expect(disposed).toBe(2);
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
  await http.get('/ann').expect(500);
  logged.mockRestore();
  expect(disposed).toBe(3);
});

test('an override, plain or mock, runs with the params of the registered class', async () => {
  const handle = (request, response) => void (response.body = request.params);
  for (const standIn of [{ handle }, mock({ handle })]) {
    const { http } = await serve(Echo, { overrides: { 'actions.tested': standIn } });
    await http.get('/7').expect(200, { id: 7, title: 'Untitled' });
  }
});

test('an instance registered as a value keeps the options of its class', async () => {
  const { http } = await serve(new Echo());
  await http.get('/seven').expect(422);
});

test.each([
  [{ params: undefined }, /import cycle/],
  [{ invalid: 'ignore' }, /'reject' or 'handle'/],
  [{ formats: 'json' }, /must be a list/],
  [{ handles: [Error, 404] }, /must be pairs/],
  [{ handles: [[Error, 'lost']] }, /lost is not a status/],
])('@Action refuses %p', (options: any, message) => {
  expect(() => Action(options)(class Show {})).toThrow(message);
});
