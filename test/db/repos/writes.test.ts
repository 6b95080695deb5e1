import { InvalidValue, UniqueViolation } from 'slicewire/db';
import { EntitySchema, OptimisticLockVersionMismatchError } from 'typeorm';
import { dialect } from '../support/databases';
import { openRepos, openShop } from './shop';

const id = { type: Number, primary: true, generated: true } as const;

test('an embedded field changes alone, by a nested object or a dotted key', async () => {
  await using shop = await openShop();
  const item = await shop.items.create({ box: { label: 'a', size: { width: 1 } }, 'box.size.height': 2 });
  const boxAfter = async (changes) => (await shop.items.update(item.id, changes)).box;
  expect(item.box).toEqual({ label: 'a', size: { width: 1, height: 2 } });
  expect(await boxAfter({ box: { label: undefined, size: { width: 3, height: undefined } } })).toEqual({
    label: 'a',
    size: { width: 3, height: 2 },
  });
  expect(await boxAfter({ name: 'b', box: { size: undefined } })).toEqual({
    label: 'a',
    size: { width: 3, height: 2 },
  });
  expect(await boxAfter({ ...item, 'box.size': { height: null } })).toEqual({
    label: 'a',
    size: { width: 1, height: null },
  });
  await expect(boxAfter({ 'box.colour': 'red' })).rejects.toThrow('Item.box.colour is not a field.');
});

describe('a given id', () => {
  test('is kept, and later ids follow the highest', async () => {
    await using shop = await openShop();
    const ids: number[] = [];
    for (const id of [1, undefined, 50, '7', null]) ids.push((await shop.items.create({ id })).id);
    expect(ids).toEqual([1, 2, 50, 7, 51]);
    await expect(shop.items.create({ id: 50 })).rejects.toThrow(UniqueViolation);
  });

  test('of 0 is kept, or refused where the database would replace it', async () => {
    await using shop = await openShop();
    const outcome = await shop.makers.create({ id: 0, name: 'a' }).catch((error) => error);
    expect(outcome).toMatchObject(
      dialect === 'mysql' ? { message: expect.stringContaining('Maker.id must not be 0') } : { id: 0 },
    );
    if (dialect !== 'mysql')
      expect((await shop.items.update((await shop.items.create({})).id, { maker: outcome })).makerId).toBe(0);
  });

  test('beyond 2^53 is kept, and so are those generated after it', async () => {
    const columns = {
      id: { ...id, type: dialect === 'sqlite' ? 'integer' : 'bigint' },
      n: { type: Number, default: 0 },
    } as const;
    await using app = await openRepos([new EntitySchema<any>({ name: 'Big', columns })]);
    const [bigs] = app.repos;
    expect(await bigs.create({ id: '9007199254740993', n: 1 })).toEqual({ id: '9007199254740993', n: 1 });
    expect(await bigs.create({ n: 2 })).toEqual({ id: '9007199254740994', n: 2 });
    expect(await bigs.create({ n: 3 })).toEqual({ id: '9007199254740995', n: 3 });
    await expect(bigs.create({ n: '9007199254740993' })).rejects.toThrow('Big.n must be a whole number from');
  });
});

describe('a foreign key beside its relation', () => {
  async function shopWithItem() {
    const shop = await openShop();
    const [ann, bea] = [await shop.makers.create({ name: 'ann' }), await shop.makers.create({ name: 'bea' })];
    await shop.items.create({ maker: ann });
    return { ...shop, ann, bea, item: await shop.items.get(1, { relations: { maker: true } }) };
  }

  test('is refused if one of the two would be ignored', async () => {
    await using shop = await shopWithItem();
    const { items, item, ann } = shop;
    for (const change of [{ makerId: 2 }, { makerId: null }, { maker: null }, { maker: 2 }])
      await expect(items.update(1, { ...item, ...change })).rejects.toThrow('Item.makerId and maker name different');
    await expect(items.create({ maker: ann, makerId: 2 })).rejects.toThrow(InvalidValue);
    expect((await items.get(1)).makerId).toBe(1);
  });

  test('may agree with it, or be left as it was loaded', async () => {
    await using shop = await shopWithItem();
    const { items, item, bea } = shop;
    expect((await items.update(1, { ...item, makerId: '1' })).makerId).toBe(1);
    expect((await items.update(1, { ...item, maker: bea })).makerId).toBe(2);
    expect((await items.create({ maker: null, makerId: 2 })).makerId).toBe(2);
  });

  test('is set by a bare id in the relation', async () => {
    await using shop = await shopWithItem();
    expect((await shop.items.update(1, { maker: 2 })).makerId).toBe(2);
    expect((await shop.items.create({ maker: 2 })).makerId).toBe(2);
    expect((await shop.items.update(1, { maker: null })).makerId).toBeNull();
  });
});

test("a dotted key sets a relation's id", async () => {
  const relations = { parent: { type: 'many-to-one', target: 'Node' } } as const;
  await using app = await openRepos([new EntitySchema<any>({ name: 'Node', columns: { id }, relations })]);
  const [nodes] = app.repos;
  await nodes.create({});
  await nodes.create({ 'parent.id': 1 });
  await nodes.update(1, { 'parent.id': 2 });
  expect((await nodes.page({ relations: { parent: true } })).items.map(({ parent }) => parent.id)).toEqual([2, 1]);
});

test('a transformer that makes no number is refused by name', async () => {
  await using shop = await openShop();
  await shop.items.create({ price: 1 });
  const message = 'Item.price must be a finite number, once its transformer has run.';
  await expect(shop.items.create({ price: 'abc' })).rejects.toThrow(message);
  await expect(shop.items.update(1, { price: 'abc' })).rejects.toThrow(message);
  await expect(shop.items.count({ where: { price: 'abc' } })).rejects.toThrow(message);
});

test('an optimistic lock compares the version of one record', async () => {
  const columns = {
    id,
    version: { type: Number, version: true },
    at: { type: Date, updateDate: true },
    n: { type: Number },
  };
  await using app = await openRepos([new EntitySchema<any>({ name: 'Draft', columns })]);
  const [drafts] = app.repos;
  const lock = (version) => ({ lock: { mode: 'optimistic', version } });
  await drafts.create({ n: 1 });
  const draft = await drafts.update(1, { n: 2 });
  for (const version of [2, '2', draft.at]) expect(await drafts.get(1, lock(version))).toEqual(draft);
  for (const version of [0, 1, new Date(0)])
    await expect(drafts.get(1, lock(version))).rejects.toThrow(OptimisticLockVersionMismatchError);
  expect(await drafts.find(2, lock(1))).toBeUndefined();
  await expect(drafts.get(1, lock(undefined))).rejects.toThrow(InvalidValue);
  await expect(drafts.get(1, { ...lock(2), select: { n: true } })).rejects.toThrow('Draft.version must be selected');
  await expect(drafts.page(lock(2))).rejects.toThrow('An optimistic lock is for one record');
});
