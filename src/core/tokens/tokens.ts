import { isClass } from '../../common/is-class';
import type { AnyToken, Known } from './keys';

/**
 * Any class, abstract too.
 *
 * @example
 * const nameOf = (Class: Class): string => Class.name;
 */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/**
 * A class that `new` accepts.
 *
 * @example
 * const Implementation: Constructor<Mailer> = SmtpMailer;
 */
export type Constructor<T = unknown> = new (...args: never[]) => T;

/**
 * What a dependency is asked for by.
 *
 * @example
 * const tokens: Token[] = [Mailer, 'mailer', Symbol('mailer')];
 */
export type Token<T = unknown> = string | symbol | Class<T>;

/**
 * What {@link forwardRef} returns.
 *
 * @example
 * const later: ForwardRef = forwardRef(() => Mailer);
 */
export interface ForwardRef<T = unknown> {
  readonly forwardRef: () => T;
}

/**
 * What {@link lazy} returns.
 *
 * @example
 * const mailer: Lazy<'mailer'> = lazy('mailer');
 */
export interface Lazy<T = Token | ForwardRef> {
  readonly lazy: T;
}

/**
 * What {@link all} returns.
 *
 * @example
 * const plugins: All<'plugins'> = all('plugins');
 */
export interface All<Prefix extends string = string> {
  readonly all: Prefix;
}

/**
 * Whatever `@Inject` and a factory's `inject` accept.
 *
 * @example
 * const inject: Injection[] = [Mailer, lazy('search'), all('plugins')];
 */
export type Injection = Token | ForwardRef | Lazy | All;

/**
 * Names a class or module that is not defined yet, as happens when files import each other.
 *
 * @example
 * constructor(@Inject(forwardRef(() => Shelf)) private shelf: Shelf) {}
 */
export function forwardRef<T>(reference: () => T): ForwardRef<T> {
  return { forwardRef: reference };
}

/**
 * Injects a function that looks the token up on each call. It breaks a cycle, and lets a singleton read a
 * request-scoped value.
 *
 * @example
 * constructor(@Inject(lazy('currentUser')) private user: () => User) {}
 */
export function lazy<const T extends AnyToken | ForwardRef>(token: Known<T>): Lazy<T> {
  return { lazy: token as T };
}

/**
 * Injects an object of every visible key below a prefix, sorted, each under the rest of its key.
 *
 * @example
 * constructor(@Inject(all('taxCodes')) private codes: Record<string, TaxCode>) {} // 'taxCodes.uk' is codes.uk
 */
export function all<const Prefix extends string>(prefix: Prefix): All<Prefix> {
  return { all: prefix };
}

export function isToken(value: unknown): value is Token {
  return typeof value === 'string' || typeof value === 'symbol' || isClass(value);
}

export function dereference(value: unknown): unknown {
  return typeof value === 'object' && value !== null && 'forwardRef' in value
    ? (value as ForwardRef).forwardRef()
    : value;
}
