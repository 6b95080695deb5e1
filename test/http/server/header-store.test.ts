import { once } from 'node:events';
import { prepare, rejection } from '../../support/modes';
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

test.each(['a.example\r\nX-Injected: 1', 'книги.example'])('the wiring check refuses the source %j', async (source) => {
  const headers = { contentSecurityPolicy: { directives: { imgSrc: [source] } } };

  const { message } = await rejection(prepare(moduleOf(() => {}, { headers })).check());

  expect(message).toContain('puts a line break, or a character beyond Latin-1, into Content-Security-Policy');
});
