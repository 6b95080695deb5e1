import type { Binding, ProviderRecipe } from '../graph/binding';
import type { Container } from './container';
import { throwIfAny, type StopFailure } from './lifetime';
import { retire, withDependants } from './retirement';
import { awaitStop } from './self-wait';

/**
 * Runs one provider's steps by hand.
 *
 * @example
 * await app.provider('db').start();
 */
export interface ProviderHandle {
  readonly state: 'idle' | 'prepared' | 'started' | 'stopped';
  prepare(): Promise<void>;
  /** Prepares it too, if that is still to do. */
  start(): Promise<void>;
  /** Stops what was built on it, then the provider. Whatever needs it later starts it anew. */
  stop(): Promise<void>;
}

export function createProviderHandle(asker: Container, provider: Binding): ProviderHandle {
  const { instance } = provider.recipe as ProviderRecipe;
  const run = async (binding: Binding): Promise<void> => {
    if (!asker.overrides.has(provider)) await asker.resolve(binding);
  };
  const stop = async (): Promise<StopFailure[]> => {
    await asker.lifetime.settle();
    const isOwn = asker.lifetime.owned.some(({ binding }) => binding === provider);
    if (!isOwn || asker.state !== 'live') return [];
    const affected = withDependants(asker, [provider, instance]);
    return retire(asker, ({ binding }) => affected.has(binding));
  };
  return {
    get state() {
      let container = asker;
      if (container.overrides.has(provider)) return 'idle';
      while (!container.hasUsed(provider) && container.sharing.shares(provider)) container = container.parent!;
      if (container.values.has(provider)) return 'started';
      if (container.values.has(instance)) return 'prepared';
      return container.hasUsed(provider) ? 'stopped' : 'idle';
    },
    prepare: () => run(instance),
    start: () => run(provider),
    stop: async () => throwIfAny(await awaitStop(stop, (awaitedBy) => awaitedBy === asker)),
  };
}
