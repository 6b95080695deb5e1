import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { validate, validateSync } from 'slicewire/validation';

const tooDeep = { '': ['input must not be nested more than 32 levels deep'] };
const tooMany = { '': ['input must not have more than 10000 fields'] };
const nested = (levels) => Array.from({ length: levels - 1 }).reduce((next) => ({ next }), {});
const wide = (keys) => Object.fromEntries(Array.from({ length: keys }, (_, index) => [`k${index}`, index]));

test('depth is limited, also through a loop of instances', async () => {
  class Link {
    @v.IsOptional() @Type(() => Link) next?: object;
  }
  const loop = new Link();
  loop.next = loop;
  expect((await validate(Link, nested(32))).valid).toBe(true);
  for (const input of [nested(33), nested(20_000), { other: nested(20_000) }, loop]) {
    expect((await validate(Link, input)).errors).toEqual(tooDeep);
  }
  expect((await validate(Link, nested(40), { maxDepth: 40 })).valid).toBe(true);
  await expect(validate(Link, {}, { maxDepth: NaN })).rejects.toMatchObject({ code: 'INVALID' });
});

test('keys and items are limited, before any transform and again after it', async () => {
  const parse = jest.fn(({ value }) => JSON.parse(value));
  class Form {
    @Transform(parse) data?: object;
  }
  expect((await validate(Form, wide(10_000))).valid).toBe(true);
  for (const input of [wide(10_001), { ...wide(50_000), data: '1' }, { data: new Array(1e9) }]) {
    expect((await validate(Form, input)).errors).toEqual(tooMany);
  }
  expect(parse).not.toHaveBeenCalled();
  expect((await validate(Form, { data: JSON.stringify(nested(40)) })).errors).toEqual(tooDeep);
  expect((await validate(Form, wide(20_000), { maxFields: 20_000 })).valid).toBe(true);
});

test.each([['text'], [1], [[]], [Buffer.from('{}')]])('%j is refused as a whole', async (input) => {
  class Form {}
  expect((await validate(Form, input)).errors).toEqual({ '': ['input must be an object'] });
});

test('keys that lead to a prototype are dropped at any depth, and the input is left alone', async () => {
  class Form {
    @v.IsObject() meta!: object;
    @v.IsOptional() @v.IsString() valueOf?: any;
  }
  const unsafe = '"__proto__": { "admin": true }, "constructor": { "prototype": { "admin": true } }';
  const input = JSON.parse(`{ ${unsafe}, "meta": { "cars": [{ ${unsafe} }, { "constructor": "Lotus" }] } }`);
  const before = JSON.stringify(input);
  const { valid, value } = await validate(Form, input);
  expect(valid).toBe(true);
  expect(JSON.stringify(value)).toBe('{"meta":{"cars":[{},{"constructor":"Lotus"}]}}');
  expect([Object.getPrototypeOf(value), value.constructor, value['admin']]).toEqual([Form.prototype, Form, undefined]);
  expect(JSON.stringify(input)).toBe(before);
  expect((await validate(Form, Object.assign(Object.create(null), { meta: {} }))).valid).toBe(true);
});

test('no JSON makes it throw, and what is valid has the declared types', () => {
  class Inner {
    @v.IsOptional() @v.IsDate() at?: Date;
  }
  class Form {
    @v.IsOptional() @v.IsEmail() a?: string;
    @v.IsOptional() @v.Min(0, { each: true }) b?: number[];
    @v.IsOptional() @v.ValidateNested() c?: Inner;
    @v.IsOptional() @v.IsPort() d?: number;
  }
  const field = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('80', 'a@example.com', { at: '2026-01-01' }, { toString: 1 }),
  );
  let passed = 0;
  const holds = fc.property(fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), field, { maxKeys: 2 }), (input) => {
    const { valid, value } = validateSync(Form, input);
    if (!valid) return;
    passed++;
    expect([typeof (value.a ?? ''), typeof (value.d ?? 0)]).toEqual(['string', 'number']);
    expect((value.b ?? []).every(Number.isFinite)).toBe(true);
    expect(value.c ?? new Inner()).toBeInstanceOf(Inner);
  });
  fc.assert(holds, { seed: 1, numRuns: 1000 });
  expect(passed).toBeGreaterThan(100);
});

test('a host, a bigint and a key in a path have a greatest length, while the rest of a URL has none', () => {
  class Form {
    @Type(() => URL) url?: URL;
    @Type(() => BigInt) big?: bigint;
    @Type(() => Number) stock?: Map<string, number>;
  }
  const faults = (input) => Object.keys(validateSync(Form, input).errors);
  const long = 'a'.repeat(5000);

  expect(faults({ url: `https://ann:${long}@example.com/${long}?${long}`, big: '9'.repeat(10_000) })).toEqual([]);
  expect(faults({ url: `data:,${long}` })).toEqual([]);
  expect(faults({ url: `https://${long}`, big: '9'.repeat(10_001) })).toEqual(['url', 'big']);
  expect(faults({ stock: { [long]: 'x' } })).toEqual([`stock.${long.slice(0, 100)}…`]);
  expect(validateSync(Form, { stock: { [long]: '1' } }).value.stock?.get(long)).toBe(1);
});
