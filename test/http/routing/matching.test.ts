import express from 'express';
import { Controller, Get, Param, defineRoutes } from 'slicewire/http';
import { root, thrown } from '../../support/modes';
import { echo, get, says, send, serve } from '../server/serve';

test('every verb has its route', async () => {
  const verbs = ['get', 'post', 'put', 'patch', 'delete', 'options'];
  const { http } = await serve((r) => {
    r.all('/', says('all'));
    for (const verb of verbs) r[verb]('/', says(verb));
    r.match('propfind', '/', says('propfind'));
  });

  for (const verb of [...verbs, 'propfind']) await http[verb]('/').expect(200, verb);
  await http.trace('/').expect(200, 'all');
});

test.each([false, true])('fixed beats a variable, which beats a glob (reversed: %s)', async (reversed) => {
  const paths = ['/books/*rest', '/books/:id', '/books/new'];
  const { http } = await serve((r) => (reversed ? paths.toReversed() : paths).forEach((p) => r.get(p, says(p))));

  await http.get('/books/new').expect('/books/new');
  await http.get('/books/newer').expect('/books/:id');
  await http.get('/books/new/').expect('/books/new');
  await http.get('/books/new/1').expect('/books/*rest');
  await http.get('/books').expect(404);
  await http.get('/Books/new').expect(404);
});

test('values are decoded once, and may be long but not empty', async () => {
  const { http } = await serve(
    (r) => ['/a/:id/b', '/pages/*path', '/café/:name.:type', '/at/12:30'].forEach((path) => r.get(path, 'show')),
    { providers: echo('show') },
  );

  await http.get('/a/x%2Fy%20%2541%C3%A9/b').expect({ key: 'show', id: 'x/y %41é' });
  await http.get(`/a/${'x'.repeat(2000)}/b`).expect(200);
  await http.get('/a//b').expect(404);
  await http.get('/pages/help/a%20b').expect({ key: 'show', path: 'help/a b' });
  await http.get('/caf%C3%A9/menu.pdf').expect({ key: 'show', name: 'menu', type: 'pdf' });
  await http.get('/at/12:30').expect(200);
});

test('a constraint matches the whole value, and a miss goes on to other routes', async () => {
  const { http } = await serve(
    (r) => {
      r.get('/:kind/:name', 'any');
      r.get('/books/:id', 'byId', { constraints: { id: /\d+|first/gm } });
      r.get('/books/:code', 'byCode', { constraints: { code: /(ab)+/i } });
      r.get('/books/:id/cover', 'byId', { constraints: { id: /\d+/ } });
    },
    { providers: echo('any', 'byId', 'byCode') },
  );

  for (const id of ['12', '12', 'first']) await http.get(`/books/${id}`).expect({ key: 'byId', id });
  await http.get('/books/ABab').expect({ key: 'byCode', code: 'ABab' });
  for (const name of ['12x', 'xfirst', '1\n2'])
    await http.get(`/books/${encodeURIComponent(name)}`).expect({ key: 'any', kind: 'books', name });
  await http.post('/books/x/cover').expect(404);
});

test('HEAD follows GET unless it has a route', async () => {
  const { http } = await serve((r) => {
    r.get('/a', says('four'));
    r.get('/b', says('four'));
    r.head('/b', (req, res) => res.sendStatus(204));
  });

  await http.head('/a').expect(200).expect('Content-Length', '4');
  await http.head('/b').expect(204);
});

test('a wrong verb gets 405 with the verbs of every route that matches', async () => {
  const { http } = await serve((r) => {
    r.get('/books/new', says('new'));
    r.delete('/books/:id', says('gone'));
  });

  await http.put('/books/new').expect(405).expect('Allow', 'DELETE, GET, HEAD');
  await http.get('/books/1').expect(405).expect('Allow', 'DELETE');
  await http.delete('/books/new').expect('gone');
});

test.each(['/books/%', '/books/%E0%A4%A', '/books/%FF', '/%zz'])('the path %s gets 400', async (path) => {
  const { server } = await serve((r) => r.get('/books/:id', says('book')));

  expect(await send(server, get(path, 'Connection: close\r\n')).received).toMatch(/^HTTP\/1.1 400.*percent-encoded/s);
});

test('a 404 shows the path as text', async () => {
  const { server } = await serve(() => {});
  const page = await send(server, get('/<b>', 'Accept: text/html\r\nConnection: close\r\n')).received;

  expect(page).toMatch(/^HTTP\/1.1 404.*Cannot GET \/&#60;b&#62;/s);
});

test("a form's _method gives PATCH, PUT or DELETE, and nothing else does", async () => {
  const { http } = await serve(
    (r) => {
      for (const verb of ['get', 'post', 'patch', 'put', 'delete']) r[verb]('/book', verb);
      r.post('/raw', (req, res) => req.pipe(res));
    },
    { providers: echo('get', 'post', 'patch', 'put', 'delete'), limits: { body: 100 } },
  );
  const form = (fields) => http.post('/book').type('form').send(fields);

  for (const key of ['patch', 'put', 'delete'])
    expect((await form({ _method: key, title: 'Emma' })).body).toMatchObject({ key, title: 'Emma' });
  expect((await http.post('/book').field('_method', 'PUT')).body.key).toBe('put');
  for (const sent of [form({ _method: 'GET' }), form('_method[]=PUT'), http.post('/book').send({ _method: 'PUT' })])
    expect((await sent).body.key).toBe('post');
  expect((await http.get('/book?_method=DELETE')).body.key).toBe('get');
  await form({ _method: 'PUT', text: 'x'.repeat(100) }).expect(413);
  await http.post('/raw').type('form').send('_method=PUT').expect('_method=PUT');
});

test('redirects fill in variables, keep the query and stay on the site', async () => {
  const { http } = await serve((r) => {
    r.redirect('/old', '/new');
    r.redirect('/b/:id', '/books/:id#top', { status: 308 });
    r.redirect('/en/*rest', '/*rest');
    r.redirect('/docs', 'https://example.com:8443/é?from=app', { status: 302 });
  });

  await http.get('/old?page=2').expect(301).expect('Location', '/new?page=2');
  await http.post('/old').expect(405);
  await http.post('/b/a%2F%0D%0Ab').expect(308).expect('Location', '/books/a%2F%0D%0Ab#top');
  await http.get('/en//example.com/%5Cx').expect('Location', '/example.com/%5Cx');
  await http.get('/docs?x=1').expect(302).expect('Location', 'https://example.com:8443/%C3%A9?from=app');
});

test('a mounted app gets the rest of the URL, and routes beat it', async () => {
  const legacy = express().use(express.urlencoded());
  legacy.all(['/', '/a'], (req, res) => res.json([req.baseUrl, req.url, req.body, req.app === legacy]));
  const { http } = await serve((r) => {
    r.mount('/old/:site', legacy);
    r.get('/old/one/new', says('new'));
  });

  await http.get('/old/one?x=1').expect(['/old/one', '/?x=1', null, true]);
  await http
    .post('/old/one/a')
    .type('form')
    .send('_method=PUT')
    .expect(['/old/one', '/a', { _method: 'PUT' }, true]);
  await http.get('/old/one/new').expect('new');
  await http.get('/old/one/missing').expect(404, /Cannot GET \/old\/one\/missing/);
});

test("a slice's actions and controllers are served below its path, and others' controllers where their parent is", async () => {
  const controller = (path) => {
    @Controller(path)
    class Some {
      @Get('new') fresh() {
        return `new ${path}`;
      }
      @Get('page{/:n}') page(@Param('n') n: string) {
        return `page ${n}`;
      }
    }
    return [Some];
  };
  const Inner = root({ name: 'inner', controllers: controller('tags') });
  const Api = root({ name: 'api', providers: echo('show'), controllers: controller('books'), slices: [Inner] });
  const { http } = await serve((r) => r.slice('api', { at: '/api' }, (r) => r.get('/books/:id', 'show')), {
    slices: [Api],
    imports: [root({ name: 'users', controllers: controller('users') })],
  });

  await http.get('/api/books/new').expect('new books');
  await http.get('/api/books/1').expect({ key: 'show', id: '1' });
  await http.get('/api/tags/new').expect('new tags');
  await http.get('/users/page').expect('page undefined');
  await http.get('/users/page/2').expect('page 2');
  await http.get('/books/new').expect(404);
});

test.each<[(r) => unknown, RegExp]>([
  [(r) => r.get('/:id(\\d+)', 'a'), /Use constraints/],
  [(r) => r.get('/*rest/more', 'a'), /last segment/],
  [(r) => r.get('/:a:b', 'a'), /may follow/],
  [(r) => r.get('/:id/:id', 'a'), /same name/],
  [(r) => r.get('/:id', 'a', { constraints: { di: /a/ } }), /no variable 'di'/],
  [(r) => r.get('/:id', 'a', { constraints: { id: 'a' } }), /RegExp/],
  [(r) => r.get('/', 'a', { name: 'a' }), /no option 'name'/],
  [(r) => r.get('/'), /needs an action's key/],
  [(r) => r.get(undefined, 'a'), /must be text/],
  [(r) => r.match('FETCH', '/', 'a'), /not an HTTP verb/],
  [(r) => r.redirect('/a', '/b', { status: 200 }), /301/],
  [(r) => r.redirect('/a', 'b'), /starts with a slash/],
  [(r) => r.use('/a'), /takes middleware functions/],
  [(r) => r.use(/a/, says('a')), /after one path/],
  [(r) => r.use('/a/*', says('a')), /needs no glob/],
  [(r) => r.use('/caf%C3%A9', says('a')), /character itself/],
  [(r) => r.slice('main', {}), /at: '\/admin'/],
  [(r) => r.resources('books', { only: ['list'] }), /no action 'list'/],
  [async () => {}, /async/],
])('a mistake in the routes is refused: %#', (block, message) => {
  expect(thrown(() => defineRoutes(block))).toMatchObject({ code: 'INVALID', message: expect.stringMatching(message) });
});
