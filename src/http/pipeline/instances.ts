import { dependenciesOf, scopeOf, type Constructor, type Slice, type Token } from '../../index';
import type { RequestContext } from '../context/request-context';

/** Gives the instance of a guard or a pipe for one request. It is a promise only if something must start first. */
export type InstanceGetter<T> = (context: RequestContext) => T | Promise<T>;

// Each fork has slices of its own, so what is built here never passes from one test to another.
const unregistered = new WeakMap<Slice, Map<Constructor, unknown>>();

/** What a guard or a pipe may resolve: itself if the slice can see it, or else its dependencies. */
export function tokensToResolve(slice: Slice, given: object): Token[] {
  if (typeof given !== 'function') return [];
  const Class = given as Constructor;
  return slice.has(Class) ? [Class] : visibleDependencies(slice, Class, true);
}

/** A class that no module registers is built in the controller's slice, once unless its scope says otherwise. */
export function instanceGetter<T extends object>(slice: Slice, given: T | Constructor<T>): InstanceGetter<T> {
  if (typeof given !== 'function') return () => given;
  const Class = given as Constructor<T>;
  if (slice.has(Class)) return (context) => context.resolve(Class) as T | Promise<T>;
  const tokens = visibleDependencies(slice, Class, false);
  if (scopeOf(Class) !== 'singleton') {
    return (context) => build(context, Class, tokens);
  }
  return (context) =>
    (unregistered.get(context.slice)?.get(Class) as T | undefined) ?? buildOnce(context, Class, tokens);
}

function buildOnce<T>(context: RequestContext, Class: Constructor<T>, tokens: readonly Token[]): T | Promise<T> {
  // An instance with request-scoped dependencies must not be kept for the next request.
  if (context.scope && tokens.some((token) => context.slice.needsScope(token))) return build(context, Class, tokens);
  const built = unregistered.get(context.slice) ?? new Map<Constructor, unknown>();
  const instance = build(context, Class, tokens);
  unregistered.set(context.slice, built.set(Class, instance));
  if (instance instanceof Promise) {
    instance.then(
      (ready) => built.set(Class, ready),
      () => built.delete(Class),
    );
  }
  return instance;
}

function build<T>(context: RequestContext, Class: Constructor<T>, tokens: readonly Token[]): T | Promise<T> {
  if (tokens.length === 0) return context.slice.build(Class);
  return (async () => {
    const pairs: [Token, unknown][] = [];
    for (const token of tokens) pairs.push([token, await context.resolve(token)]);
    return context.slice.build(Class, pairs);
  })();
}

function visibleDependencies(slice: Slice, Class: Constructor, withLazy: boolean): Token[] {
  return dependenciesOf(Class).flatMap(({ token, kind }): Token[] => {
    if (kind === 'all') return slice.keys().filter((key) => key.startsWith(`${String(token)}.`));
    return (withLazy || kind === 'direct') && slice.has(token) ? [token] : [];
  });
}
