import { stopInstances, withDependants } from '../instances/stop-dependants';
import { awaitStop } from '../lifecycle/self-wait';
import { throwStopFailures, type StopFailure } from '../lifecycle/stop-failures';
import type { Binding, ProviderRecipe } from '../modules/binding';
import type { Container } from './container';

/**
 * Runs one provider's steps by hand.
 *
 * @example
 * await app.provider('db').start();
 */
export interface ProviderHandle {
  readonly state: 'idle' | 'prepared' | 'started' | 'stopped';
  /** After it, `get` gives the `@Provides` fields that are set so far. What injects them still waits for the start. */
  prepare(): Promise<void>;
  /** Prepares it too, if that is still to do. */
  start(): Promise<void>;
  /** Stops what was built on it, then the provider. Whatever needs it later starts it anew. */
  stop(): Promise<void>;
}

export function createProviderHandle(container: Container, provider: Binding): ProviderHandle {
  const { store, lifetimes, sharing, resolver } = container;
  const prepared = (provider.recipe as ProviderRecipe).instance;
  const isOverridden = (): boolean => store.overrides.has(provider);
  const stop = async (): Promise<StopFailure[]> => {
    await lifetimes.own.settle();
    if (!lifetimes.own.owns(provider) || !lifetimes.isLive) return [];
    const affected = withDependants(sharing, [provider, prepared]);
    return stopInstances(sharing, ({ binding }) => affected.has(binding));
  };
  return {
    get state() {
      if (isOverridden()) return 'idle';
      let owner = container;
      while (!owner.store.hasUsed(provider) && owner.sharing.shares(provider)) owner = owner.original!;
      if (owner.store.has(provider)) return 'started';
      if (owner.store.has(prepared)) return 'prepared';
      return owner.store.hasUsed(provider) ? 'stopped' : 'idle';
    },
    prepare: async () => void (isOverridden() || (await resolver.prepareProvider(provider))),
    start: async () => void (isOverridden() || (await resolver.resolve(provider))),
    stop: async () => throwStopFailures(await awaitStop(stop, (lifetime) => lifetime === lifetimes.own)),
  };
}
