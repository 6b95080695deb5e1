// What only TypeORM 0.3 does.
import { InvalidValue, databaseVersion, databasesOf, openGateway } from 'slicewire/db';
import { Author, Book, useLibrary } from '../db/repos/library';
import { freshDatabaseUrl } from '../db/support/databases';
import { appWith, createsTable, hasTable } from '../db/support/migrations';

const library = useLibrary();
const open = (options) => openGateway(databasesOf(appWith({ url: 'sqlite::memory:', ...options }))[0]!);

test.each([undefined, null])(
  '%s in a condition matches every row in a relation, and a repo refuses it',
  async (title) => {
    await library.books.create({ title: 'Emma' });

    expect(await library.app.get<any>('relations.books').countBy({ title })).toBe(1);
    await expect(library.books.all({ where: { title } })).rejects.toThrow(InvalidValue);
    await expect(library.books.page({ where: { author: { name: title as never } } })).rejects.toThrow(InvalidValue);
    expect(await library.books.delete(title as never)).toBe(false);
  },
);

test.each([{ null: 'sql-null' }, { null: 'throw' }, { undefined: 'throw' }])(
  'invalidWhereValuesBehavior: %j is refused, since it would be ignored',
  async (invalidWhereValuesBehavior) => {
    await expect(open({ entities: [Author, Book], invalidWhereValuesBehavior })).rejects.toMatchObject({
      code: 'UNSUPPORTED_PEER',
      message: expect.stringContaining('typeorm 0.3.27'),
    });
  },
);

test('a selection and relations may be lists of names', async () => {
  await library.books.create({ title: 'Emma', author: await library.authors.create({ name: 'Jane' }) });
  const { items } = await library.books.page({ select: ['title'], relations: ['author'] } as never);

  expect(items).toMatchObject([{ title: 'Emma', author: { name: 'Jane' } }]);
});

test('an asynchronous prepareDatabase is waited for, and its failure is reported', async () => {
  async function prepareDatabase() {
    await new Promise((resolve) => setTimeout(resolve, 10));
    throw new Error('No extension');
  }

  await expect(open({ prepareDatabase })).rejects.toThrow('No extension');
});

test('asking which migrations are pending creates no table', async () => {
  const url = await freshDatabaseUrl();
  await databaseVersion(appWith({ url, migrations: [createsTable('books', 1)] }));

  expect(await hasTable(url, 'migrations')).toBe(false);
});
