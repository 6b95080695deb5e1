import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Module, prepare } from 'slicewire';
import { database, databasesOf } from 'slicewire/db';
import { standard } from 'slicewire/standard';
import { environment, folder } from '../../standard/support';
import { start } from '../transactions/notes';

function urls(variables, module: any = { providers: [database()] }, env = 'development') {
  environment(variables);
  @Module(module)
  class App {}
  return databasesOf(prepare(App, { env })).map(({ url }) => url);
}

const slice = (name, rest) => ({ module: class {}, name, ...rest });

test('the default is a SQLite file', () => {
  expect(urls({ DATABASE_URL: ' ' })).toEqual([`sqlite:${resolve('db/development.sqlite')}`]);
});

test('slices and gateways have variables of their own, and fall back to the general ones', () => {
  const variables = {
    DATABASE_URL: 'postgres://db/main',
    DATABASE_URL__OLD_SHOP: 'mysql://db/old',
    BACK_OFFICE__DATABASE_URL: 'postgres://db/office',
    SEARCH__DATABASE_URL__OLD_SHOP: 'mysql://db/search',
  };
  const providers = [database({ gateways: { oldShop: {} } })];
  const slices = [
    slice('backOffice', { providers }),
    slice('search', { providers }),
    slice('guest', { imports: [{ from: 'parent' }] }),
  ];
  const names = urls(variables, { providers, slices }).map((url) => url.split('/').at(-1));
  expect(names).toEqual(['main', 'old', 'office', 'old', 'main', 'search']);
});

test('a named gateway has no default', () => {
  expect(() => urls({}, { providers: [database({ gateways: { old: {} } })] })).toThrow('DATABASE_URL__OLD is not set');
});

test.each([
  [
    'postgresql://ann:p%40ss@db:5433/shop?sslmode=require',
    'postgresql://ann:p%40ss@db:5433/shop_test_3?sslmode=require',
  ],
  ['mysql://db/shop', 'mysql://db/shop_test_3'],
  ['sqlite:///data/my shop.sqlite', 'sqlite:/data/my shop_test_3.sqlite'],
  ['sqlite::memory:', 'sqlite::memory:'],
])('in test, %s is %s', (url, expected) => {
  expect(urls({ DATABASE_URL: url, JEST_WORKER_ID: '3' }, undefined, 'test')).toEqual([expected]);
  const variables = { DATABASE_URL: 'mysql://db/other', JEST_WORKER_ID: '3' };
  expect(urls(variables, { providers: [database({ url })] }, 'test')).toEqual([expected]);
});

test('with standard(), the .env files count, and paths start at its root', () => {
  const root = folder({ '.env': '\uFEFFDATABASE_URL="sqlite:data/shop.sqlite"\r\n' });
  const module = { providers: [standard({ root }), database()] };
  expect(urls({}, module)).toEqual([`sqlite:${join(root, 'data/shop.sqlite')}`]);
  expect(urls({ DATABASE_URL: 'mysql://db/shop' }, module)).toEqual(['mysql://db/shop']);
});

test('a faulty line in a .env file is an error, not the default database', () => {
  const root = folder({ '.env': 'DATABASE_URL="postgres://db/shop\n' });
  expect(() => urls({}, { providers: [standard({ root }), database()] })).toThrow('.env, line 1');
});

test.each([
  ['oracle://ann:sesame@db/shop', 'must start with'],
  ['ann:sesame@db/shop', 'must start with'],
  ['postgres://ann:sesame@db', 'names no database'],
  ['postgres://ann:open#sesame@db/shop', 'Percent-encode'],
  ['postgres://ann:12/sesame@db/shop', 'Percent-encode'],
  ['sqlite:', 'names no file'],
])('%s is refused without being quoted', (DATABASE_URL, fault) => {
  expect(() => urls({ DATABASE_URL })).toThrow(new RegExp(`DATABASE_URL .*${fault}`));
  expect(() => urls({ DATABASE_URL })).not.toThrow('sesame');
});

test('a name that PostgreSQL would cut is refused, so a test never reaches the real database', () => {
  const variables = { DATABASE_URL: `postgres://db/${'n'.repeat(63)}`, JEST_WORKER_ID: '3' };
  expect(urls(variables)).toEqual([variables.DATABASE_URL]);
  expect(() => urls(variables, undefined, 'test')).toThrow('over 63 bytes, with _test_3');
});

test('check needs no database, and SQLite opens in WAL mode with foreign keys and full syncs', async () => {
  const file = join(folder(), 'new/shop.sqlite');
  const module = { providers: [database({ url: `sqlite:${file}` })] };
  @Module(module)
  class App {}
  await prepare(App, { env: 'development' }).check();
  expect(existsSync(file)).toBe(false);
  const app = await start(module, 'development');
  const settings = 'SELECT * FROM pragma_journal_mode, pragma_foreign_keys, pragma_synchronous';
  expect(await app.get<any>('db.dataSource').query(settings)).toEqual([
    { journal_mode: 'wal', foreign_keys: 1, synchronous: 2 },
  ]);
  await app.stop();
});

test.each([
  [{ synchronize: true }, 'migrations'],
  [{ dropSchema: true }, 'dropSchema'],
  [{ type: 'postgres' }, 'The URL picks the driver'],
  [{ gateways: { old: { synchronize: true } } }, "The gateway 'old'"],
  [{ gateways: { 'a.b': {} } }, 'letters, digits'],
  [{ entities: ['src/*.entity.ts'] }, 'not a path'],
  [{ entities: [undefined] }, 'cycle'],
  [{ entities: [class Plain {}] }, 'Plain is not an entity'],
  [{ relations: [class Plain {}] }, 'must extend Relation'],
  [{ waitTimeout: NaN }, 'waitTimeout'],
  [null, 'takes an object'],
])('database(%j) is refused', (options: any, fault) => {
  expect(() => database(options)).toThrow(fault);
});

test.each([
  ['postgres://ann:a%20b@/shop?host=/run/pg', { user: 'ann', password: 'a b', host: '/run/pg' }],
  ['postgres://ann:100%zz@db/shop', { user: 'ann', password: '100%zz', host: 'db' }],
  ['postgres://ann:50%@db/shop', { password: '50%' }],
  ['socket://ann:sesame@/run/pg?db=shop', { user: 'ann', password: 'sesame', host: '/run/pg' }],
  ['socket:/run/pg?db=shop', { host: '/run/pg' }],
  ['/run/pg shop', { host: '/run/pg' }],
  ['pg://db/shop', { host: 'db' }],
])('%s means to pg what it says, with the suffix of a test', (DATABASE_URL, expected) => {
  const [url] = urls({ DATABASE_URL, JEST_WORKER_ID: '3' }, undefined, 'test');
  const { user, password, host, database } = new (require('pg').Client)(url);
  expect({ user, password, host, database }).toMatchObject({ ...expected, database: 'shop_test_3' });
});
