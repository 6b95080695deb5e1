// Where TypeORM, left to itself, would give a wrong answer in silence, or one that differs between databases.
import { Injectable } from 'slicewire';
import { InvalidValue, Repo, database } from 'slicewire/db';
import * as orm from 'typeorm';
import { dialect } from '../support/databases';
import { isTypeOrm03 } from '../support/typeorm-version';
import { bootWith, useLibrary } from './library';

describe('queries', () => {
  const library = useLibrary();
  const titles = async (options) => (await library.books.all(options)).map(({ title }) => title).join('');

  beforeEach(async () => {
    const author = await library.authors.create({ name: 'Jane' });
    for (const title of 'abc') await library.books.create({ title, author });
  });

  test.each(['DESC', 'desc', -1, { direction: 'desc' }])('the order %j descends', async (title) => {
    expect(await titles({ order: { title } })).toBe('cba');
  });

  test.each([
    { title: 'Desc' },
    { title: '-1' },
    { title: 'last' },
    { title: ['DESC'] },
    { title: { order: 'DESC' } },
    { title: { nulls: 1 } },
    { title: { direction: 'first' } },
    { author: { name: 'Desc' } },
    { author: { books: 1 } },
  ])('the order %j is refused', async (order) => {
    await expect(titles({ order })).rejects.toThrow(InvalidValue);
  });

  test.each([{}, { author: true }])('skip and take work alone, with the relations %j', async (relations) => {
    expect(await titles({ relations, take: 0 })).toBe('');
    expect(await titles({ relations, skip: 1, order: { id: 'ASC' } })).toBe('bc');
    expect(await titles({ relations, skip: 0, order: { id: 'ASC' } })).toBe('abc');
  });

  test.each([
    ['Or()', { title: new orm.FindOperator('or', [], true, true) }],
    ['And()', { title: orm.And() }],
    ['an empty relation', { author: {} }],
    ['an empty alternative', [{}, { title: 'a' }]],
  ])('%s is no condition', async (_name, where) => {
    await expect(titles({ where })).rejects.toThrow(InvalidValue);
  });

  test('an order places nulls, where the database can', async () => {
    const sorted = titles({ order: { year: { nulls: 'last' }, id: 'DESC' } });
    expect(await sorted.catch((error) => error.name)).toBe(dialect === 'mysql' ? 'InvalidValue' : 'cba');
  });

  test('a selection without the id can have relations', async () => {
    const options = { select: { title: true }, relations: { author: true } };
    const [{ id }] = await library.books.all({ where: { title: 'a' } });
    expect(await library.books.get(id, options)).toMatchObject({ title: 'a', author: { name: 'Jane' } });
    expect((await library.books.page(options)).items).toHaveLength(3);
  });

  test('pages cannot be in the order of a list, which would repeat and lose records', async () => {
    await library.authors.create({ name: 'Anne' });
    const options = { relations: { books: true }, order: { books: { title: 'ASC' } } } as const;
    const relation = library.app.get<orm.Repository<object>>('relations.authors');
    expect(await relation.find({ ...options, skip: 2, take: 2 } as never)).not.toEqual([]);

    await expect(library.authors.page(options)).rejects.toThrow(InvalidValue);
    await expect(titles({ take: 2, order: { author: options.order } })).rejects.toThrow(InvalidValue);
  });
});

test('an option that only the migrator of TypeORM reads is refused', () => {
  expect(() => database({ migrationsTransactionMode: 'none' } as never)).toThrow('sets transaction = false');
});

describe('what an entity declares', () => {
  class Size {
    @orm.Column('int', { nullable: true }) width?: number;
  }

  // TypeORM 0.3 would write the missing `nulls` into its SQL.
  @orm.Entity('posters', { orderBy: { code: isTypeOrm03 ? 'DESC' : { order: 'DESC', nulls: undefined as never } } })
  class Poster {
    @orm.PrimaryGeneratedColumn() id!: number;
    @orm.Column({ update: false }) code!: string;
    @orm.Column({ insert: false, default: 0 }) views!: number;
    @orm.Column(() => Size) size!: Size;
    @orm.VirtualColumn('int', { query: () => 'SELECT 1' }) one!: number;
  }

  @orm.Entity('folders')
  @orm.Tree('materialized-path')
  class Folder {
    @orm.PrimaryGeneratedColumn() id!: number;
    @orm.TreeParent() parent!: Folder;
    @orm.TreeChildren() children!: Folder[];
  }

  @Injectable()
  class PosterRepo extends Repo(Poster) {}

  let app;
  let posters: PosterRepo;
  beforeAll(async () => {
    app = await bootWith([Poster, Folder], [PosterRepo]);
    posters = app.get(PosterRepo);
    for (const code of 'ab') await posters.create({ code });
  });
  afterAll(() => app.stop());

  test('its order is that of its pages', async () => {
    expect((await posters.page()).items.map(({ code }) => code)).toEqual(['b', 'a']);
  });

  test('a field that would not be written is refused', async () => {
    await expect(posters.update(1, { code: 'z', views: 1 })).rejects.toThrow('Poster.code cannot be changed.');
    await expect(posters.update(1, { one: 2 })).rejects.toThrow(InvalidValue);
    await expect(posters.create({ code: 'z', views: 1 })).rejects.toThrow('Poster.views cannot be given');
  });

  test('an embedded object with no changes is no change', async () => {
    expect(await posters.update(1, { size: { width: undefined } })).toMatchObject({ code: 'a' });
    expect(await posters.update(1, { size: {} })).toMatchObject({ code: 'a' });
  });

  test('a tree has a tree repository, as in Nest', async () => {
    expect(await app.get('relations.folders').findTrees()).toEqual([]);
  });

  test("disposing of a query runner leaves its caller's transaction alone", async () => {
    const work = app.get('db.transaction')(async () => {
      const runner = app.get('db.dataSource').createQueryRunner();
      await runner.query('UPDATE posters SET views = 7');
      await runner[Symbol.asyncDispose]();
      throw new Error('undone');
    });
    await expect(work).rejects.toThrow('undone');
    expect((await posters.get(1)).views).not.toBe(7);
  });

  test('disposing of a query runner commits all that it started', async () => {
    const runner = app.get('db.dataSource').createQueryRunner();
    await runner.startTransaction();
    await runner.startTransaction();
    await runner.query('UPDATE posters SET views = 8');
    await runner[Symbol.asyncDispose]();
    expect((await posters.get(1)).views).toBe(8);
  });
});
