import { withTimeout } from '../../common/timeout';
import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import type { ConstructionSite } from '../lifecycle/construction-site';
import type { HookCall } from '../lifecycle/hook-calls';
import type { Instance } from '../lifecycle/instance';
import { startTimedOut, stopped } from '../lifecycle/run-time-errors';
import { runStartSteps, type Unstarted } from '../lifecycle/start-steps';
import { warnOfStopFailures } from '../lifecycle/stop-failures';
import type { Binding } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';

/** Starts the values of one app or fork that cannot be used at once, and keeps each when it is ready. */
export class Starter {
  constructor(
    private readonly sharing: ForkSharing,
    private readonly startTimeout: number,
    private readonly siteOf: (binding: Binding) => ConstructionSite,
    private readonly original?: Starter,
  ) {}

  /** Runs a start once for all who wait. `factoryCall` is the call of the factory, if that is still running. */
  start(unstarted: Unstarted, scope: ScopeStore | undefined, factoryCall?: HookCall): Promise<Instance> {
    const { binding } = unstarted.path;
    if (!binding.starts && this.sharing.handToOriginal(binding)) {
      // From here on the factory works for the original, which must see none of the fork's overrides.
      if (factoryCall) factoryCall.site = this.original!.siteOf(binding);
      return this.original!.start(unstarted, scope, factoryCall);
    }
    const { lifetimes } = this.sharing;
    const lifetime = lifetimes.of(scope);
    if (scope) lifetimes.openScopes.add(scope);
    const steps = lifetime.runHooksOf(binding, () => runStartSteps(unstarted, lifetime, lifetimes.claims));
    let starting = this.#keepWhenReady(steps, unstarted.path, scope);
    if (binding.scope !== 'transient') starting = lifetime.starting.add(binding, starting);
    return lifetime.track(scope ? starting.finally(() => lifetimes.openScopes.removeIfIdle(scope)) : starting);
  }

  /** Rejects if the work outlasts `startTimeout`. */
  withStartTimeout<T>(work: Promise<T>, path: ResolutionPath): Promise<T> {
    return withTimeout(work, this.startTimeout, () => {
      const { recipe } = path.binding;
      // The pending start still uses the provider's object, so another try needs one of its own.
      if (recipe.kind === 'provider') this.sharing.store.remove(({ binding }) => binding === recipe.instance);
      return startTimedOut(path, this.startTimeout);
    });
  }

  async #keepWhenReady(
    steps: Promise<Instance>,
    path: ResolutionPath,
    scope: ScopeStore | undefined,
  ): Promise<Instance> {
    const { store, lifetimes } = this.sharing;
    const lifetime = lifetimes.of(scope);
    try {
      if (lifetime.isClosed) throw stopped();
      const instance = await this.withStartTimeout(steps, path);
      store.keep(instance, scope);
      lifetimes.adopt(instance, scope);
      return instance;
    } catch (error) {
      // Nobody waits for it now, so a start that succeeds after all is stopped at once.
      void steps.then((late) => lifetime.stop(late)).then(warnOfStopFailures, () => {});
      throw error;
    }
  }
}
