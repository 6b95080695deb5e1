import { gzipSync } from 'node:zlib';
import busboy from 'busboy';
import express from 'express';
import { action, says, send, serve } from './serve';

/** Reads an upload from the stream as multer does. */
function upload(req, res, next) {
  req.body = { size: 0 };
  req
    .pipe(busboy({ headers: req.headers }))
    .on('file', (name, file) => file.on('data', (chunk) => (req.body.size += chunk.length)))
    .on('error', next)
    .on('close', next);
}

const report = action('report', ({ method, body, files }, response) => {
  response.body = { method, body: Buffer.isBuffer(body) ? String(body) : body, files: Object.keys(files) };
});
const serveWith = (middleware, options = {}) =>
  serve(
    (r) =>
      r.scope('a', (r) => {
        r.use(middleware);
        for (const verb of ['post', 'put', 'delete']) r[verb]('/', 'report');
      }),
    { providers: [report], limits: { body: '1kb', upload: '300kb' }, ...options },
  );
const pass = (req, res, next) => next();

test.each([3, 200_000, 2_000_000])('middleware reads an upload of %i bytes, under its own limits', async (size) => {
  const { http } = await serveWith(upload);
  const file = Buffer.alloc(size);

  await http.post('/a').attach('file', file, 'a.bin').expect({ method: 'POST', body: { size }, files: [] });
  await http
    .post('/a')
    .field('_method', 'put')
    .attach('file', file, 'a.bin')
    .expect({ method: 'PUT', body: { size }, files: [] });
});

test.each([
  ['a=1&b=%20', 'POST'],
  ['a=100%', 'POST'],
  ['{"a":1}', 'POST'],
  ['_method=DELETE', 'DELETE'],
  [`_method=PUT&a=${'x'.repeat(5000)}`, 'PUT'],
])('express.raw gets the bytes as sent: %#', async (body, method) => {
  const later = (req, res, next) => setImmediate(next);
  for (const middleware of [[], [later]]) {
    const { http } = await serveWith(express.raw({ type: '*/*' }), { middleware });
    await http.post('/a').type('form').send(body).expect({ method, body, files: [] });
  }
});

test("an Express handler can read a POST's stream", async () => {
  const { http } = await serve((r) => (r.post('/', (req, res) => req.pipe(res)), r.delete('/', says('gone'))));

  await http.post('/').type('form').send('a=1').expect('a=1');
  await http.post('/').type('form').send('_method=DELETE').expect('gone');
  await http.post('/').type('form').send('_method=DELETE&a=%').expect(400);
});

test('behind middleware that reads nothing, a form is parsed or refused as ever', async () => {
  const { url, http } = await serveWith(pass);
  const body = { _method: 'PUT', a: { b: '1' } };
  const headers = { 'content-type': 'application/x-www-form-urlencoded', 'content-encoding': 'gzip' };
  const zipped = await fetch(`${url}/a`, { method: 'POST', headers, body: gzipSync('_method=PUT&a[b]=1') });

  expect(await zipped.json()).toEqual({ method: 'PUT', body, files: [] });
  await http
    .post('/a')
    .attach('f', Buffer.of(1), 'f')
    .expect({ method: 'POST', body: {}, files: ['f'] });
  await http.post('/a').type('form').send('a=%').expect(400);
  await http.post('/a').type('form').send('a'.repeat(2000)).expect(413);
});

test('a connection goes on after bodies that were empty, too large or never read', async () => {
  const { server } = await serveWith((req, res, next) => (req.headers.deny ? res.sendStatus(401) : next()));
  const chunked = (text, header = '') =>
    'POST /a HTTP/1.1\r\nHost: a\r\nContent-Type: application/x-www-form-urlencoded\r\n' +
    `Transfer-Encoding: chunked\r\n${header}\r\n${text && `${text.length.toString(16)}\r\n${text}\r\n`}0\r\n\r\n`;
  const large = 'a'.repeat(300_000);
  const all = chunked('') + chunked(large) + chunked(large, 'Deny: 1\r\n') + chunked('a=1', 'Connection: close\r\n');

  expect((await send(server, all).received).match(/(?<=HTTP\/1.1 )\d+/g)).toEqual(['200', '413', '401', '200']);
});
