import { types } from 'node:util';
import { readIsoDate } from './iso-date';
import type { ScalarName } from './options';

/** A type that text can be read as. */
export interface Scalar {
  /** Completes "must be …". */
  readonly wanted: string;
  /** Undefined if the value is not of this type and does not spell one. */
  read(value: unknown): unknown;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d+$/;
const WEB_AUTHORITY = /^[^a-z]*(?:https?|wss?|ftp|file):[/\\]*([^/\\?#]*)/i;
const LONGEST_AUTHORITY = 300;
/** Parsing a bigint takes more than linear time. */
const MOST_DIGITS = 10_000;
const BOOLEANS = new Map<string, boolean>([
  ...['true', '1', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', '0', 'off', 'no'].map((word) => [word, false] as const),
]);

export const scalars: Readonly<Record<ScalarName, Scalar>> = {
  string: { wanted: 'a string', read: (value) => (typeof value === 'string' ? value : undefined) },
  number: { wanted: 'a number', read: readNumber },
  bigint: { wanted: 'a whole number', read: readBigInt },
  boolean: { wanted: 'true or false (or 1/0, on/off, yes/no)', read: readBoolean },
  date: { wanted: 'an ISO date, such as 2026-04-23 or 2026-04-23T14:30:00Z', read: readDate },
  url: { wanted: 'a URL, such as https://example.com', read: readUrl },
};

const byClassName = new Map(Object.entries(scalars));

/** Compares by name, because a test runner's sandbox has its own `String` and `Date`. */
export function scalarOfClass(type: { name: string }): Scalar | undefined {
  return type.name in globalThis ? byClassName.get(type.name.toLowerCase()) : undefined;
}

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

/** Converts a value to text for a rule that accepts only text, such as `@IsPort`. */
export function toText(value: unknown): unknown {
  if (value === undefined || value === null) return value;
  return types.isDate(value) ? value.toISOString() : String(value);
}

function readNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  // A long id would be rounded to a different id.
  const losesDigits = !Number.isSafeInteger(number) && WHOLE.test(text);
  return Number.isFinite(number) && !losesDigits ? number : undefined;
}

function readBigInt(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  const isWhole =
    typeof value === 'string' ? value.length <= MOST_DIGITS && WHOLE.test(value.trim()) : Number.isSafeInteger(value);
  return isWhole ? BigInt(value as string | number) : undefined;
}

function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  // A ticked checkbox sends two values: that of its hidden field, and then its own.
  if (Array.isArray(value) && value.length === 2 && value[0] === 'false' && value[1] === 'true') return true;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  return BOOLEANS.get(String(value).trim().toLowerCase());
}

function readDate(value: unknown): Date | undefined {
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? undefined : new Date(value.getTime());
  return typeof value === 'string' ? readIsoDate(value) : undefined;
}

function readUrl(value: unknown): URL | undefined {
  if (value instanceof URL) return value;
  const url = typeof value === 'string' && !hasHugeHost(value) && URL.canParse(value) ? new URL(value) : undefined;
  // 'localhost:3000' parses, with 'localhost' as its scheme.
  return url && url.host === '' && /^\d+(?:\/|$)/.test(url.pathname) ? undefined : url;
}

/** Converting a host to Punycode takes quadratic time, and no real host has more than 253 characters. */
function hasHugeHost(text: string): boolean {
  if (text.length <= LONGEST_AUTHORITY) return false;
  // The URL parser ignores these three wherever they are.
  const authority = WEB_AUTHORITY.exec(text.replace(/[\t\n\r]/g, ''))?.[1] ?? '';
  return authority.slice(authority.lastIndexOf('@') + 1).length > LONGEST_AUTHORITY;
}
