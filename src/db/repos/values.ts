import { types } from 'node:util';
import type { Driver, EntityMetadata, ObjectLiteral } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { toDay, toMoment } from './dates';

export type Column = EntityMetadata['columns'][number];

const INTEGER_BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  int2: 16,
  mediumint: 24,
  int: 32,
  int4: 32,
  integer: 32,
  bigint: 64,
  int8: 64,
};
const FRACTION = /^(dec|numeric|real|float|double)/;
const TEXT = /char|text$/;
const MOMENT = /^(datetime|timestamp.*)$/;
const MICROSECONDS = /:\d\d\.\d{3}0{0,5}[1-9]/;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const DECIMAL = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/**
 * Why a column cannot hold a value, if it cannot. Left to themselves the databases disagree: SQLite stores anything,
 * PostgreSQL throws, and MySQL takes '1 OR 1' for 1, and 0 for any text.
 */
export function faultOf(column: Column, value: unknown, isLoose = false): string | undefined {
  // A column with a transformer may accept any type, so its type is not checked here.
  return unstorable(value) ?? (isLoose || column.transformer || column.isArray ? undefined : misfit(column, value));
}

/** Checks a transformer's output leniently: a database may round it, or accept words such as 'infinity' for a date. */
export function faultAfterTransformer(column: Column, stored: unknown): string | undefined {
  const isDateText =
    typeof stored === 'string' && /^\d{4}-/.test(stored) && (isMoment(column) || column.type === 'date');
  const fault = unstorable(stored) ?? (isDateText && !column.isArray ? misfit(column, stored) : undefined);
  return fault && `${fault}, once its transformer has run`;
}

/** Gives a date or a BigInt in the one form that every database reads alike, and any other value as it is. */
export function normalize(column: Column, value: unknown): unknown {
  if (column.isArray) return value;
  // TypeORM 0.3 passes a query's parameters to JSON.stringify.
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (column.type === 'time' && types.isDate(value)) return value.toTimeString().slice(0, 8);
  // A transformer's text is stored as it is, so it must be compared as it is.
  if (column.type === 'date')
    return column.transformer && typeof value === 'string' ? value : (toDay(value, column.utc) ?? value);
  if (!isMoment(column)) return value;
  // A server keeps digits that a Date would lose.
  const isFiner =
    typeof value === 'string' && MICROSECONDS.test(value) && driverOf(column).options.type !== 'better-sqlite3';
  return isFiner ? value : (toMoment(value) ?? value);
}

/** The value as the column's transformers give it to the database. */
export function transform({ transformer }: Column, value: unknown): unknown {
  return transformer ? [transformer].flat().reduce((result, each): unknown => each.to(result), value) : value;
}

export function untransform({ transformer }: Column, stored: unknown): unknown {
  return transformer ? [transformer].flat().reduceRight((result, each): unknown => each.from(result), stored) : stored;
}

export function isMoment(column: Column): boolean {
  return column.type === Date || (typeof column.type === 'string' && MOMENT.test(column.type));
}

export function isNumberOrDate(column: Column): boolean {
  const type = typeOf(column);
  return Object.hasOwn(INTEGER_BITS, type) || FRACTION.test(type) || type === 'date' || isMoment(column);
}

function unstorable(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : 'must be a finite number';
  if (typeof value === 'string')
    return /[\0\p{Surrogate}]/u.test(value) ? 'must not hold a NUL character or half a surrogate pair' : undefined;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return undefined;
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? 'must be a valid date' : undefined;
  if (depth === 100) return 'must not be nested more than 100 deep';
  // A value object may keep anything inside, and says itself what is stored.
  if (!Array.isArray(value) && !isPlain(value)) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    const fault = unstorable(key) ?? unstorable(inner, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}

function misfit(column: Column, value: unknown): string | undefined {
  const type = typeOf(column);
  const unless = (fits: boolean, wanted: string): string | undefined => (fits ? undefined : `must be ${wanted}`);
  const text = typeof value === 'object' ? '' : String(value);

  if (column.enum && type !== 'set')
    return unless(column.enum.map(String).includes(text), `one of ${column.enum.join(', ')}`);
  if (type === 'boolean' || type === 'bool') return unless(typeof value === 'boolean', 'true or false');
  if (type === 'uuid') return unless(UUID.test(text), 'a UUID');
  if (type === 'simple-array')
    return unless(Array.isArray(value) && !value.join('').includes(','), 'a list with no comma in its items');
  if (TEXT.test(type)) return unless(typeof value === 'string', 'text');
  if (FRACTION.test(type)) return unless(DECIMAL.test(text), 'a number');
  if (type === 'date' || MOMENT.test(type)) {
    const date = type === 'date' ? toDay(value) : toMoment(value);
    return unless(date !== undefined, 'a date in the years 1 to 9999, on a day that exists');
  }
  // MySQL's tinyint is how many schemas spell a boolean.
  if (!Object.hasOwn(INTEGER_BITS, type) || (type === 'tinyint' && typeof value === 'boolean')) return undefined;
  const [min, max] = rangeOf(column, INTEGER_BITS[type]!);
  const isWhole = typeof value === 'number' ? Number.isSafeInteger(value) : /^-?\d{1,20}$/.test(text);
  return unless(isWhole && BigInt(text) >= min && BigInt(text) <= max, `a whole number from ${min} to ${max}`);
}

function typeOf(column: Column): string {
  if (column.type === Boolean) return 'boolean';
  return typeof column.type === 'string' ? column.type : driverOf(column).normalizeType(column);
}

function rangeOf(column: Column, declaredBits: number): [bigint, bigint] {
  const { type } = driverOf(column).options;
  // TypeORM reads such a column with parseInt, which would round a larger one.
  if (type === 'better-sqlite3' && column.type === Number) return [-MAX_SAFE, MAX_SAFE];
  const size = 2n ** BigInt(type === 'better-sqlite3' ? 64 : declaredBits);
  const isUnsigned = column.unsigned && (type === 'mysql' || type === 'mariadb');
  return isUnsigned ? [0n, size - 1n] : [-size / 2n, size / 2n - 1n];
}

function driverOf(column: Column): Driver {
  return dataSourceOf(column.entityMetadata).driver;
}

export function isRecord(value: unknown): value is ObjectLiteral {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object literal, of this realm or another. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
