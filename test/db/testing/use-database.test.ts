import { Module, type Slice } from 'slicewire';
import { database } from 'slicewire/db';
import { useDatabase } from 'slicewire/db/testing';
import { useApp, type TestApp } from 'slicewire/testing';
import { Table, type DataSource, type QueryRunner } from 'typeorm';
import { dialect, unusedDatabaseUrl } from '../support/databases';

function appOn(url: string) {
  const migrated = jest.fn();
  class Schema1700000000001 {
    async up(runner: QueryRunner) {
      migrated();
      const id = { name: 'id', type: 'integer', isPrimary: true, isGenerated: true, generationStrategy: 'increment' };
      await runner.createTable(new Table({ name: 'authors', columns: [id as never, { name: 'age', type: 'int' }] }));
      await runner.query('CREATE TABLE books (author integer, FOREIGN KEY (author) REFERENCES authors (id))');
      await runner.query('CREATE VIEW ages AS SELECT age FROM authors');
      await runner.query('CREATE TABLE genres (id integer)');
      await runner.query('INSERT INTO genres VALUES (1)');
    }
  }
  const seeds = (slice: Slice) => slice.get<DataSource>('db.dataSource').query('INSERT INTO authors (age) VALUES (9)');
  @Module({
    providers: [database({ url, migrations: [Schema1700000000001], seeds }), { provide: 'word', useValue: 1 }],
  })
  class App {}
  return { App, migrated };
}

const query = (t: TestApp, sql: string) => t.get<DataSource>('db.dataSource').query(sql);

describe.each([
  ['a database that does not exist yet', unusedDatabaseUrl()],
  ['a database in memory', 'sqlite::memory:'],
])('on %s', (_name, url) => {
  const { App, migrated } = appOn(url);
  const t = useApp(App);
  useDatabase(t);
  const pools = new Set();

  test.each([1, 2, 3])('test %i has empty tables, new ids, foreign keys, and the one pool', async () => {
    t.override('word', 2);
    for (const table of ['authors', 'books', 'genres']) expect(await query(t, `SELECT * FROM ${table}`)).toEqual([]);
    await query(t, 'INSERT INTO authors (age) VALUES (40)');
    await query(t, 'INSERT INTO books VALUES (1)');
    expect(await query(t, 'SELECT id FROM authors')).toEqual([{ id: 1 }]);
    await expect(query(t, 'INSERT INTO books VALUES (2)')).rejects.toThrow(/foreign key/i);

    const driver: any = t.get<DataSource>('db.dataSource').driver;
    const pool = driver.master ?? driver.pool ?? driver.databaseConnection;
    expect(pool).toBeDefined();
    expect(pools.add(pool).size).toBe(1);
    expect(migrated).toHaveBeenCalledTimes(1);
    expect(await query(t, 'SELECT name FROM migrations')).toHaveLength(1);
  });
});

describe("with TypeORM's metadata in a table of another name", () => {
  class Metadata1700000000001 {
    async up(runner: QueryRunner) {
      await runner.query('CREATE TABLE meta (id integer)');
      await runner.query('INSERT INTO meta VALUES (1)');
    }
  }
  const options = { url: unusedDatabaseUrl(), migrations: [Metadata1700000000001], metadataTableName: 'meta' };
  @Module({ providers: [database(options)] })
  class App {}
  const t = useApp(App);
  useDatabase(t);

  test('that table keeps its rows', async () => {
    expect(await query(t, 'SELECT * FROM meta')).toEqual([{ id: 1 }]);
  });
});

describe.each([
  { isolate: false, url: unusedDatabaseUrl() },
  { isolate: true, url: unusedDatabaseUrl() },
  { isolate: true, url: 'sqlite::memory:' },
])('with seed and keep (%#)', ({ isolate, url }) => {
  const t = useApp(appOn(url).App, { isolate });
  useDatabase(t, { seed: true, keep: ['genres'] });

  test.each([1, 2])('test %i has the seeds and the kept rows', async () => {
    expect(await query(t, 'SELECT * FROM authors')).toEqual([{ id: 1, age: 9 }]);
    expect(await query(t, 'SELECT * FROM genres')).toEqual([{ id: 1 }]);
  });
});

const TRIGGERS = {
  sqlite: [
    'CREATE TRIGGER noted AFTER DELETE ON posts BEGIN INSERT INTO audit VALUES (1); END',
    "CREATE TRIGGER sealed BEFORE DELETE ON audit BEGIN SELECT RAISE(ABORT, 'append only'); END",
    "CREATE VIRTUAL TABLE words USING fts5(word, content='')",
  ],
  postgres: [
    'CREATE FUNCTION noted() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO audit VALUES (1); RETURN NULL; END $$',
    'CREATE TRIGGER noted AFTER DELETE OR TRUNCATE ON posts EXECUTE FUNCTION noted()',
  ],
  mysql: ['CREATE TRIGGER noted AFTER DELETE ON posts FOR EACH ROW INSERT INTO audit VALUES (1)'],
};

function useSchema(statements: string[], keep: string[]) {
  class Schema1700000000001 {
    up = async (runner: QueryRunner) => {
      for (const statement of statements) await runner.query(statement);
    };
  }
  @Module({ providers: [database({ url: unusedDatabaseUrl(), migrations: [Schema1700000000001] })] })
  class App {}
  const t = useApp(App);
  useDatabase(t, { keep });
  return t;
}

describe('with triggers, and a kept table that refers to an emptied one', () => {
  const t = useSchema(
    [
      'CREATE TABLE audit (n integer)',
      'CREATE TABLE posts (id integer PRIMARY KEY)',
      'CREATE TABLE genres (post integer, FOREIGN KEY (post) REFERENCES posts (id) ON DELETE CASCADE)',
      'INSERT INTO posts VALUES (1)',
      'INSERT INTO genres VALUES (1)',
      ...TRIGGERS[dialect],
    ],
    ['genres'],
  );

  test.each([1, 2])('test %i finds no trace of the emptying, and both still at work', async () => {
    expect([await query(t, 'SELECT * FROM posts'), await query(t, 'SELECT * FROM audit')]).toEqual([[], []]);
    expect(await query(t, 'SELECT * FROM genres')).toEqual([{ post: 1 }]);
    await expect(query(t, 'INSERT INTO genres VALUES (7)')).rejects.toThrow(/foreign key/i);
    await query(t, 'INSERT INTO posts VALUES (2), (3)');
    await query(t, 'DELETE FROM posts WHERE id = 2');
    expect(await query(t, 'SELECT * FROM audit')).toEqual([{ n: 1 }]);
  });
});

(dialect === 'postgres' ? describe : describe.skip)('with partitions', () => {
  const t = useSchema(
    ['rates', 'visits'].flatMap((table) => [
      `CREATE TABLE ${table} (n integer) PARTITION BY LIST (n)`,
      ...[1, 2].map((n) => `CREATE TABLE ${table}_${n} PARTITION OF ${table} FOR VALUES IN (${n})`),
      `INSERT INTO ${table} VALUES (1), (2)`,
    ]),
    ['rates', 'visits_2'],
  );

  test('a kept table keeps them all, and one of them can be kept alone', async () => {
    expect(await query(t, 'SELECT n FROM rates ORDER BY n')).toEqual([{ n: 1 }, { n: 2 }]);
    expect(await query(t, 'SELECT n FROM visits')).toEqual([{ n: 2 }]);
  });
});
