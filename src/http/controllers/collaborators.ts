import { dependenciesOf, scopeOf, type Constructor, type Slice, type Token } from '../../index';
import type { Exchange } from '../exchange';

/** Gives a guard or a pipe for one request, in a promise only if something must start first. */
export type Finder<T> = (exchange: Exchange) => T | Promise<T>;

// Each fork has slices of its own, so what is built here never passes from one test to another.
const unregistered = new WeakMap<Slice, Map<Constructor, unknown>>();

/** What a guard or a pipe may resolve: itself if the slice can see it, or else its dependencies. */
export function tokensOf(slice: Slice, given: object): Token[] {
  if (typeof given !== 'function') return [];
  const Class = given as Constructor;
  return slice.has(Class) ? [Class] : visibleDependencies(slice, Class, true);
}

/** A class that no module registers is built in the controller's slice, once unless its scope says otherwise. */
export function finderOf<T extends object>(slice: Slice, given: T | Constructor<T>): Finder<T> {
  if (typeof given !== 'function') return () => given;
  const Class = given as Constructor<T>;
  if (slice.has(Class)) return (exchange) => exchange.resolve(Class) as T | Promise<T>;
  const tokens = visibleDependencies(slice, Class, false);
  if (scopeOf(Class) !== 'singleton') {
    return (exchange) => build(exchange, Class, tokens);
  }
  return (exchange) =>
    (unregistered.get(exchange.slice)?.get(Class) as T | undefined) ?? buildOnce(exchange, Class, tokens);
}

function buildOnce<T>(exchange: Exchange, Class: Constructor<T>, tokens: readonly Token[]): T | Promise<T> {
  // What holds one request's values must not serve the next.
  if (exchange.scope && tokens.some((token) => exchange.slice.needsScope(token))) return build(exchange, Class, tokens);
  const built = unregistered.get(exchange.slice) ?? new Map<Constructor, unknown>();
  const instance = build(exchange, Class, tokens);
  unregistered.set(exchange.slice, built.set(Class, instance));
  if (instance instanceof Promise) {
    instance.then(
      (ready) => built.set(Class, ready),
      () => built.delete(Class),
    );
  }
  return instance;
}

function build<T>(exchange: Exchange, Class: Constructor<T>, tokens: readonly Token[]): T | Promise<T> {
  if (tokens.length === 0) return exchange.slice.build(Class);
  return (async () => {
    const pairs: [Token, unknown][] = [];
    for (const token of tokens) pairs.push([token, await exchange.resolve(token)]);
    return exchange.slice.build(Class, pairs);
  })();
}

function visibleDependencies(slice: Slice, Class: Constructor, withLazy: boolean): Token[] {
  return dependenciesOf(Class).flatMap(({ token, kind }): Token[] => {
    if (kind === 'all') return slice.keys().filter((key) => key.startsWith(`${String(token)}.`));
    return (withLazy || kind === 'direct') && slice.has(token) ? [token] : [];
  });
}
