import type { IncomingHttpHeaders } from 'node:http';
import { SlicewireError, checkOptions } from '../../index';

/**
 * The directives of `Cache-Control`. Times are in seconds.
 *
 * @example
 * response.cacheControl({ public: true, maxAge: 600 });
 */
export interface CacheDirectives {
  readonly public?: boolean;
  /** It wins over `public`. */
  readonly private?: boolean;
  readonly noCache?: boolean;
  readonly noStore?: boolean;
  readonly noTransform?: boolean;
  readonly mustRevalidate?: boolean;
  readonly proxyRevalidate?: boolean;
  readonly immutable?: boolean;
  readonly maxAge?: number;
  readonly sMaxAge?: number;
  readonly staleWhileRevalidate?: number;
  readonly staleIfError?: number;
}

/**
 * What tells one version of a resource from another. With neither, the resource does not exist.
 *
 * @example
 * response.fresh({ etag: book.version, lastModified: book.updatedAt });
 */
export interface Validators {
  /** Any text, or a whole entity tag such as `W/"7"`. */
  readonly etag?: string | number;
  readonly lastModified?: Date;
}

const DIRECTIVES = `public private noCache noStore noTransform mustRevalidate mustUnderstand proxyRevalidate immutable
  maxAge sMaxAge staleWhileRevalidate staleIfError`.split(/\s+/);
/** A directive may also be spelt as it is in the header, such as `'no-store'`. */
const HEADER_NAMES = new Set(DIRECTIVES.map(headerNameOf));

const ENTITY_TAG = /^(?:W\/)?"[\x21\x23-\x7e]*"$/;
const ZONED_DATE = /^[A-Z][a-z]{2,8}, \d\d[ -][A-Z][a-z]{2}[ -]\d\d(?:\d\d)? \d\d:\d\d:\d\d GMT$/;
const ASCTIME_DATE = /^[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

export function cacheControlOf(directives: CacheDirectives): string {
  return (
    Object.entries(directives)
      .filter(([, value]) => value !== undefined && value !== false)
      // A shared cache that saw both might store a private response.
      .filter(([key]) => key !== 'public' || !directives.private)
      .map(([key, value]: [string, number | true]) => {
        const name = headerNameOf(key);
        if (!HEADER_NAMES.has(name)) checkOptions('Cache-Control', { [key]: value }, DIRECTIVES, { unrelated: 'warn' });
        if (value === true) return name;
        if (Number.isFinite(value) && value >= 0) return `${name}=${Math.floor(value)}`;
        throw new SlicewireError('INVALID', `${key} must be a number of seconds from 0 up, but is ${value}.`);
      })
      .join(', ')
  );
}

function headerNameOf(key: string): string {
  return key === 'sMaxAge' ? 's-maxage' : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function httpDate(date: Date): string {
  if (Number.isFinite(date.getTime?.())) return date.toUTCString();
  throw new SlicewireError('INVALID', `Expected a valid Date, but found ${String(date)}.`);
}

export function entityTag(etag: string | number): string {
  const text = String(etag);
  return ENTITY_TAG.test(text) ? text : `"${encodeURIComponent(Buffer.from(text).toString())}"`;
}

/** RFC 9110, section 13.2.2. The `fresh` package knows only the two headers that lead to 304. */
export function failedPrecondition(
  headers: IncomingHttpHeaders,
  isRead: boolean,
  tag: string | undefined,
  lastModified: string | undefined,
): 304 | 412 | undefined {
  const exists = tag !== undefined || lastModified !== undefined;
  const matches = (list: string, isSame: (listed: string) => boolean): boolean =>
    list.trim() === '*' ? exists : tag !== undefined && (list.match(/(?:W\/)?"[^"]*"/g) ?? []).some(isSame);
  const opaque = (given: string): string => given.replace(/^W\//, '');
  // A missing or invalid date is NaN, with which no comparison holds.
  const modified = timeOf(lastModified);
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch } = headers;

  if (ifMatch !== undefined) {
    if (!matches(ifMatch, (listed) => listed === tag && listed === opaque(listed))) return 412;
  } else if (modified > timeOf(headers['if-unmodified-since'])) return 412;
  if (ifNoneMatch === undefined) return isRead && modified <= timeOf(headers['if-modified-since']) ? 304 : undefined;
  if (!matches(ifNoneMatch, (listed) => opaque(listed) === opaque(tag!))) return undefined;
  return isRead ? 304 : 412;
}

function timeOf(text = ''): number {
  return ZONED_DATE.test(text) ? Date.parse(text) : ASCTIME_DATE.test(text) ? Date.parse(`${text} GMT`) : NaN;
}
