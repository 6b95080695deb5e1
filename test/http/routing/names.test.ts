import fc from 'fast-check';
import { Inject, Provider } from 'slicewire';
import { Controller, Post, Routes, listen, web } from 'slicewire/http';
import { boot, prepare, root, thrown } from '../../support/modes';
import { echo, moduleOf, open, says, serve } from '../server/serve';

const routesOf = (block, options?) => prepare(moduleOf(block, options)).get(Routes);
const table = (block) =>
  routesOf(block)
    .all()
    .map(({ method, path, target, name = '-' }) => `${method} ${path} ${target} ${name}`);
const books = (r) => {
  r.get('/books/:id', 'show', { as: 'book' });
  r.get('/n/:id', 'show', { as: 'numbered', constraints: { id: /\d+/ } });
  r.get('/*path', 'show', { as: 'page' });
};

test('values are escaped, and extra ones become the query string', () => {
  const routes = routesOf(books, { baseUrl: 'https://example.com/' });

  expect(routes.path('book', { id: 0 })).toBe('/books/0');
  expect(routes.path('book', { id: "a/b?'\ud800" })).toBe('/books/a%2Fb%3F%27%EF%BF%BD');
  expect(routes.path('book', { id: 1, q: 'a&b', no: undefined, tags: ['x'] })).toBe('/books/1?q=a%26b&tags%5B0%5D=x');
  expect(routes.path('page', { path: '//example.com/a b' })).toBe('/example.com/a%20b');
  expect(routes.path('page', { path: ['a', 'b'] })).toBe('/a/b');
  expect(routes.url('book', { id: 1 })).toBe('https://example.com/books/1');
});

test('a value comes back from its path as it went in', async () => {
  const { app, http } = await serve(books, { providers: echo('show') });
  const ids = fc.string({ unit: fc.constantFrom(...'a/%25?#&+ .é😀;:\\'), minLength: 3 });

  for (const id of fc.sample(ids, { seed: 1, numRuns: 60 }))
    await http.get(app.get('routes').path('book', { id, q: id })).expect({ key: 'show', id, q: id });
});

test('a missing or unfit value, an unknown name and a URL without baseUrl in production throw', () => {
  const routes = prepare(moduleOf(books), { env: 'production' }).get(Routes);

  for (const id of [undefined, null, '', NaN, {}, '..'])
    expect(thrown(() => routes.path('book', { id })).code).toBe('INVALID_PATH_VALUE');
  expect(thrown(() => routes.path('numbered', { id: 'x' })).message).toMatch(/'id' to match \/\\d\+\//);
  expect(thrown(() => routes.path('boko'))).toMatchObject({ code: 'UNKNOWN_ROUTE', message: /book, numbered/ });
  expect(thrown(() => routes.url('book', { id: 1 })).message).toMatch(/baseUrl/);
});

test("baseUrl's path starts every link and redirect", async () => {
  const { app, http } = await serve((r) => r.redirect('/old', '/new', { as: 'old' }), {
    baseUrl: 'https://example.com/shop/',
  });

  expect(app.get(Routes).url('old')).toBe('https://example.com/shop/old');
  await http.get('/old').expect('Location', '/shop/new');
});

test('scopes start the names in them', () => {
  expect(
    table((r) => {
      r.root('home');
      r.scope('about', (r) => r.get('/contact', 'contact', { as: 'contact' }));
      r.scope('/:locale/help-desk', (r) => r.root('help'));
      r.scope('v1', { as: '' }, (r) => r.get('up', 'up', { as: 'up' }));
    }),
  ).toEqual([
    'GET / home root',
    'GET /about/contact contact aboutContact',
    'GET /:locale/help-desk help helpDeskRoot',
    'GET /v1/up up up',
  ]);
});

test('resources give the usual routes, and nest', () => {
  expect(table((r) => r.resources('people'))).toEqual([
    'GET /people people.index people',
    'GET /people/new people.new newPerson',
    'POST /people people.create -',
    'GET /people/:id people.show person',
    'GET /people/:id/edit people.edit editPerson',
    'PATCH /people/:id people.update -',
    'PUT /people/:id people.update -',
    'DELETE /people/:id people.destroy -',
  ]);
  expect(
    table((r) => {
      r.resources('authors', { only: [] }, (r) => r.resources('book-reviews', { only: ['create', 'edit'] }));
      r.resources('sheep', { only: ['index', 'show'], path: 'flock', to: 'farm' });
      r.resource('profile', { except: ['new', 'create', 'update', 'destroy'] });
    }),
  ).toEqual([
    'POST /authors/:authorId/book-reviews authors.bookReviews.create authorBookReviews',
    'GET /authors/:authorId/book-reviews/:id/edit authors.bookReviews.edit editAuthorBookReview',
    'GET /flock farm.index sheepIndex',
    'GET /flock/:id farm.show sheep',
    'GET /profile profile.show profile',
    'GET /profile/edit profile.edit editProfile',
  ]);
});

test("a resource's constraint holds in what is nested in it", async () => {
  const { http } = await serve((r) =>
    r.resources('books', { only: [], constraints: { id: /\d+/ } }, (r) => r.get('cover', says('ok'))),
  );

  await http.get('/books/1/cover').expect(200);
  await http.get('/books/x/cover').expect(404);
});

test('all lists the routes of both styles, and middleware the stack of each slice', () => {
  @Controller('books')
  class BooksController {
    @Post() create() {}
  }
  const [a, b, c, d] = [says('a'), says('b'), says('c'), says('d')];
  const Api = root({ name: 'api', providers: [web({ middleware: [c] })], controllers: [BooksController] });
  const routes = routesOf(
    (r) => {
      r.slice('api', { at: '/api' }, (r) => {
        r.use(d);
        r.get('/:id', 'show', { as: 'one', constraints: { id: /\d+/ } });
      });
      r.use(b);
    },
    { slices: [Api], middleware: [a] },
  );

  expect(routes.all()).toEqual([
    {
      method: 'GET',
      path: '/api/:id',
      kind: 'action',
      target: 'show',
      name: 'apiOne',
      constraints: { id: /\d+/ },
      slice: 'api',
    },
    {
      method: 'POST',
      path: '/api/books',
      kind: 'controller',
      target: 'BooksController#create',
      constraints: {},
      slice: 'api',
    },
  ]);
  expect(routes.middleware()).toMatchObject([
    { slice: 'app', path: '/', middleware: [a, b] },
    { slice: 'api', path: '/api', middleware: [a, b, c, d] },
  ]);
});

test('a slice that is not loaded has links, and is not served', async () => {
  const slices = [root({ name: 'main' }), root({ name: 'admin', providers: echo('home') })];
  const App = moduleOf((r) => r.slice('admin', { at: '/admin' }, (r) => r.root('home')), { slices });
  const { app, http } = await open(await boot(App, { slices: ['main'] }));

  expect(app.slice('main').get('routes').path('adminRoot')).toBe('/admin');
  await http.get('/admin').expect(404);
});

test('a provider can use routes with no server, and forks still share it', async () => {
  const links = [];
  @Provider({ name: 'mail' })
  class Mail {
    constructor(@Inject('routes') private routes) {}
    start() {
      links.push(this.routes.path('book', { id: 1 }), this.routes.all().length);
    }
  }
  const app = prepare(moduleOf(books, { providers: [Mail] }));

  expect(await app.fork().resolve(Mail)).toBe(await app.fork().resolve(Mail));
  expect(links).toEqual(['/books/1', 3]);
});

test.each(['development', 'test'])('in %s a URL is on localhost, at the port that the app listens on', async (env) => {
  const app = prepare(
    moduleOf((r) => r.get('/ping', says('pong'), { as: 'ping' })),
    { env },
  );
  expect(app.get(Routes).url('ping')).toBe(`http://localhost:${process.env.PORT || 2300}/ping`);

  const server = await listen(app, { port: 0, host: '127.0.0.1' });
  expect(app.get(Routes).url('ping')).toBe(`${server.url}/ping`);
});
