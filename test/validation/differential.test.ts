// Each difference that docs/web/validation.md lists is modelled here as a change to the input. After those changes the
// libraries must agree with us exactly, so a difference that is not listed fails the test.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Exclude, Expose, Transform, Type, plainToInstance } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { validateSync } from 'slicewire/validation';
import { compilers } from '../support/compilers';
import { evaluate } from '../support/evaluate';

const page = readFileSync(join(__dirname, '../../docs/web/validation.md'), 'utf8');
const section = page.split('## Differences from the libraries')[1].split('\n## ')[0];
const listed = [...section.matchAll(/^- (?:\*\*(.+?)\.\*\*)?/gm)].map(([, name]) => name);

const INVALID = 'invalid';
const plain = (value) => JSON.parse(JSON.stringify(value));

function ours(Class, input) {
  const { valid, value } = validateSync(Class, input);
  return valid ? plain(value) : INVALID;
}

function theirs(Class, input) {
  try {
    const value: any = plainToInstance(Class, input);
    return v.validateSync(value, { whitelist: true }).length === 0 ? plain(value) : INVALID;
  } catch {
    return 'throws';
  }
}

interface Field {
  /** What the items, or the one value, are read as. */
  type: 'string' | 'number' | 'boolean' | 'date' | 'object';
  /** `either` is for a union. `deep` takes values or lists of them, and `lists` only lists. */
  shape?: 'list' | 'either' | 'deep' | 'lists';
  keepsBlank?: boolean;
  refusesBlankItems?: boolean;
  required?: boolean;
  textRule?: (text: string) => boolean;
  /** What a loose tsc, which sees through a union with null, makes of the shape. */
  loose?: { shape: Field['shape'] };
}

const FIELDS: Record<string, Field> = {
  '@v.IsString() @v.MaxLength(3) x: string': { type: 'string', keepsBlank: true },
  '@v.IsOptional() @v.IsString() x: string | null': { type: 'string', keepsBlank: true },
  '@v.IsOptional() @v.IsEmail() x?: string': { type: 'string' },
  '@v.IsOptional() @v.IsNotEmpty() x?: string': { type: 'string', keepsBlank: true },
  '@v.IsOptional() @v.ValidateIf((o) => o.x?.trim?.() !== "") @v.IsEmail() x?: string': {
    type: 'string',
    keepsBlank: true,
  },
  '@v.IsInt() @v.Min(2) x: number': { type: 'number' },
  '@v.IsOptional() @v.IsInt() x: number | null': { type: 'number' },
  '@v.IsOptional() @v.IsNumber() @Type(() => Number) x: number | null': { type: 'number' },
  '@v.IsIn([1, 7, null]) x: 1 | 7 | null': { type: 'number' },
  '@v.IsOptional() @v.IsBoolean() x: boolean | undefined': { type: 'boolean' },
  '@v.IsOptional() @v.IsDate() x: Date | null': { type: 'date' },
  '@v.IsRFC3339() x: Date': { type: 'date', textRule: v.isRFC3339 },
  '@v.Matches(/^\\d\\d$/) x: number': { type: 'number', textRule: (text) => /^\d\d$/.test(text) },
  '@v.IsArray() @v.IsString({ each: true }) x: string[]': { type: 'string', shape: 'list' },
  '@v.IsOptional() @v.IsInt({ each: true }) x: number[] | null': {
    type: 'number',
    shape: 'list',
    refusesBlankItems: true,
  },
  '@v.IsNotIn([7], { each: true }) @Type(() => Number) x: (number | null)[]': { type: 'number', shape: 'deep' },
  '@v.IsArray() @Type(() => Number) x: number[][]': { type: 'number', shape: 'deep' },
  '@v.IsArray({ each: true }) @Type(() => Number) x: number[][]': { type: 'number', shape: 'lists' },
  '@v.IsOptional() @Type(() => Number) x: number[] | null': {
    type: 'number',
    shape: 'either',
    loose: { shape: 'deep' },
  },
  '@v.ValidateNested() @Type(() => Line) x: Line': { type: 'object', required: true },
  '@v.ValidateNested({ each: true }) @Type(() => Line) x: Line[]': { type: 'object', shape: 'list', required: true },
  '@v.IsOptional() @v.IsObject() @v.ValidateNested() @Type(() => Line) x: Line | null': { type: 'object' },
  '@v.IsOptional() @v.ValidateNested({ each: true }) @Type(() => Line) x: Line | null': {
    type: 'object',
    shape: 'either',
    loose: { shape: undefined },
  },
  '@v.IsOptional() @v.ValidateNested() @Type(() => Line) x: Line[] | null': {
    type: 'object',
    shape: 'either',
    loose: { shape: 'list' },
  },
};

const DATES = { '2026-01-02T03:04:05Z': '2026-01-02T03:04:05Z', '2026-01-02 03:04': '2026-01-02T03:04:00Z' };
const READINGS = {
  number: new Map<unknown, unknown>([
    ['1', 1],
    ['07', 7],
    [' 12 ', 12],
    ['12', 12],
    ['1.5', 1.5],
  ]),
  boolean: new Map<unknown, unknown>([
    ['false', false],
    ['on', true],
    ['1', true],
    [1, true],
    [0, false],
  ]),
  date: new Map<unknown, unknown>(Object.entries(DATES).map(([text, iso]) => [text, new Date(iso)])),
};
const ATOMS = [
  ...Object.values(READINGS).flatMap((readings) => [...readings.keys()]),
  ...['', ' ', 'abc', 'a@example.com', '2026-02-30', 7, 12, 1.5, true, null],
  ...[{}, { count: 1 }, { count: 2, other: 1 }, { count: 0 }],
];
const atom = fc.constantFrom<unknown>(...ATOMS);
const list = fc.array(atom, { maxLength: 2 });
const values = fc.oneof(atom, list, fc.array(fc.oneof(list, atom), { maxLength: 2 }));

const isBlank = (value) => typeof value === 'string' && value.trim() === '';

/** What the libraries give once the listed differences are applied, and the names of those that were. */
function model(Class, field: Field, sent: unknown) {
  const applied = new Set<string>();
  let isRefused = false;
  const refuse = (name) => void (applied.add(name), (isRefused = true));

  const readOne = (value) => {
    if (value === null) return value;
    if (typeof value === field.type && !Array.isArray(value)) return value;
    const read = READINGS[field.type]?.get(value);
    if (read === undefined) return refuse('Unreadable values');
    applied.add('Conversion');
    return read;
  };
  const readList = (items: unknown[], shape: Field['shape']) => {
    const mayNest = field.type !== 'object' && shape !== 'list';
    const nests = shape === 'lists' || (mayNest && items.some(Array.isArray));
    if (nests) {
      return items.map((item) =>
        Array.isArray(item) ? readList(item, 'deep') : item === null ? item : refuse('Unreadable values'),
      );
    }
    const kept = field.type === 'number' && !field.refusesBlankItems ? items.filter((item) => !isBlank(item)) : items;
    if (kept.length < items.length) applied.add('Blank items');
    return kept.map(readOne);
  };
  const read = (value) => {
    if (isBlank(value) && !field.keepsBlank) {
      applied.add('Blank fields');
      value = undefined;
    }
    if (value === undefined || value === null) return field.required ? refuse('Required objects') : value;
    if (!field.shape || (field.shape === 'either' && !Array.isArray(value))) return readOne(value);
    if (!Array.isArray(value)) applied.add('Lists of one');
    return readList(Array.isArray(value) ? value : [value], field.shape);
  };

  const x = read(sent);
  if (isRefused) return { applied, result: INVALID };
  if (!field.textRule || x === undefined || x === null) return { applied, result: theirs(Class, { x }) };
  applied.add('Rules for text');
  return { applied, result: field.textRule(String(sent)) ? plain({ x }) : INVALID };
}

const MODELLED = [
  'Conversion',
  'Unreadable values',
  'Lists of one',
  'Blank fields',
  'Blank items',
  'Rules for text',
  'Required objects',
];

test.each(Object.keys(compilers))('under %s, every difference is one that the docs list', (compiler) => {
  const forms = Object.keys(FIELDS).map((code, index) => `class Form${index} { ${code} }`);
  const source = `class Line { @v.Min(1) count: number }\n${forms.join('\n')}\nvar all = [${forms.map((_, index) => `Form${index}`)}];`;
  const classes = evaluate(`${compilers[compiler](source)}; return all;`, { v, Type });
  const seen = new Set<string>();

  Object.entries(FIELDS).forEach(([code, declared], index) => {
    const Class = classes[index];
    const field = compiler === 'loose tsc' ? { ...declared, ...declared.loose } : declared;
    let passed = 0;
    for (const x of [undefined, ...ATOMS, ...fc.sample(values, { seed: 1, numRuns: 400 })]) {
      const actual = ours(Class, { x });
      const { applied, result } = model(Class, field, x);
      if (!isDeepStrictEqual(actual, result)) expect({ code, x, result: actual }).toEqual({ code, x, result });
      if (!isDeepStrictEqual(actual, theirs(Class, { x }))) applied.forEach((name) => seen.add(name));
      if (actual !== INVALID) passed++;
    }
    expect([code, passed > 0]).toEqual([code, true]);
  });
  expect([...seen].sort()).toEqual(MODELLED.toSorted());
});

class Line {
  @v.Min(1) count!: number;
}
class Unmarked {
  @v.IsObject() @Type(() => Line) x!: Line;
}
class Typed {
  @v.Allow() y?: number;
  @Type(() => Number) x!: number;
}
class Empty {}
@Exclude()
class Closed {
  @Expose() @v.Allow() y?: number;
  @v.Allow() x?: number;
}
class Heir extends Closed {}
class Tagged {
  @v.ValidateNested() @Type(() => Line, { discriminator: { property: 'kind', subTypes: [] } }) x!: Line;
}
class Trimmed {
  @Transform(({ value }) => value.trim()) @v.IsString() x!: string;
}
class Loose {
  @v.Allow() x: unknown;
}
const deep = Array.from({ length: 40 }).reduce((inner) => [inner], []);

/** The differences that come from a class as a whole: the class, an input, our result and theirs. */
const EXAMPLES: Record<string, [Class: unknown, x: unknown, ours: unknown, theirs: unknown]> = {
  'Nested rules': [Unmarked, { count: 0 }, INVALID, { x: { count: 0 } }],
  'Declared fields': [Typed, 1, { x: 1 }, {}],
  'No rules': [Empty, 1, {}, INVALID],
  Subclasses: [Heir, 1, {}, { x: 1 }],
  'Unknown discriminators': [Tagged, { kind: 'other', count: 1 }, INVALID, { x: { count: 1 } }],
  'Errors from input': [Trimmed, 1, INVALID, 'throws'],
  Size: [Loose, deep, INVALID, { x: deep }],
};

test.each(Object.keys(EXAMPLES))('the listed difference "%s" is real', (name) => {
  const [Class, x, ...expected] = EXAMPLES[name];
  expect([ours(Class, { x }), theirs(Class, { x })]).toEqual(expected);
});

test('the docs list these differences and no others', () => {
  expect(listed.toSorted()).toEqual([...MODELLED, ...Object.keys(EXAMPLES)].sort());
});
