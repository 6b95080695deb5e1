import { refusal, serve } from './serve';

const TYPE = 'multipart/form-data; boundary=edge';
const field = (name, value, more = '') => `Content-Disposition: form-data; name="${name}"${more}\r\n\r\n${value}`;
const file = (name, filename, value) =>
  field(name, value, `; filename="${filename}"\r\nContent-Type: application/octet-stream`);
const form = (...parts) =>
  Buffer.from(parts.map((part) => `--edge\r\n${part}\r\n`).join('') + '--edge--\r\n', 'latin1');

const uploads = (limits = {}) =>
  serve({ limits }, (request, response) => {
    const files = Object.entries<any>(request.files).flatMap(([name, list]) =>
      list.map((each) => [name, each.filename, each.mimeType, each.size, each.buffer.toString('hex', 0, 8)]),
    );
    response.body = { input: request.input, files };
  });

test('reads what FormData sends', async () => {
  const { port } = await uploads();
  const body = new FormData();
  body.append('book[title]', 'Café \ufffd');
  body.append('book[note]', '');
  body.append('photos[]', new Blob([Buffer.of(0, 255, 13, 10)], { type: 'image/png' }), 'été.png');
  body.append('photos[]', new Blob([], { type: 'text/plain' }), '../../empty.txt');
  expect(await (await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body })).json()).toEqual({
    input: { book: { title: 'Café \ufffd', note: '' } },
    files: [
      ['photos', 'été.png', 'image/png', 4, '00ff0d0a'],
      ['photos', 'empty.txt', 'text/plain', 0, ''],
    ],
  });
});

test('a file input left empty is no file, and an empty form has no fields', async () => {
  const { post } = await uploads();
  for (const body of [form(file('cover', '', '')), form()]) {
    expect((await post(TYPE, body)).json).toEqual({ input: {}, files: [] });
  }
});

test('text is read in the charset of its part, of the body or of _charset_', async () => {
  const { post } = await uploads();
  const cyrillic = field('b', '\xff', '\r\nContent-Type: text/plain; charset=windows-1251');
  const declared = await post(`${TYPE}; charset=iso-8859-1`, form(field('é', 'é\x80'), cyrillic));
  expect(declared.json.input).toEqual({ é: 'é€', b: 'я' });
  expect((await post(TYPE, form(field('a', 'é'), field('_charset_', 'latin1')))).json.input.a).toBe('é');
});

test.each([
  ['no boundary', 'multipart/form-data', form(field('a', 1)), /no boundary/],
  ['another boundary', `${TYPE}s`, form(field('a', 1)), /not a valid multipart form/],
  ['a cut-off file', TYPE, form(file('a', 'a.txt', 'x'.repeat(50))).subarray(0, -20), /Unexpected end/],
  ['a broken header', TYPE, form('no colon\r\n\r\nx'), /Malformed part header/],
  ['a part with no disposition', TYPE, form(field('a', 1), 'X: y\r\n\r\nx'), /without Content-Disposition/],
  ['a part with no name', TYPE, form('Content-Disposition: form-data\r\n\r\nx'), /a name/],
  ['text that is not UTF-8', TYPE, form(field('a', 'é')), /not valid UTF-8/],
  ['33 levels', TYPE, form(field(`a${'[a]'.repeat(32)}`, 1)), /32 levels/],
])('refuses %s with 400', async (_, type, body, cause) => {
  const { post } = await uploads();
  expect(await post(type, body)).toMatchObject(refusal(400, cause));
});

test('a file may have 10 MB, and no more', async () => {
  const { post } = await uploads();
  const send = (size) => post(TYPE, form(file('a', 'big.bin', 'x'.repeat(size))));
  expect((await send(10 * 2 ** 20)).json.files[0][3]).toBe(10 * 2 ** 20);
  expect(await send(10 * 2 ** 20 + 1)).toMatchObject(refusal(413, /big\.bin.*10 MB/));
});

test.each([
  [{ body: 10 }, form(field('a', '12345'), field('b', '12345')), /text must not be larger than 10 bytes/],
  [{ fields: 2 }, form(field('a', 1), file('b', 'b', 1), file('c', 'c', 1)), /2 fields/],
  [{ upload: '1kb' }, form(file('a', 'a', 'x'.repeat(600)), file('b', 'b', 'x'.repeat(600))), /1 kB/],
])('refuses a form past %j with 413', async (limits, body, cause) => {
  const { post } = await uploads(limits);
  expect(await post(TYPE, body)).toMatchObject(refusal(413, cause));
});

test('a quote in a name is read as the client had it, and a line break stays escaped', async () => {
  const { port, post } = await uploads();
  const body = new FormData();
  body.append('size "in"', '7');
  body.append('a"b', new Blob(['x']), '7" by 5%\n.png');
  const { input, files } = await (await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body })).json();

  expect([input, ...files[0].slice(0, 2)]).toEqual([{ 'size "in"': '7' }, 'a"b', '7" by 5%%0A.png']);
  const extended = form(field('a', 'x', "; filename*=utf-8''%2522.png"));
  expect((await post(TYPE, extended)).json.files[0][1]).toBe('%22.png');
});

test('a boundary far longer than the standard allows is refused', async () => {
  const { post } = await uploads();
  expect(await post(TYPE + 'e'.repeat(300), 'x')).toMatchObject(refusal(400, /Shorten its boundary/));
});
