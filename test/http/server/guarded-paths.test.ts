import express from 'express';
import { Controller, Get, Routes } from 'slicewire/http';
import { root } from '../../support/modes';
import { echo, says, serve } from './serve';

const deny = (req, res) => res.sendStatus(401);
const mark = (name) => Object.assign((req, res, next) => (res.append('X-Passed', name), next()), { label: name });

function controller(...paths) {
  @Controller(paths)
  class Some {
    @Get() show() {
      return 'controller';
    }
  }
  return [Some];
}

test("a scope's middleware covers the controller routes of every slice below its path", async () => {
  const { http } = await serve((r) => (r.scope('admin', (r) => r.use(deny)), r.slice('logs', { at: '/admin/logs' })), {
    controllers: controller('admin', 'admin/users', 'administrators', ':section/list'),
    slices: [root({ name: 'logs', controllers: controller('today') })],
  });

  for (const path of ['/admin', '/admin/users', '/admin/list', '/admin/logs/today']) await http.get(path).expect(401);
  await http.post('/admin/users').expect(401);
  for (const path of ['/administrators', '/shop/list']) await http.get(path).expect(200);
});

test("a scope's middleware finds its own variables, and keeps its constraints", async () => {
  const show = (req, res) => res.send(`book ${req.params.bookId}`);
  const { http } = await serve(
    (r) => r.resources('books', { only: [], constraints: { id: /\d+/ } }, (r) => r.use(show)),
    {
      controllers: controller('books/:isbn/cover'),
    },
  );

  await http.get('/books/7/cover').expect('book 7');
  await http.get('/books/x/cover').expect('controller');
});

test('a slice covers controllers that reach into its path, and not those of a slice beside it', async () => {
  const { http } = await serve(
    (r) => {
      r.slice('staff', { at: '/in' }, (r) => (r.use(deny), r.scope('/', (r) => r.use(deny))));
      r.slice('guests', { at: '/in' });
    },
    {
      controllers: controller('in/root'),
      slices: ['staff', 'guests'].map((name) => root({ name, controllers: controller(name) })),
    },
  );

  for (const path of ['/in/staff', '/in/root']) await http.get(path).expect(401);
  await http.get('/in/guests').expect(200);
});

test.each(['top', 'scope', 'slice'])('r.use(path) in the %s covers every route below the path', async (place) => {
  const { http } = await serve(
    (r) => {
      if (place === 'top') r.use('/admin', deny);
      if (place === 'scope') r.scope('admin', (r) => r.use('/', deny));
      if (place === 'slice') r.slice('other', { at: '/' }, (r) => r.use('admin', [deny]));
      r.slice('shop', { at: '/admin/shop' }, (r) => r.root('show'));
      r.mount('/admin/old', says('old'));
      r.redirect('/admin/moved', '/');
      r.get('/:section/list', says('list'));
      r.get('/*path', says('page'));
    },
    {
      controllers: controller('admin/users'),
      slices: [root({ name: 'shop', providers: echo('show') }), root({ name: 'other' })],
    },
  );

  for (const path of ['', '/', '/shop', '/old/a', '/moved', '/list', '/users', '/a/b', '%2Flist/list', '?a'])
    await http.get(`/admin${path}`).expect(401);
  for (const path of ['/ADMIN/list', '//admin/a', '/admin%5Ca']) await http.get(path).expect(401);
  for (const path of ['/admins', '/a/admin', '/admin.css', '/a?/admin']) await http.get(path).expect('page');
});

test('as in Express, it runs once, in order, below baseUrl, and handles errors there alone', async () => {
  const { http } = await serve((r) => {
    r.use(mark('first'));
    r.use('/v:version/:name.:type', (req, res, next) =>
      mark(JSON.stringify([req.baseUrl, req.url, req.params]))(req, res, next),
    );
    r.use(mark('last'));
    r.use('/files', express.static(__dirname));
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
    r.use('/tea', (error, req, res, next) => res.sendStatus(418));
    r.get('/:drink', (req, res, next) => next({ status: 409 }));
    r.get('/*path', (req, res) => res.json([req.baseUrl, req.url, req.params]));
  });
  const seen = JSON.stringify(['/v2/A%20b.c', '/d?e', { version: '2', name: 'A b', type: 'c' }]);

  await http
    .get('/v2/A%20b.c/d?e')
    .expect('X-Passed', `first, ${seen}, last`)
    .expect(['', '/v2/A%20b.c/d?e', { path: 'v2/A b.c/d' }]);
  await http.get('/files/serve.ts').expect('Accept-Ranges', 'bytes');
  await http.get('/tea').expect(418);
  await http.get('/coffee').expect(409);
});

test('no rewrite takes a request past it', async () => {
  const rewrite = (from, to) => (req, res, next) => ((req.url = req.url.replace(from, to)), next());
  const { http } = await serve((r) => {
    r.use('/admin', deny);
    r.use(rewrite('/v0', ''));
    r.scope('staff', (r) => (r.use(rewrite('/staff', '')), r.use('/pay', deny), r.get('pay', says('pay'))));
    r.get('/admin', says('admin'));
  });

  for (const path of ['/v0/admin', '/staff/pay']) await http.get(path).expect(401);
});

test('routes.middleware() lists the stacks that requests pass', async () => {
  const { app, http } = await serve(
    (r) => {
      r.scope('api/admin', (r) => r.use(mark('scope')));
      r.slice('api', { at: '/api' }, (r) => (r.use(mark('slice')), r.get('/:any', says('any'))));
      r.use('/api/keys', mark('path'));
    },
    { slices: [root({ name: 'api', controllers: controller('admin/users') })] },
  );
  const stacks = app.get(Routes).middleware();
  const labels = (middleware) => middleware.map(({ label }) => label).join(', ');

  expect(stacks.map((each) => [each.slice, each.path, labels(each.middleware), each.controllersOnly])).toEqual([
    ['app', '/', '', undefined],
    ['app', '/api/admin', 'scope', undefined],
    ['api', '/api', 'slice', undefined],
    ['app', '/api/keys', 'path', undefined],
    ['api', '/api/keys', 'path, slice', undefined],
    ['api', '/api/admin', 'slice, scope', true],
  ]);
  await http.get('/api/keys').expect('X-Passed', 'path, slice');
  await http.get('/api/admin').expect('X-Passed', 'slice');
  await http.get('/api/admin/users').expect('X-Passed', 'slice, scope');
});
