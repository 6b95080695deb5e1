import { ConstraintViolation, Repo, UniqueViolation } from 'slicewire/db';
import { dialect } from '../support/databases';
import { isTypeOrm03 } from '../support/typeorm-version';
import { Author, useLibrary } from './library';

const library = useLibrary();

test('of two creates at once with one unique value, one fails and names the field', async () => {
  const results = await Promise.allSettled([1, 2].map(() => library.authors.create({ name: 'Jane' })));
  const errors = results.flatMap((result) => (result.status === 'rejected' ? result.reason : []));
  expect(errors).toEqual([expect.any(UniqueViolation)]);
  expect(errors[0]).toMatchObject({ status: 409, fields: ['name'], message: 'Another Author has the same name.' });
});

test('it is the same error for an update, an index of two columns, a primary key and query()', async () => {
  const { books, authors } = library;
  const emma = await books.create({ title: 'Emma', year: 1815 });
  const { id } = await books.create({ title: 'Emma', year: 1816 });
  await expect(books.update(id, { year: 1815 })).rejects.toMatchObject({ fields: ['title', 'year'] });
  await expect(books.update(id, { id: emma.id })).rejects.toMatchObject({ fields: ['id'] });
  expect(await books.get(emma.id)).toEqual(emma);

  class Importer extends Repo(Author) {
    save(name) {
      return this.query((relation) => relation.save({ name }));
    }
  }
  await authors.create({ name: "O'Brien (a.b)=(c), 'd'" });
  await expect(new Importer().save("O'Brien (a.b)=(c), 'd'")).rejects.toMatchObject({ fields: ['name'] });
});

test('create never overwrites the record that has the given id', async () => {
  const jane = await library.authors.create({ name: 'Jane' });
  await Promise.allSettled([library.authors.create({ id: jane.id, name: 'Anne' })]);
  expect(await library.authors.get(jane.id)).toEqual(jane);
});

test('a broken foreign key is a ConstraintViolation, from either side', async () => {
  const { books, authors } = library;
  await expect(books.create({ title: 'Emma', author: { id: 9999 } })).rejects.toThrow(ConstraintViolation);
  const author = await authors.create({ name: 'Jane' });
  await books.create({ title: 'Emma', author });
  await expect(authors.delete(author.id)).rejects.toMatchObject({ status: 409, kind: 'foreign key' });
});

test('a missing value names its field', async () => {
  const required = { status: 422, message: 'Author.name is required.' };
  await expect(library.authors.create({})).rejects.toMatchObject(required);
  const { id } = await library.authors.create({ name: 'Jane' });
  await expect(library.authors.update(id, { name: null as never })).rejects.toMatchObject(required);
});

test('a fault of the program keeps its own error, and has no status', async () => {
  class Broken extends Repo(Author) {
    run() {
      return this.query((relation) => relation.query('SELECT * FROM nowhere'));
    }
  }
  const error = await new Broken().run().catch((error) => error);
  // TypeORM 0.3 does not wrap what SQLite throws while it prepares a statement.
  const name = isTypeOrm03 && dialect === 'sqlite' ? 'SqliteError' : 'QueryFailedError';
  expect([error.name, error.status]).toEqual([name, undefined]);
});

test('a transaction can go on after a violation that it caught', async () => {
  const { authors, app } = library;
  await app.get<any>('db.transaction')(async () => {
    await Promise.allSettled(['Jane', 'Jane', 'Anne'].map((name) => authors.create({ name })));
    await authors.create({ name: 'Mary' });
  });
  expect((await authors.page()).items.map(({ name }) => name)).toEqual(['Jane', 'Anne', 'Mary']);
});
