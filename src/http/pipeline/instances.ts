import { WiringError, dependenciesOf, scopeOf, type Constructor, type Slice, type Token } from '../../index';
import type { RequestContext } from '../context/request-context';
import { Reflector } from '../enhancers/metadata';

/** Gives the instance of an enhancer for one request. It is a promise only if something must start first. */
export type InstanceGetter<T> = (context: Resolver) => T | Promise<T>;

type Resolver = Pick<RequestContext, 'resolve'>;

// Each fork has slices of its own, so what is built here never passes from one test to another.
const unregistered = new WeakMap<Slice, Map<Constructor, unknown>>();
const registeredForOverride = new WeakSet<Constructor>();

/** What an enhancer may resolve: itself if the slice can see it, or else its dependencies. */
export function tokensToResolve(slice: Slice, given: object): Token[] {
  if (typeof given !== 'function') return [];
  const Class = given as Constructor;
  return slice.has(Class) ? [Class] : visibleDependencies(slice, Class, true);
}

/** A class that no module lists is built in the slice that uses it, once unless its scope says otherwise. */
export function instanceGetter<T extends object>(slice: Slice, given: T | Constructor<T>): InstanceGetter<T> {
  if (typeof given !== 'function') return () => given;
  const Class = given as Constructor<T>;
  if (!slice.has(Class)) return unlistedGetter(slice, Class);
  const resolve: InstanceGetter<T> = (context) => context.resolve(Class, slice) as T | Promise<T>;
  if (!registeredForOverride.has(Class) || !takesScopeFromDependencies(slice, Class)) return resolve;
  // The container refuses such a class where no override replaces it, though it works as long as nothing lists it.
  const unlisted = unlistedGetter(slice, Class);
  return (context) => {
    try {
      return resolve(context);
    } catch (error) {
      if (!(error instanceof WiringError)) throw error;
      return unlisted(context);
    }
  };
}

/** Gives a class that no module lists a binding, which an override can replace. */
export function registerForOverride(slice: Slice, Class: Constructor): void {
  if (slice.has(Class)) return;
  registeredForOverride.add(Class);
  slice.register(Class);
}

/** Nest's enhancers ask for its `Reflector` by class or by name. Outside `fromNest` an unlisted one gets ours. */
export function isNestReflector(token: Token): boolean {
  if (typeof token !== 'function') return token === 'Reflector';
  return token.name === 'Reflector' && 'getAllAndOverride' in token.prototype;
}

function unlistedGetter<T>(slice: Slice, Class: Constructor<T>): InstanceGetter<T> {
  const tokens = visibleDependencies(slice, Class, false);
  const reflectors = dependenciesOf(Class).flatMap(({ token }): [Token, unknown][] =>
    isNestReflector(token) && !slice.has(token) ? [[token, new Reflector()]] : [],
  );
  const build = (context: Resolver): T | Promise<T> => {
    if (tokens.length === 0) return slice.build(Class, reflectors);
    return (async () => {
      const pairs: [Token, unknown][] = [...reflectors];
      for (const token of tokens) pairs.push([token, await context.resolve(token, slice)]);
      return slice.build(Class, pairs);
    })();
  };
  // An instance with request-scoped dependencies must not be kept for the next request.
  if (scopeOf(Class) !== 'singleton' || takesScopeFromDependencies(slice, Class)) return build;
  return (context) => (unregistered.get(slice)?.get(Class) as T | undefined) ?? keep(slice, Class, build(context));
}

function keep<T>(slice: Slice, Class: Constructor<T>, instance: T | Promise<T>): T | Promise<T> {
  const built = unregistered.get(slice) ?? new Map<Constructor, unknown>();
  unregistered.set(slice, built.set(Class, instance));
  if (instance instanceof Promise) {
    instance.then(
      (ready) => built.set(Class, ready),
      () => built.delete(Class),
    );
  }
  return instance;
}

function takesScopeFromDependencies(slice: Slice, Class: Constructor): boolean {
  return (
    scopeOf(Class) === 'singleton' && visibleDependencies(slice, Class, false).some((token) => slice.needsScope(token))
  );
}

function visibleDependencies(slice: Slice, Class: Constructor, withLazy: boolean): Token[] {
  return dependenciesOf(Class).flatMap(({ token, kind }): Token[] => {
    if (kind === 'all') return slice.keys().filter((key) => key.startsWith(`${String(token)}.`));
    return (withLazy || kind === 'direct') && slice.has(token) ? [token] : [];
  });
}
