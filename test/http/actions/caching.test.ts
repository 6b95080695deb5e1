import { serveHandle } from './serve';

const [earlier, same, later] = [1, 2, 3].map((day) => new Date(Date.UTC(2024, 0, day)).toUTCString());

test.each([
  ['get', {}, 200],
  ['get', { 'If-None-Match': '"v1", W/"v2"' }, 304],
  ['head', { 'If-None-Match': '*' }, 304],
  ['get', { 'If-None-Match': '"v1"', 'If-Modified-Since': later }, 200],
  ['get', { 'If-Modified-Since': same }, 304],
  ['get', { 'If-Modified-Since': 'Tue Jan  2 00:00:00 2024' }, 304],
  ['get', { 'If-Modified-Since': 'Tuesday, 02-Jan-24 00:00:00 GMT' }, 304],
  ['get', { 'If-Modified-Since': earlier }, 200],
  ['get', { 'If-Modified-Since': '2999' }, 200],
  ['get', { 'If-Match': '"v1"', 'If-None-Match': '"v2"' }, 412],
  ['put', { 'If-Modified-Since': later }, 200],
  ['put', { 'If-Match': '"v2"', 'If-Unmodified-Since': earlier }, 200],
  ['put', { 'If-Match': 'W/"v2"' }, 412],
  ['put', { 'If-Match': '*' }, 200],
  ['put', { 'If-None-Match': '"v2"' }, 412],
  ['put', { 'If-Unmodified-Since': earlier }, 412],
  ['put', { 'If-Unmodified-Since': same }, 200],
])('%s with %j gets %i', async (verb, headers, status) => {
  let runs = 0;
  const { http } = await serveHandle((_, response) => {
    response.fresh({ etag: 'v2', lastModified: new Date(Date.parse(same) + 500) });
    response.body = { runs: ++runs };
  });
  const answer = await http[verb]('/').set(headers).expect(status);
  expect(runs).toBe(status === 200 ? 1 : 0);
  expect(answer.headers.etag).toBe(verb === 'put' || status === 412 ? undefined : '"v2"');
});

test('with no validators the resource does not exist', async () => {
  const { http } = await serveHandle((_, response) => response.fresh({}));
  await http.put('/').set('If-None-Match', '*').expect(200);
  await http.put('/').set('If-Match', '*').expect(412);
});

test('any text can be an entity tag, and a 304 keeps the caching headers', async () => {
  const { http } = await serveHandle((_, response) => {
    response.cacheControl({ public: true, noStore: false, sMaxAge: 60, staleWhileRevalidate: 5 });
    response.fresh({ etag: 'a "b", €' });
  });
  const { etag } = (await http.get('/')).headers;
  await http
    .get('/')
    .set('If-None-Match', etag)
    .expect(304)
    .expect('Cache-Control', 'public, s-maxage=60, stale-while-revalidate=5');
});

test('expires sets both headers', async () => {
  const { http } = await serveHandle((_, response) => response.expires(3600, { private: true }));
  const { headers } = await http.get('/').expect('Cache-Control', 'private, max-age=3600');
  expect(Math.round((Date.parse(headers.expires) - Date.parse(headers.date)) / 60_000)).toBe(60);
});

test('private wins over public', async () => {
  const { http } = await serveHandle((_, response) => response.expires(60, { public: true, private: true }));

  await http.get('/').expect('Cache-Control', 'private, max-age=60');
});
