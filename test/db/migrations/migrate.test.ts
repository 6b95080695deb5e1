import { join } from 'node:path';
import { Module } from 'slicewire';
import { database, databaseVersion, migrate, rollback } from 'slicewire/db';
import { TableColumn, type QueryRunner } from 'typeorm';
import { prepare, rejection, root } from '../../support/modes';
import { dialect, freshDatabaseUrl } from '../support/databases';
import { appWith, createsTable, folderWith, hasTable, query } from '../support/migrations';

const [Authors, Books] = [createsTable('authors', 1), createsTable('books', 2)];
const [AUTHORS, BOOKS] = [new Authors().name, new Books().name];
const only = (wanted: string) => (dialect === wanted ? describe : () => {});
let url: string;

beforeEach(async () => void (url = await freshDatabaseUrl()));

test('applies what is pending, oldest first and once', async () => {
  const app = appWith({ url, migrations: [Books, Authors] });
  expect(await databaseVersion(app)).toMatchObject([{ version: undefined, pending: [AUTHORS, BOOKS] }]);
  expect(await migrate(app)).toMatchObject([{ gateway: 'default', applied: [AUTHORS, BOOKS] }]);
  expect(await migrate(app)).toMatchObject([{ applied: [] }]);
  expect(await databaseVersion(app)).toMatchObject([{ version: BOOKS, pending: [] }]);
  expect(await hasTable(url, 'books')).toBe(true);
  expect(app.provider('db').state).toBe('idle');
});

test('applies an older migration that arrives late, and rolls it back first', async () => {
  await migrate(appWith({ url, migrations: [Books] }));
  const app = appWith({ url, migrations: [Authors, Books] });
  expect(await migrate(app)).toMatchObject([{ applied: [AUTHORS] }]);
  expect(await rollback(app)).toMatchObject([{ reverted: [AUTHORS] }]);
  expect([await hasTable(url, 'authors'), await hasTable(url, 'books')]).toEqual([false, true]);
});

test('rolls back several steps, and stops at the beginning', async () => {
  const app = appWith({ url, migrations: [Authors, Books] });
  await migrate(app);
  expect(await rollback(app, { steps: 5 })).toMatchObject([{ reverted: [BOOKS, AUTHORS] }]);
  expect(await rollback(app)).toMatchObject([{ reverted: [] }]);
  for (const steps of [0, -1, 1.5, NaN]) expect((await rejection(rollback(app, { steps }))).code).toBe('INVALID');
});

test('rolls back nothing if one of the steps is unknown', async () => {
  await migrate(appWith({ url, migrations: [Authors, Books] }));
  const error = await rejection(rollback(appWith({ url, migrations: [Books] }), { steps: 2 }));
  expect(error).toMatchObject({ code: 'INVALID_MIGRATION', message: expect.stringContaining(AUTHORS) });
  expect(await hasTable(url, 'books')).toBe(true);
});

describe('a failing migration', () => {
  const failing = (...statements: string[]) => `export class Broken1700000000002 {
    async up(runner: any) { for (const sql of ${JSON.stringify(statements)}) await runner.query(sql); }
  }`;

  test.each(['a folder', 'a list'])('in %s leaves the version and the rows, and names its file', async (kind) => {
    await migrate(appWith({ url, migrations: [Authors] }));
    const folder = folderWith({
      '2-broken.ts': failing("INSERT INTO authors VALUES (1, 'Ann')", 'SELECT * FROM missing'),
      'index.ts': "export * from './2-broken';",
    });
    const app = appWith({ url, migrations: kind === 'a folder' ? folder : Object.values(require(folder)) });
    const error = await rejection(migrate(app));
    expect(error.code).toBe('MIGRATION_FAILED');
    expect(error.message).toContain(`Broken1700000000002 (${join(folder, '2-broken.ts')})`);
    expect(error.cause.message).toContain('missing');
    expect(await databaseVersion(app)).toMatchObject([{ version: AUTHORS, pending: ['Broken1700000000002'] }]);
    expect(await query(url, 'SELECT * FROM authors')).toEqual([]);
  });

  test('leaves no change of schema, or says that it may have', async () => {
    const migrations = folderWith({ '2-broken.ts': failing('CREATE TABLE half (id integer)', 'nonsense') });
    const { message } = await rejection(migrate(appWith({ url, migrations })));
    expect(await hasTable(url, 'half')).toBe(dialect === 'mysql');
    expect(message).toContain(dialect === 'mysql' ? 'may have stayed' : 'were undone');
  });

  test('keeps those before it, runs none after it, and frees the lock', async () => {
    class Broken extends Books {
      override up(): never {
        throw new Error('Not today');
      }
    }
    const Later = createsTable('later', 3);
    const error = await rejection(migrate(appWith({ url, migrations: [Authors, Broken, Later] })));
    expect(error.message).toContain('Not today');
    const mended = appWith({ url, migrations: [Authors, Books, Later] });
    expect(await migrate(mended)).toMatchObject([{ applied: [BOOKS, new Later().name] }]);
  });

  test('leaves the version when it is the rollback that fails', async () => {
    class Stuck extends Authors {
      override async down() {
        throw new Error('No way back');
      }
    }
    const app = appWith({ url, migrations: [Stuck] });
    await migrate(app);
    expect((await rejection(rollback(app))).code).toBe('MIGRATION_FAILED');
    expect(await databaseVersion(app)).toMatchObject([{ version: AUTHORS }]);
  });

  test('undoes what it did through the data source too', async () => {
    class Fill1700000000002 {
      async up(runner: QueryRunner) {
        await (runner.dataSource ?? runner.connection).query("INSERT INTO authors VALUES (1, 'Ann')");
        throw new Error('Not today');
      }
    }
    const error = await rejection(migrate(appWith({ url, migrations: [Authors, Fill1700000000002] })));
    expect(error.message).toContain('Not today');
    expect(await query(url, 'SELECT * FROM authors')).toEqual([]);
  });
});

test('runs a migration with transaction = false outside one', async () => {
  const outsideOnly = { sqlite: 'VACUUM', postgres: 'CREATE INDEX CONCURRENTLY a ON authors (name)', mysql: 'DO 1' };
  class Index1700000000002 {
    transaction = false;
    async up(runner: QueryRunner) {
      expect(runner.isTransactionActive).toBe(false);
      await runner.query(outsideOnly[dialect]);
    }
  }
  const app = appWith({ url, migrations: [Authors, Index1700000000002] });
  const results = await Promise.all([migrate(app), migrate(app)]);
  expect(results.flat().flatMap(({ applied }) => applied)).toEqual([AUTHORS, 'Index1700000000002']);
});

describe('foreign keys', () => {
  class Family1700000000002 {
    async up(runner: QueryRunner) {
      await runner.query(
        'CREATE TABLE books (author integer, FOREIGN KEY (author) REFERENCES authors (id) ON DELETE CASCADE)',
      );
      await runner.query("INSERT INTO authors VALUES (1, 'Ann')");
      await runner.query('INSERT INTO books VALUES (1)');
    }
  }

  test('delete no children when a parent table is rebuilt, up or down', async () => {
    class Born1700000000003 {
      async up(runner: QueryRunner) {
        await runner.addColumn('authors', new TableColumn({ name: 'born', type: 'int', isNullable: true }));
      }
      async down(runner: QueryRunner) {
        await runner.dropColumn('authors', 'born');
      }
    }
    const app = appWith({ url, migrations: [Authors, Family1700000000002, Born1700000000003] });
    await migrate(app);
    await rollback(app);
    expect(await query(url, 'SELECT * FROM books')).toEqual([{ author: 1 }]);
  });

  test('fail a migration that breaks one', async () => {
    class Orphan1700000000003 {
      async up(runner: QueryRunner) {
        await runner.query('INSERT INTO books VALUES (2)');
      }
    }
    const app = appWith({ url, migrations: [Authors, Family1700000000002, Orphan1700000000003] });
    expect((await rejection(migrate(app))).message).toMatch(/Orphan.*foreign key/);
    expect(await query(url, 'SELECT * FROM books')).toEqual([{ author: 1 }]);
  });
});

test('gives slices that share a database one history', async () => {
  @Module({ providers: [database({ url, migrations: [Authors] })] })
  class AdminSlice {}
  const app = prepare(root({ providers: [database({ url, migrations: [Books] })], slices: [AdminSlice] }));
  expect(await migrate(app)).toMatchObject([{ applied: [AUTHORS, BOOKS] }]);
  expect(await rollback(app)).toMatchObject([{ reverted: [BOOKS] }]);
});

test('refuses to start in production until it is migrated', async () => {
  await migrate(appWith({ url, migrations: [Authors] }));
  const options = { url, migrations: [Authors, Books] };
  const { message } = await rejection(appWith(options, 'production').boot());
  expect(message).toContain(`pending: ${BOOKS}.`);
  await appWith(options, 'development').boot();
  await migrate(appWith(options, 'production'));
  await appWith(options, 'production').boot();
  await appWith({ url, migrations: [Authors] }, 'production').boot();
});

only('postgres')('on PostgreSQL', () => {
  test('makes the schema that holds the table of migrations', async () => {
    await migrate(appWith({ url, schema: 'shop', migrationsTableName: 'history', migrations: [Authors] }));
    expect(await query(url, 'SELECT name FROM shop.history')).toEqual([{ name: AUTHORS }]);
  });
});
