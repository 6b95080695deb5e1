import { once } from 'node:events';
import { Module } from 'slicewire';
import { web } from 'slicewire/http';
import { prepare } from '../../support/modes';
import { echo, get, moduleOf, send, serve } from './serve';

// Our own headers do not go through setHeader. To Node, and to other code, they must be as if they did.

const withMiddleware = (middleware) =>
  serve((r) => r.root('show'), { providers: echo('show'), middleware: [middleware] });

test('the headers are sent in order, under their usual spelling', async () => {
  const { server } = await serve((r) => r.root('show'), { providers: echo('show') });

  const text = await send(server, get('/', 'Connection: close\r\n')).received;

  expect(text).toMatch(/^HTTP\/1.1 200 OK\r\nX-Request-Id: [\w-]+\r\nContent-Security-Policy: default-src 'self';/);
  expect(text).toContain(
    'X-XSS-Protection: 0\r\nContent-Type: application/json; charset=utf-8\r\nContent-Length: 14\r\n',
  );
});

test('middleware can read them, before and after the response is sent', async () => {
  let [before, after] = [] as unknown[];
  const { http } = await withMiddleware((req, res, next) => {
    before = ['X-FRAME-OPTIONS', 'constructor', 'toString', '__proto__'].map((name) => res.getHeader(name));
    after = once(res, 'finish').then(() => ({ ...res.getHeaders() }));
    next();
  });

  await http.get('/').expect(200);

  expect(before).toEqual(['SAMEORIGIN', undefined, undefined, undefined]);
  expect(await after).toMatchObject({ 'content-length': 14, 'x-content-type-options': 'nosniff' });
});

test("one request's changes to them do not reach the next", async () => {
  const { http } = await withMiddleware((req, res, next) => {
    if (req.query.change) {
      res.appendHeader('Referrer-Policy', 'origin').setHeader('x-frame-options', 'DENY');
      res.removeHeader('X-Download-Options');
    }
    next();
  });
  const headersAt = async (path: string) => {
    const { headers } = await http.get(path);
    return [headers['referrer-policy'], headers['x-frame-options'], headers['x-download-options']];
  };

  expect(await headersAt('/?change=1')).toEqual(['no-referrer, origin', 'DENY', undefined]);
  expect(await headersAt('/')).toEqual(['no-referrer', 'SAMEORIGIN', 'noopen']);
});

test('middleware that replaces setHeader sees those that follow', async () => {
  const seen: string[] = [];
  const { http } = await withMiddleware((req, res, next) => {
    const { setHeader } = res;
    res.setHeader = (name, value) => (seen.push(name), setHeader.call(res, name, value));
    next();
  });

  await http.get('/').expect(200, { key: 'show' });

  expect(seen).toEqual(['Content-Type', 'Content-Length']);
});

describe.each(['a.example\r\nX-Injected: 1', 'книги.example'])('the source %j, which HTTP cannot carry', (source) => {
  const headers = { contentSecurityPolicy: { directives: { imgSrc: [source] } } };

  @Module({ name: 'reports' })
  class Reports {}

  @Module({ name: 'admin', providers: [web({ headers }), ...echo('show')], slices: [Reports] })
  class Admin {}

  const routes = (r) => {
    r.root('show');
    r.slice('admin', { at: '/admin' }, (r) => r.root('show'));
  };
  const parts = { providers: echo('show'), slices: [Admin] };

  test('gets one warning, for the slice that declares it', async () => {
    const message = expect.stringContaining('a character beyond Latin-1, into Content-Security-Policy');

    expect(await prepare(moduleOf(routes, parts)).diagnose()).toEqual({
      problems: [],
      warnings: [expect.objectContaining({ code: 'UNSENDABLE_HEADER', slice: 'admin', message })],
    });
  });

  test('is never sent, and the other slices still answer', async () => {
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const { http, server } = await serve(routes, parts);

    const text = await send(server, get('/admin', 'Connection: close\r\n')).received;

    expect(text).toMatch(/^HTTP\/1.1 500 /);
    expect(text).not.toMatch(/X-Injected|\.example/);
    expect(logged.mock.calls[0].at(-1)).toMatchObject({ code: 'ERR_INVALID_CHAR' });
    await http.get('/').expect(200);
    logged.mockRestore();
  });
});
