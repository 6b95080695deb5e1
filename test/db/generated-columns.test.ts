// Here, and not with the command's tests, so that it runs on each database.
import { newApp } from '../cli/projects';
import { typeErrors } from '../cli/type-check';
import { dialect, unusedDatabaseUrl } from './support/databases';

const TYPES = ['string', 'text', 'integer', 'float', 'boolean', 'date', 'datetime'];

const PROBE = `import { Inject, Injectable } from 'slicewire';
  import type { DataSource } from 'typeorm';
  import type { Book } from '../../db/entities/book';

  @Injectable()
  export class Probe {
    @Inject('db.dataSource') private source!: DataSource;

    async call() {
      const books = this.source.getRepository<Book>('books');
      const { id } = await books.save({
        order: 'Émile 📚', aText: 'x'.repeat(5000), aInteger: -2147483648, aFloat: 0.1 + 0.2, aBoolean: false,
        aDate: '1815-12-23', aDatetime: new Date('2040-02-29T12:34:56.789Z'),
      });
      const { upQueries } = await this.source.driver.createSchemaBuilder().log();
      const book = await books.findOneByOrFail({ id });
      console.log(JSON.stringify({ book, differences: upQueries.map(({ query }) => query) }));
    }
  }`;

test('a generated entity and its migration agree, and every type keeps its value', async () => {
  const app = await newApp('--skip-views');
  app.env.DATABASE_URL = unusedDatabaseUrl();
  const required = ['order:string', ...TYPES.slice(1).map((type) => `a_${type}:${type}`)];
  await app.output('generate', 'relation', 'books', ...required, ...TYPES.map((type) => `no-${type}:${type}:optional`));
  await app.output('generate', 'relation', 'view_counts', 'total:integer');
  app.write({
    'src/slices/main/probe.ts': PROBE,
    'src/slices/main/slice.ts': `import { Module } from 'slicewire';
      @Module({ scan: __dirname, imports: [{ from: 'parent', keys: ['db.dataSource'] }] }) export class MainSlice {}`,
  });
  await app.output('db', 'prepare');

  const [printed] = /^\{"book".*/m.exec(await app.output('run', 'main:probe'))!;
  const { book, differences } = JSON.parse(printed);
  // TypeORM's MySQL driver reads MariaDB's default of NULL as text, and so restates every nullable column.
  // TypeORM 0.3 also restates a boolean, which the server stores as a tinyint with a display width of 1.
  const restated = /CHANGE `no_\w+` `no_\w+` \S+ NULL$|CHANGE `a_boolean` `a_boolean` tinyint NOT NULL$/;
  const isRestated = (query) => dialect === 'mysql' && restated.test(query);
  expect(differences.filter((query) => !isRestated(query))).toEqual([]);
  expect(book).toEqual({
    id: 1,
    order: 'Émile 📚',
    aText: 'x'.repeat(5000),
    aInteger: -2147483648,
    aFloat: 0.1 + 0.2,
    aBoolean: false,
    aDate: '1815-12-23',
    aDatetime: '2040-02-29T12:34:56.789Z',
    ...Object.fromEntries(TYPES.map((type) => [`no${type[0].toUpperCase()}${type.slice(1)}`, null])),
  });
  expect(typeErrors(app)).toBe('');
}, 180_000);
