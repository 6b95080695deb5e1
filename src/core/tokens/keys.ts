import type { All, Class, ForwardRef, Lazy, Token } from './tokens';

/**
 * The app's keys and their types. While it is empty, any string is accepted.
 *
 * @example
 * declare module 'slicewire' {
 *   interface Keys { 'repos.userRepo': UserRepo }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add to it
export interface Keys {}

/**
 * The types of keys that differ between slices. `Keys` holds their union.
 *
 * @example
 * declare module 'slicewire' {
 *   interface SliceKeys { admin: { 'repos.bookRepo': AdminBookRepo } }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add to it
export interface SliceKeys {}

type IsTyped = [keyof Keys] extends [never] ? false : true;

/**
 * A string key: any at all, until `Keys` has entries.
 *
 * @example
 * const key: Key = 'repos.userRepo';
 */
export type Key = IsTyped extends true ? keyof Keys : string;

/**
 * Any token, with the declared keys on offer in an editor.
 *
 * @example
 * const isVisible = (token: AnyToken): boolean => slice.has(token);
 */
export type AnyToken = keyof Keys | (string & {}) | symbol | Class;

/**
 * A token as it is, or a sentence for the compiler to show. A computed key cannot be checked, so it passes.
 *
 * @example
 * declare function lookUp<const K extends AnyToken>(token: Known<K>): ValueOf<K>;
 */
export type Known<K> = K extends Key | symbol | object
  ? K
  : Record<never, never> extends Record<K & string, unknown>
    ? K
    : `Unknown key: ${K & string} is not in interface Keys`;

/**
 * As {@link Known}, where `'slice:key'` is allowed too.
 *
 * @example
 * declare function lookUp<const K extends AnyToken>(token: KnownAnywhere<K>): ValueOf<K>;
 */
export type KnownAnywhere<K> = K extends `${string}:${infer Rest}` ? (Rest extends Key ? K : Known<K>) : Known<K>;

/**
 * What a token gives. `T` stands in where that is not declared, or where the caller has named a type.
 *
 * @example
 * type Repo = ValueOf<'repos.userRepo'>;
 */
export type ValueOf<K, T = unknown> = symbol extends K
  ? T
  : K extends keyof Keys
    ? Keys[K]
    : K extends Class<infer Instance>
      ? Instance
      : K extends `${infer Name}:${infer Rest}`
        ? ValueIn<Name, Rest, T>
        : T;

/** What a token gives in one slice. */
export type ValueIn<Name, K, T = unknown> = Name extends keyof SliceKeys
  ? K extends keyof SliceKeys[Name]
    ? SliceKeys[Name][K]
    : ValueOf<K, T>
  : ValueOf<K, T>;

/**
 * What can take the place of a `T`: all its public members, and none of its private ones.
 *
 * @example
 * const fake: Shape<Mailer> = { deliver: async () => true };
 */
export type Shape<T> = unknown extends T
  ? unknown
  : T extends (...args: never[]) => unknown
    ? T
    : { [K in keyof T]: T[K] };

type Unchecked = symbol | `${string}:${string}`;

/**
 * Replacements by token: `{ mailer: fake }`, or pairs such as `[[Mailer, fake]]`.
 *
 * @example
 * const overrides: Overrides = [[Mailer, fake]];
 */
export type Overrides = IsTyped extends true
  ? | OverridesByKey
    | Iterable<{ [K in keyof Keys]: readonly [K, Shape<Keys[K]>] }[keyof Keys] | readonly [Class | Unchecked, unknown]>
  : { readonly [key: string | symbol]: unknown } | Iterable<readonly [Token, unknown]>;

type OverridesByKey = { readonly [K in keyof Keys]?: Shape<Keys[K]> } & { readonly [key: Unchecked]: unknown };

/** `void` if a parameter or field accepts what is injected, else an explanation, which the compiler then shows. */
export type Accepts<I, Declared> = IsTyped extends false
  ? void
  : true extends Fits<Injected<I>, Declared>
    ? void
    : {
        error: 'The declared type does not accept what @Inject gives';
        token: I;
        gives: Injected<I>[0];
        declared: Declared;
      };

type Fits<Boxed, Declared> = Boxed extends [Declared] ? true : false;

/** What an injection gives, boxed; one box for each slice that types the key its own way. Unknown types are `never`. */
type Injected<I> = I extends keyof Keys
  ? [Keys[I]] | InSlices<I, SliceKeys[keyof SliceKeys]>
  : I extends Class<infer Instance>
    ? [Instance]
    : I extends Lazy<infer Inner>
      ? Deferred<Injected<Inner>>
      : I extends All<infer Prefix>
        ? [{ [K in keyof Keys as K extends `${Prefix}.${infer Rest}` ? Rest : never]: Keys[K] }]
        : I extends ForwardRef<infer Inner>
          ? Injected<Inner>
          : [never];

type InSlices<K, Declared> = Declared extends unknown ? (K extends keyof Declared ? [Declared[K]] : never) : never;

type Deferred<Boxed> = Boxed extends [infer Value] ? [() => Value] : never;
