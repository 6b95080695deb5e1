import { Global, Module } from 'slicewire';
import { boot, inBothModes, prepare, root, thrown } from '../../support/modes';

function shop() {
  const started = [];
  const slice = (name: string, more = {}) =>
    root({
      name,
      providers: [{ provide: name, useFactory: async () => started.push(name) }],
      exports: [name],
      ...more,
    });
  const Search = slice('search', { imports: [slice('db')] });
  const Admin = slice('admin', { slices: [slice('reports'), slice('billing', { imports: [slice('bank')] })] });
  const App = slice('app', { slices: [slice('api', { imports: [{ from: 'search' }] }), Admin, Search] });
  return { started, App };
}

afterEach(() => {
  delete process.env.SLICEWIRE_SLICES;
});

test.each([
  [['api'], ['api', 'app', 'db', 'search']],
  [['reports'], ['admin', 'app', 'reports']],
  [
    ['db', 'billing'],
    ['admin', 'app', 'bank', 'billing', 'db'],
  ],
])('%j loads its ancestors and imports, and nothing else', async (slices, loaded) => {
  const { App, started } = shop();
  await boot(App, { slices });

  expect(started.toSorted()).toEqual(loaded);
});

test('SLICEWIRE_SLICES selects slices unless the option does', async () => {
  process.env.SLICEWIRE_SLICES = ' db, reports,';
  const [byVariable, byOption] = [shop(), shop()];
  await boot(byVariable.App);
  await boot(byOption.App, { slices: ['db'] });

  expect(byVariable.started.toSorted()).toEqual(['admin', 'app', 'db', 'reports']);
  expect(byOption.started.toSorted()).toEqual(['app', 'db']);
});

test('an empty SLICEWIRE_SLICES loads everything', async () => {
  process.env.SLICEWIRE_SLICES = '';
  const { App, started } = shop();
  await boot(App);

  expect(started).toHaveLength(8);
});

test('an unknown name is an error', () => {
  expect(thrown(() => prepare(shop().App, { slices: ['apo'] }))).toMatchObject({
    code: 'UNKNOWN_SLICE',
    message: expect.stringMatching(/apo[^]*api/),
  });
});

inBothModes((open) => {
  test('a slice that is left out cannot be reached, and its faults do not count', async () => {
    const Broken = root({ name: 'broken', providers: [{ provide: 'a', useExisting: 'nowhere' }], exports: ['b'] });
    const app = await open(root({ slices: [root({ name: 'api' }), Broken] }), { slices: ['api'] });

    await app.check();
    expect(app.slices.map((slice) => slice.name)).toEqual(['api']);
    expect(thrown(() => app.slice('broken')).code).toBe('UNKNOWN_SLICE');
  });

  test('a global module that the app imports is loaded', async () => {
    @Global()
    @Module({ providers: [{ provide: 'logger', useValue: 'global' }], exports: ['logger'] })
    class LoggingModule {}
    const app = await open(root({ imports: [LoggingModule], slices: [root({ name: 'api' })] }), { slices: ['api'] });

    expect(app.slice('api').get('logger')).toBe('global');
  });
});

test('a nested slice is named by its path, to load it, find it, import from it or override in it', () => {
  const shop = (useValue) => root({ name: 'shop', providers: [{ provide: 'title', useValue }], exports: ['title'] });
  const reports = root({ name: 'reports', imports: [{ from: 'admin.shop', keys: ['title'] }] });
  const App = root({
    slices: [root({ name: 'admin', slices: [shop('back')] }), root({ name: 'main', slices: [shop('front')] }), reports],
  });
  const app = prepare(App);

  expect(prepare(App, { slices: ['admin.shop'] }).leftOut.sort()).toEqual(['main', 'reports', 'shop']);
  expect([app.slice('main.shop').get('title'), app.slice('reports').get('title')]).toEqual(['front', 'back']);
  expect(app.fork({ 'main.shop:title': 'fake' }).slice('main.shop').get('title')).toBe('fake');
  expect(thrown(() => app.slice('shop')).message).toContain("by its path: 'admin.shop' or 'main.shop'");
});
