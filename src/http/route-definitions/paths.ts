import type Qs from 'qs';
import { SlicewireError } from '../../index';
import type { Route } from './definitions';
import type { Variable } from './pattern';

/** A route's path with these values in it, and the rest of them as its query string. */
export function pathOf({ name, pattern }: Route, given: object): string {
  const values = given as Record<string, unknown>;
  const refuse = (reason: string): SlicewireError =>
    new SlicewireError('INVALID_PATH_VALUE', `The route '${name}' (${pattern.path}) ${reason}.`);
  const fill = ({ name, isGlob, whole }: Variable): string => {
    const value = values[name];
    const text = (isGlob && Array.isArray(value) ? value : [value]).map(textOf).join('/');
    const segments = isGlob ? text.split('/').filter(Boolean) : [text];
    if (!segments[0]) throw refuse(`needs text or a number for '${name}'`);
    if (whole && !whole.test(text)) throw refuse(`needs '${name}' to match ${pattern.constraints[name]}`);
    // A browser would take it as a step, escaped or not.
    if (segments.some((each) => each === '.' || each === '..')) throw refuse(`cannot have . or .. for '${name}'`);
    return segments.map(escapeSegment).join('/');
  };
  const path = pattern.parts.map((part) => (typeof part === 'string' ? encodeURI(part) : fill(part))).join('');
  const extra = Object.entries(values).filter(([key]) => !pattern.variables.some(({ name }) => name === key));
  return path + (extra.length > 0 ? queryOf(Object.fromEntries(extra)) : '');
}

export function escapeSegment(text: string): string {
  // By way of bytes, since encodeURIComponent throws at half of a surrogate pair.
  return encodeURIComponent(Buffer.from(text).toString()).replaceAll("'", '%27');
}

function textOf(value: unknown): string {
  if (value === undefined || value === null || Number.isNaN(value) || typeof value === 'function') return '';
  if (value instanceof Date) return value.toISOString();
  // An id may be an object with a toString of its own.
  const text = typeof value.toString === 'function' ? String(value) : '';
  return typeof value === 'object' && text.startsWith('[object ') ? '' : text;
}

function queryOf(values: object): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { stringify }: typeof Qs = require('qs');
  const encoder = (value: unknown): string => escapeSegment(String(value));
  return stringify(values, { addQueryPrefix: true, skipNulls: true, encoder });
}
