import { parseCookie, stringifySetCookie } from 'cookie';
import { SlicewireError, checkOptions } from '../../index';
import { HttpError } from '../errors/http-error';

/**
 * A cookie's attributes.
 *
 * @example
 * response.cookies.set('theme', 'dark', { maxAge: 365 * 24 * 60 * 60, httpOnly: false });
 */
export interface CookieOptions {
  domain?: string;
  /** `/` unless set. */
  path?: string;
  /** In seconds. */
  maxAge?: number;
  expires?: Date;
  /** On unless set. */
  httpOnly?: boolean;
  /** Unless set, on over HTTPS and wherever browsers demand it. */
  secure?: boolean;
  /** `lax` unless set. */
  sameSite?: 'lax' | 'strict' | 'none';
  partitioned?: boolean;
}

/**
 * The cookies that a response sets.
 *
 * @example
 * response.cookies.set('theme', 'dark');
 * response.cookies.delete('banner');
 */
export interface ResponseCookies {
  /** The value that this response sets, if any. */
  get(name: string): string | undefined;
  set(name: string, value: string, options?: CookieOptions): void;
  /** Give the `path` and `domain` that the cookie was set with. */
  delete(name: string, options?: CookieOptions): void;
}

/**
 * The cookies that a request came with, by name.
 *
 * @example
 * const theme = request.cookies.theme ?? 'light';
 */
export type RequestCookies = Readonly<Record<string, string | undefined>>;

const OPTIONS = ['domain', 'path', 'maxAge', 'expires', 'httpOnly', 'secure', 'sameSite', 'partitioned', 'priority'];

/** Browsers drop a cookie whose name and value are longer, and tell nobody. */
const LARGEST_COOKIE = 4096;

export function readCookies(header: string | undefined): RequestCookies {
  const cookies = parseCookie(header ?? '');
  delete cookies['__proto__'];
  return cookies;
}

export class CookieJar implements ResponseCookies {
  readonly #values = new Map<string, string | undefined>();
  readonly #lines = new Map<string, string>();
  readonly #defaults: CookieOptions;
  readonly #overHttps: boolean;

  constructor(defaults: CookieOptions, overHttps: boolean) {
    this.#defaults = defaults;
    this.#overHttps = overHttps;
  }

  get(name: string): string | undefined {
    return this.#values.get(name);
  }

  set(name: string, value: string, options?: CookieOptions): void {
    if (options) checkCookieOptions(name, options);
    const attributes = { ...this.#defaults, ...options };
    // Max-Age would win over the date that was asked for.
    if (options?.expires && options.maxAge === undefined) delete attributes.maxAge;
    const line = cookieLine(name, value, attributes, this.#overHttps);
    // Cookies of one name are different cookies when their domains or paths differ.
    this.#lines.set(`${name};${attributes.domain ?? ''};${attributes.path ?? '/'}`, line);
    this.#values.set(name, value);
  }

  delete(name: string, options?: CookieOptions): void {
    this.set(name, '', { ...options, maxAge: 0, expires: new Date(0) });
    this.#values.delete(name);
  }

  lines(): string[] {
    return [...this.#lines.values()];
  }
}

function checkCookieOptions(name: string, options: CookieOptions): void {
  // A warning would not do for Express's `signed`: the app would trust a value that the client can change.
  if (Reflect.get(options, 'signed')) {
    const message = `A cookie has no option 'signed', so the client could change ${name}. Keep the value in the session, which is signed.`;
    throw new SlicewireError('INVALID', message);
  }
  checkOptions('A cookie', options, OPTIONS, { unrelated: 'warn' });
}

export function cookieLine(name: string, value: string, options: CookieOptions, overHttps: boolean): string {
  const { path = '/', httpOnly = true, sameSite = 'lax' } = options;
  const secure =
    options.secure ?? (overHttps || sameSite === 'none' || options.partitioned || /^__(Host|Secure)-/.test(name));
  // Through bytes, since encodeURIComponent throws on half a surrogate pair, which JSON input can hold.
  const encoded = encodeURIComponent(Buffer.from(String(value)).toString());
  const size = name.length + 1 + encoded.length;
  if (size > LARGEST_COOKIE) {
    throw new HttpError(
      413,
      'COOKIE_TOO_LARGE',
      `The cookie ${name} needs ${size} bytes, and a cookie holds ${LARGEST_COOKIE}.`,
    );
  }
  try {
    return stringifySetCookie(name, encoded, { ...options, path, httpOnly, sameSite, secure, encode: String });
  } catch (cause) {
    throw new SlicewireError('INVALID', `The cookie cannot be written: ${(cause as Error).message}.`, { cause });
  }
}
