import type { NestCore } from '../reading/nest-core';
import type { ModuleNode } from '../reading/module-graph';
import type { CustomProvider, NestProvider } from '../reading/providers';

// Nest knows no forks, so its modules never say what may be shared between them. This file works that out.

const STOP_HOOKS = ['onModuleDestroy', 'beforeApplicationShutdown', 'onApplicationShutdown'];

/**
 * The tokens of the cache and of the throttler's counts. The first has an async factory and the second a guard with
 * `onModuleInit`, so both would be shared like a pool. But one test must not see what another has cached or used up.
 */
const STORES: readonly unknown[] = ['CACHE_MANAGER', 'ThrottlerStorage'];

/**
 * A module that discovers providers fills its own registries and emitters with one fork's instances, so all of it is
 * made anew for each fork. So is whatever has work to do at each boot. So are the modules with a store in `STORES`.
 */
export function isPerFork(module: ModuleNode, provider: NestProvider, core: NestCore): boolean {
  const discovers = ({ needs }: NestProvider): boolean =>
    needs.some(({ token }) => token === core.DiscoveryService || token === core.ModulesContainer);
  return (
    hasHook(provider, ['onApplicationBootstrap']) ||
    module.providers.some(discovers) ||
    module.providers.some(({ token }) => STORES.includes(typeof token === 'symbol' ? token.description : token))
  );
}

/**
 * The classes of a factory's own module that may close its value in a stop hook. A fork that shares a pool must not
 * have a closer of its own, and the app that opened the pool must have one.
 */
export function closersOf(module: ModuleNode, provider: NestProvider, core: NestCore): NestProvider[] {
  if (!(provider.declared as CustomProvider).useFactory) return [];
  return module.providers.filter(
    (other) =>
      (hasHook(other, STOP_HOOKS) && other.needs.some(({ token }) => token === provider.token)) ||
      (isAsyncFactory(provider) && closesThroughModuleRef(other, core)),
  );
}

/** As the core modules of TypeORM and Mongoose do: they ask `ModuleRef` for the connection only to close it. */
export function closesThroughModuleRef(provider: NestProvider, core: NestCore): boolean {
  const hasOnlyStopHooks =
    hasHook(provider, STOP_HOOKS) && !hasHook(provider, ['onModuleInit', 'onApplicationBootstrap']);
  return provider.role === 'module' && hasOnlyStopHooks && provider.needs.some(({ token }) => token === core.ModuleRef);
}

export function isAsyncFactory({ declared }: NestProvider): boolean {
  return Object((declared as CustomProvider).useFactory)[Symbol.toStringTag] === 'AsyncFunction';
}

function hasHook({ Class }: NestProvider, hooks: readonly string[]): boolean {
  return Class !== undefined && hooks.some((hook) => hook in Class.prototype);
}
