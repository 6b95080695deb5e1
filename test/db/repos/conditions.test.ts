import { InvalidValue, Relation } from 'slicewire/db';
import * as orm from 'typeorm';
import { dialect } from '../support/databases';
import { openRepos, openShop } from './shop';

let shop: Awaited<ReturnType<typeof openShop>>;
const names = async (repo, options) => (await repo.page(options)).items.map(({ name }) => name).join(' ');

beforeAll(async () => {
  shop = await openShop();
  for (const name of ['ann', 'bea', 'cy']) await shop.makers.create({ name });
  await shop.items.create({ name: 'a', makerId: 2, rank: 2, price: 5, day: '2024-03-10', at: '2024-03-10T12:00:00Z' });
  await shop.items.create({ name: 'b', makerId: 1, rank: 3, price: 1, day: new Date(2024, 2, 11, 23) });
  await shop.items.create({ name: 'c', makerId: 2, rank: 1, day: '2024-03-12T23:30:00-05:00' });
  await shop.db.createQueryBuilder().relation('Maker', 'stock').of(3).add([1, 2]);
});
afterAll(() => shop[Symbol.asyncDispose]());

test.each([
  [orm.MoreThan(2), 'a'],
  [orm.Equal(5), 'a'],
  [orm.Any([1, 5]), 'a b'],
  [orm.And(orm.Not(orm.In([5])), orm.Between(1, 9)), 'b'],
  [orm.IsNull(), 'c'],
])('a transformer is applied once to the condition %#, however often that is used', async (price, expected) => {
  const before = JSON.stringify(price);
  expect(await names(shop.items, { where: [{ price }, { price }] })).toBe(expected);
  expect(await names(shop.items, { where: { price } })).toBe(expected);
  expect(JSON.stringify(price)).toBe(before);
});

test('a pattern on a number is matched, or refused by name', async () => {
  const outcome = await names(shop.items, { where: { rank: orm.Like('3%') } }).catch(String);
  expect(outcome).toMatch(dialect === 'postgres' ? 'InvalidValue: Item.rank is not text' : /^b$/);
});

describe('dates', () => {
  test('a time of day is found by the Date that wrote it', async () => {
    const columns = { id: { type: Number, primary: true }, opens: { type: 'time' } } as const;
    await using app = await openRepos([new orm.EntitySchema<any>({ name: 'Door', columns })]);
    const [doors] = app.repos;
    const opens = new Date(2024, 2, 10, 9, 5);
    await doors.create({ id: 1, opens });
    expect(await doors.many({ where: { opens } })).toEqual([{ id: 1, opens: '09:05:00' }]);
  });

  test.each([
    '2024-03-10T12:00:00.000Z',
    '2024-03-10T14:00+02:00',
    'Sun, 10 Mar 2024 12:00:00 GMT',
    new Date('2024-03-10T12:00Z'),
  ])('a moment is found by %j', async (at) => {
    for (const each of [at, orm.In([at]), orm.Between(at, at)])
      expect(await names(shop.items, { where: { at: each } })).toBe('a');
  });

  test.each([
    [new Date(2024, 2, 10, 15), 'a'],
    ['2024-3-11', 'b'],
    ['March 12, 2024', 'c'],
    [orm.MoreThanOrEqual(new Date(2024, 2, 11, 15)), 'b c'],
  ])('a day is found by %j', async (day, expected) => {
    expect(await names(shop.items, { where: { day } })).toBe(expected);
  });

  test.each(['hello 1', '1', '2024-02-30', '2023-02-29T10:00:00Z', '31 April 2024', '2024-03-10T25:00', '0000-01-01'])(
    '%j is no date',
    async (text) => {
      for (const field of ['day', 'at']) {
        await expect(shop.items.create({ [field]: text })).rejects.toThrow(`Item.${field} must be a date`);
        await expect(shop.items.count({ where: { [field]: orm.LessThan(text) } })).rejects.toThrow(InvalidValue);
      }
    },
  );

  test("a moment from the database's own clock equals itself", async () => {
    const at = {
      type: Date,
      createDate: true,
      precision: dialect === 'sqlite' ? undefined : 0,
      default: () => 'CURRENT_TIMESTAMP',
    };
    await using app = await openRepos([
      new orm.EntitySchema<any>({ name: 'Stamp', columns: { id: { type: Number, primary: true }, at } }),
    ]);
    const [stamps] = app.repos;
    const stamp = await stamps.create({ id: 1 });
    await stamps.create({ id: 2, at: stamp.at });
    const operators = [orm.Equal, orm.MoreThanOrEqual, orm.LessThanOrEqual, orm.Not, orm.MoreThan, orm.LessThan];
    const counts = await Promise.all(
      operators.map((compare: any) => stamps.count({ where: { at: compare(stamp.at) } })),
    );
    expect(counts).toEqual([2, 2, 2, 0, 0, 0]);
  });
});

describe('the count of a list', () => {
  test.each([
    [[{ items: orm.MoreThan(1) }, { name: 'cy' }], 'bea cy'],
    [[{ items: orm.Equal(1) }, { stock: orm.MoreThanOrEqual(2) }], 'ann cy'],
    [{ items: orm.LessThan(2), stock: orm.LessThanOrEqual(0), id: orm.Not(2) }, 'ann'],
    [{ items: orm.MoreThan(0), id: 2 }, 'bea'],
    [{ items: { name: 'c', sellers: orm.LessThan(1) } }, 'bea'],
  ])('keeps its place in the condition %#', async (where, expected) => {
    expect(await names(shop.makers, { where })).toBe(expected);
  });

  test.each([orm.MoreThan('1 OR 1'), orm.MoreThan(0.5), orm.IsNull(), orm.Not(orm.MoreThan(1))])(
    'refuses the operator %#',
    async (items) => {
      await expect(shop.makers.page({ where: { items } })).rejects.toMatchObject({
        status: 422,
        message: expect.stringContaining('Maker.items'),
      });
    },
  );

  test('leaves out soft-deleted records, and those of another subclass', async () => {
    @orm.Entity('owners')
    class Owner {
      @orm.PrimaryGeneratedColumn() id!: number;
      @orm.OneToMany(() => Cat, (cat) => cat.owner) cats!: object[];
    }
    @orm.Entity('pets')
    @orm.TableInheritance({ column: { type: 'varchar', name: 'kind' } })
    class Pet {
      @orm.PrimaryGeneratedColumn() id!: number;
      @orm.DeleteDateColumn() goneAt!: Date;
      @orm.ManyToOne(() => Owner) owner!: Owner;
    }
    @orm.ChildEntity()
    class Cat extends Pet {}

    await using app = await openRepos([Owner, Pet, Cat]);
    const [owners, pets, cats] = app.repos;
    const owner = await owners.create({});
    await pets.create({ owner });
    for (const goneAt of [null, new Date()]) await cats.create({ owner, goneAt });
    expect(await owners.count({ where: { cats: orm.Equal(1) } })).toBe(1);
  });
});

describe('the order of a page', () => {
  test.each([
    [{ order: { maker: { name: 'ASC' } } }, 'b a c'],
    [{ order: { maker: { name: 'DESC' }, rank: 'ASC' }, perPage: 2 }, 'c a'],
    [{ order: { day: 'DESC' }, select: { name: true }, relations: { maker: true } }, 'c b a'],
    [
      { order: { maker: { name: 'ASC' } }, select: { name: true, maker: { id: true } }, relations: { maker: true } },
      'b a c',
    ],
  ])('may use fields that are not loaded, which stay out of the records: %j', async (options, expected) => {
    expect(await names(shop.items, options)).toBe(expected);
    const unordered = await shop.items.page({ ...options, order: undefined, perPage: 3 });
    expect(unordered.items).toEqual(expect.arrayContaining((await shop.items.page(options)).items));
    expect((await shop.items.one({ order: options.order })).name).toBe(expected[0]);
  });

  test("never passes by a relation's own find", async () => {
    const Node = new orm.EntitySchema<any>({
      name: 'Node',
      columns: { id: { type: Number, primary: true } },
      relations: { parent: { type: 'many-to-one', target: 'Node' } },
    });
    class Nodes extends Relation(Node) {
      override findAndCount(options) {
        return super.findAndCount({ ...options, where: { id: 1 } });
      }
    }
    await using app = await openRepos([Node], { relations: [Nodes] });
    await expect(app.repos[0].page({ order: { parent: { id: 'ASC' } } })).rejects.toThrow('a find of its own');
  });
});
