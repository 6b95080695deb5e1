// Random calls on the repos of shop.ts. Each is also carried out on a model: a Map of flat rows.
import fc from 'fast-check';
import * as orm from 'typeorm';

type Row = Record<string, any>;
export type Model = Map<number, Row>;
export interface Call {
  readonly args: unknown[];
  run(shop): Promise<unknown>;
  /** The result, or the name of the error. */
  predict(model: Model): unknown;
}

export const MAKERS = ['cy', 'ann', 'bea'];
const INVALID = Symbol('invalid');
const NOON = Date.UTC(2024, 2, 10, 12);
const BIG = 2n ** 53n;

/** For each field: what it may mean, the ways to write each meaning, and values that it must refuse. */
const FIELDS: Record<string, { meanings: any[]; spell?: (meaning) => unknown[]; bad: unknown[] }> = {
  name: { meanings: ['a', 'b', 'c'], bad: [1] },
  rank: { meanings: [-1, 0, 2, 10], spell: (n) => [n, `${n}`], bad: [0.5, '1x'] },
  price: { meanings: [0, 1, 2.5, 100], bad: ['abc'] },
  grade: { meanings: [1, 2, 5], spell: (n) => [n, `${n}`], bad: [3] },
  serial: { meanings: [-BIG - 1n, 7n, BIG, BIG + 1n, BIG + 2n], spell: (n) => [n, `${n}`], bad: [2 ** 53] },
  day: {
    meanings: ['2024-02-29', '2024-03-10', '2024-03-11'],
    spell: (day) => [day, `${day}T23:30:00-05:00`, day.replaceAll('-', '/'), new Date(`${day}T18:00`)],
    bad: ['2023-02-29', 'hello 1'],
  },
  at: {
    meanings: [NOON - 1000, NOON, NOON + 1000, new Date(2024, 2, 10).getTime()],
    spell: (time) => {
      const date = new Date(time);
      const local = new Date(time - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
      const inCairo = new Date(time + 7_200_000).toISOString().replace('Z', '+02:00');
      return [date, date.toISOString(), date.toUTCString(), inCairo, local.replace('T00:00:00', '').replace('T', ' ')];
    },
    bad: ['2024-04-31T00:00:00Z', new Date(NaN)],
  },
  'box.label': { meanings: ['x', 'y'], bad: ['\0'] },
  'box.size.width': { meanings: [1, 2], bad: [NaN] },
  makerId: { meanings: [1, 2, 3], spell: (n) => [n, `${n}`], bad: ['one'] },
};
const REQUIRED = ['name', 'rank'];
const DEFAULTS = { ...Object.fromEntries(Object.keys(FIELDS).map((path) => [path, null])), name: 'item', rank: 0 };

const often = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>, weight: number) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const anyPath = fc.constantFrom(...Object.keys(FIELDS));
const anyId = fc.constantFrom(1, 2, 3, 4, 5, 6, 7, 8);

function valueOf(path: string): fc.Arbitrary<{ given: any; meaning: any }> {
  const { meanings, spell = (meaning) => [meaning], bad } = FIELDS[path];
  const good = meanings.flatMap((meaning) => spell(meaning).map((given) => ({ given, meaning })));
  return often(fc.constantFrom(...good), fc.constantFrom(...bad.map((given) => ({ given, meaning: INVALID }))), 40);
}

function put(target: Row, path: string, value: unknown, isDotted: boolean) {
  const names = isDotted ? [path] : path.split('.');
  names.slice(0, -1).reduce((outer, name) => (outer[name] ??= {}), target)[names.at(-1)!] = value;
  return target;
}

const attributes = fc
  .uniqueArray(anyPath, { maxLength: 10, size: 'max' })
  .chain((paths) =>
    fc.tuple(
      ...paths.map((path) => {
        const blanks = (REQUIRED.includes(path) ? [undefined] : [undefined, null]).map((given) => ({
          given,
          meaning: given,
        }));
        return fc.tuple(fc.constant(path), often(valueOf(path), fc.constantFrom(...blanks), 5), fc.boolean());
      }),
    ),
  )
  .map((fields) => {
    const [given, meant]: Row[] = [{}, {}];
    for (const [path, value, isOtherForm] of fields) {
      if (path === 'makerId' && isOtherForm) given.maker = value.given && { id: value.given };
      else put(given, path, value.given, isOtherForm);
      if (value.meaning !== undefined) meant[path] = value.meaning;
    }
    return { given, meant, isInvalid: Object.values(meant).includes(INVALID) };
  });

/** How many values an operator takes, how it is made, and whether it holds for a value that is not null. */
type Comparison = [count: number, make: (...values: any[]) => unknown, holds: (stored, ...values: any[]) => boolean];
const EQUALITIES: Comparison[] = [
  [1, (a) => a, (x, a) => x === a],
  [1, orm.Equal, (x, a) => x === a],
  [1, orm.Not, (x, a) => x !== a],
  [2, (a, b) => orm.In([a, b]), (x, a, b) => x === a || x === b],
  [2, (a, b) => orm.Any([a, b]), (x, a, b) => x === a || x === b],
  [2, (a, b) => orm.Not(orm.In([a, b])), (x, a, b) => x !== a && x !== b],
];
const RANGES: Comparison[] = [
  [1, orm.MoreThan, (x, a) => x > a],
  [1, orm.MoreThanOrEqual, (x, a) => x >= a],
  [1, orm.LessThan, (x, a) => x < a],
  [1, orm.LessThanOrEqual, (x, a) => x <= a],
  [2, orm.Between, (x, a, b) => x >= a && x <= b],
  [2, (a, b) => orm.And(orm.MoreThan(a), orm.Not(b)), (x, a, b) => x > a && x !== b],
];

const comparison = anyPath.chain((path) =>
  fc
    .tuple(
      fc.constantFrom(...EQUALITIES, ...(path === 'grade' ? [] : RANGES)),
      valueOf(path),
      valueOf(path),
      fc.boolean(),
    )
    .map(([[count, make, holds], first, second, isDotted]) => {
      const values = [first, second].slice(0, count);
      const meanings = values.map(({ meaning }) => meaning);
      return {
        where: put({}, path, make(...values.map(({ given }) => given)), isDotted),
        isInvalid: meanings.includes(INVALID),
        matches: (row: Row, _model: Model) => row[path] !== null && holds(row[path], ...meanings),
      };
    }),
);
const nullness = anyPath.map((path) => ({
  where: put({}, path, orm.IsNull(), false),
  isInvalid: false,
  matches: (row: Row) => row[path] === null,
}));
const siblingCount = fc.constantFrom(0, 1, 2).map((count) => ({
  where: { maker: { items: orm.MoreThan(count) } },
  isInvalid: false,
  matches: (row: Row, model: Model) =>
    row.makerId !== null && [...model.values()].filter(({ makerId }) => makerId === row.makerId).length > count,
}));
const alternatives = fc.array(often(comparison, fc.oneof(nullness, siblingCount), 4), { minLength: 1, maxLength: 3 });

const sorted = (model: Model) => [...model.values()].sort((a, b) => a.id - b.id);
const visible = ({ rank: _rank, ...row }: Row) => row;

function flatten({ box, maker: _maker, serial, at, ...item }: Row) {
  // A small bigint is a number on SQLite, and text on a server.
  const exact = { serial: serial === null ? null : BigInt(serial), at: at && at.getTime() };
  return { ...item, ...exact, 'box.label': box.label, 'box.size.width': box.size.width };
}

const create = fc.tuple(anyId, attributes).map(([id, { given, meant, isInvalid }]): Call => ({
  args: ['create', id, given],
  run: ({ items }) => items.create({ ...given, id }).then(flatten),
  predict(model) {
    if (isInvalid || model.has(id)) return isInvalid ? 'InvalidValue' : 'UniqueViolation';
    return visible(model.set(id, { ...DEFAULTS, ...meant, id }).get(id)!);
  },
}));

const update = fc.tuple(anyId, attributes).map(([id, { given, meant, isInvalid }]): Call => ({
  args: ['update', id, given],
  run: ({ items }) => items.update(id, given).then(flatten),
  predict(model) {
    if (isInvalid || !model.has(id)) return isInvalid ? 'InvalidValue' : 'RecordNotFound';
    return visible(Object.assign(model.get(id)!, meant));
  },
}));

const remove = anyId.map((id): Call => ({
  args: ['delete', id],
  run: ({ items }) => items.delete(`${id}`),
  predict: (model) => model.delete(id),
}));

const search = fc.tuple(alternatives, fc.boolean()).map(([conditions, maker]): Call => {
  const options = { where: conditions.map(({ where }) => where), relations: { maker } };
  return {
    args: ['search', options],
    run: ({ items }) => items.page(options).then((page) => page.items.map(flatten)),
    predict(model) {
      if (conditions.some(({ isInvalid }) => isInvalid)) return 'InvalidValue';
      return sorted(model)
        .filter((row) => conditions.some(({ matches }) => matches(row, model)))
        .map(visible);
    },
  };
});

const page = fc
  .record({
    path: fc.constantFrom('name', 'rank', 'price', 'serial', 'day', 'at', 'box.size.width', 'maker.name'),
    direction: fc.constantFrom(1, -1),
    page: fc.constantFrom(1, 1, 2),
    select: fc.constantFrom(undefined, { name: true }),
    relations: fc.constantFrom({}, { maker: true }, { sellers: true }),
  })
  .map(({ path, direction, ...rest }): Call => {
    // The databases put nulls at different ends.
    const where = put({}, path, orm.Not(orm.IsNull()), false);
    const options = { ...rest, where, order: put({}, path, direction, false), perPage: 3 };
    const keyOf = (row: Row) => (path === 'maker.name' ? (MAKERS[row.makerId - 1] ?? null) : row[path]);
    return {
      args: ['page', options],
      run: ({ items }) => items.page(options).then((found) => [found.total, found.items.map(({ id }) => id)]),
      predict(model) {
        const rows = sorted(model).filter((row) => keyOf(row) !== null);
        rows.sort((a, b) => direction * (Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b))));
        return [rows.length, rows.slice((rest.page - 1) * 3, rest.page * 3).map(({ id }) => id)];
      },
    };
  });

export const anyCall = fc.oneof(create, create, update, update, remove, search, search, search, search, page, page);
