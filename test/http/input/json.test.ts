import iconv from 'iconv-lite';
import { Type } from 'class-transformer';
import { IsInt, ValidateNested } from 'class-validator';
import { JSON_TYPE, refusal, serve } from './serve';

const book = { title: 'Café “€5”', tags: ['a', 'b'] };
const text = JSON.stringify(book);
const nested = (levels) => '{"a":'.repeat(levels) + '1' + '}'.repeat(levels);

test.each([
  ['UTF-8', JSON_TYPE, Buffer.from(text)],
  ['a +json type in capitals', 'Application/Vnd.API+JSON; Charset="UTF-8"', Buffer.from(text)],
  ['Windows-1252 that says so', `${JSON_TYPE};charset=windows-1252`, iconv.encode(text, 'cp1252')],
  ['a byte-order mark that contradicts the header', `${JSON_TYPE};charset=iso-8859-1`, Buffer.from(`\ufeff${text}`)],
  ...['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].flatMap((charset): [string, string, Buffer][] => [
    [`${charset} with a byte-order mark`, JSON_TYPE, iconv.encode(text, charset, { addBOM: true })],
    [`${charset} without one`, JSON_TYPE, iconv.encode(text, charset, { addBOM: false })],
  ]),
])('reads %s', async (_, type, bytes) => {
  const { post } = await serve();
  expect((await post(type, bytes)).json.input).toEqual(book);
});

test.each(['', '\ufeff'])('an empty body (%j) has no fields', async (body) => {
  const { post } = await serve();
  expect((await post(JSON_TYPE, body, { 'transfer-encoding': 'chunked' })).json.input).toEqual({});
});

test.each([
  ['a cut-off body', '{"a":', /not valid JSON/],
  ['a trailing comma', '{"a":1,}', /not valid JSON.*position 7/],
  ['a comment', '// note\n{}', /not valid JSON.*note/],
  ['NaN', '{"a":NaN}', /not valid JSON.*NaN/],
  ['null', 'null', /object or array/],
  ['a number', '1', /object or array/],
  ['another charset that does not say so', iconv.encode(text, 'cp1252'), /not valid UTF-8.*charset/],
  ['half a UTF-16 character', iconv.encode(text, 'utf-16le').subarray(0, -1), /not valid UTF-16LE/],
  ['33 levels', nested(33), /32 levels/],
  ['200,000 levels', '['.repeat(200_000) + ']'.repeat(200_000), /32 levels/],
])('refuses %s with 400', async (_, body, cause) => {
  const { post } = await serve();
  expect(await post(JSON_TYPE, body)).toMatchObject(refusal(400, cause));
});

test('keeps a replacement character that was really sent', async () => {
  const { post } = await serve();
  expect((await post(JSON_TYPE, '{"a":"\ufffd"}')).json.input).toEqual({ a: '\ufffd' });
});

test.each(['klingon', 'base64', 'utf-7'])('refuses the charset %s with 415', async (charset) => {
  const { post } = await serve();
  expect(await post(`${JSON_TYPE}; charset=${charset}`, '{}')).toMatchObject(refusal(415, charset));
});

const list = (length, item) => JSON.stringify({ list: Array(length).fill(item) });

test('takes 32 levels and 100,000 values, and no more', async () => {
  const { post } = await serve();
  expect((await post(JSON_TYPE, nested(32))).json.input).toEqual(JSON.parse(nested(32)));
  expect((await post(JSON_TYPE, list(100_000, { a: 1 }))).json.input.list).toHaveLength(100_000);
  for (const body of [list(100_001, 0), list(100_001, []), list(50_001, { a: 1, b: 2 })]) {
    expect(await post(JSON_TYPE, body)).toMatchObject(refusal(413, /100000 fields/));
  }
});

test.each([{ fields: 1000 }, { fields: 5, jsonFields: 1000 }])('the limits %j hold JSON to 1,000', async (limits) => {
  const { post } = await serve({ limits });
  expect((await post(JSON_TYPE, list(1000, { a: 1 }))).json.input.list).toHaveLength(1000);
  const keys = JSON.stringify({ ...Array(1001).fill(0) });
  for (const body of [list(1001, 0), list(1001, []), list(501, { a: 1, b: 2 }), keys]) {
    expect(await post(JSON_TYPE, body)).toMatchObject(refusal(413, /1000 fields/));
  }
});

test('a long list of rows gets through validation to its action', async () => {
  class Row {
    @IsInt() id: number;
    @IsInt() count: number;
  }
  class Params {
    @ValidateNested({ each: true }) @Type(() => Row) list: Row[];
  }
  const count = (request, response) => void (response.body = [request.params.list.length]);
  const { post } = await serve({}, count, { params: Params });

  expect((await post(JSON_TYPE, list(12_000, { id: 1, count: 2 }))).json).toEqual([12_000]);
});

test.each([
  ['application/json+scim', { formats: ['scim'], mediaTypes: { scim: 'application/json+scim' } }, {}],
  ['Application/X-Amz-Json-1.1; charset=utf-8', { mediaTypes: { aws: 'application/x-amz-json-1.1' } }, {}],
  ['application/csp-report', { mediaTypes: { json: ['application/json', 'application/csp-report'] } }, {}],
  ['text/json', {}, { formats: ['json', 'text/json'] }],
])('the configured type %s is read as JSON', async (type, options, actionOptions) => {
  const { post } = await serve(options, undefined, actionOptions);

  expect((await post(type, '{"a":1}', { accept: '*/*' })).json).toEqual({ input: { a: 1 } });
  expect((await post(type, '{"a":', { accept: '*/*' })).status).toBe(400);
});

test.each(['application/x-ndjson', 'application/json-seq', 'text/json'])('%s stays in the stream', async (type) => {
  const echo = async (request, response) => void (response.body = [(await request.raw.toArray()).join('')]);
  const { post } = await serve({ mediaTypes: { many: ['application/x-ndjson', 'application/json-seq'] } }, echo);

  expect((await post(type, '{}\n{}')).json).toEqual(['{}\n{}']);
});
