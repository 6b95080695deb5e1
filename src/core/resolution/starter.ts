import { withTimeout } from '../../common/timeout';
import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import type { ConstructionSite } from '../lifecycle/construction-site';
import { watchEnclosingHooks, type HookCall } from '../lifecycle/hook-calls';
import type { Instance } from '../lifecycle/instance';
import { startFailed, startTimedOut, stopped } from '../lifecycle/run-time-errors';
import { runStartSteps, type Unstarted } from '../lifecycle/start-steps';
import { warnOfStopFailures } from '../lifecycle/stop-failures';
import type { Binding } from '../modules/binding';
import { labelOf, type ResolutionPath } from '../modules/resolution-path';

/**
 * How long one singleton took to start, in milliseconds. `start` counts from the first start of its app.
 *
 * @example
 * const slowest = app.timings().toSorted((one, other) => other.duration - one.duration)[0];
 */
export interface StartTiming {
  readonly slice: string;
  /** Its key or class, or `provider <name>`. */
  readonly name: string;
  readonly step: 'prepare' | 'start' | 'onModuleInit' | 'onApplicationBootstrap';
  readonly start: number;
  readonly duration: number;
}

/** Starts the values of one app or fork that cannot be used at once, and keeps each when it is ready. */
export class Starter {
  readonly #timings: StartTiming[] = [];

  constructor(
    private readonly sharing: ForkSharing,
    private readonly startTimeout: number,
    private readonly siteOf: (binding: Binding) => ConstructionSite,
    private readonly original?: Starter,
  ) {}

  get timings(): StartTiming[] {
    const first = Math.min(...this.#timings.map(({ start }) => start));
    return this.#timings
      .map((timing) => ({ ...timing, start: timing.start - first }))
      .sort((one, other) => one.start - other.start);
  }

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
    const run = (): Promise<Instance> => runStartSteps(unstarted, lifetime, lifetimes.claims);
    const step = binding.recipe.kind === 'class' && binding.recipe.prepares !== undefined ? 'prepare' : 'start';
    const steps = this.#timed(binding, step, unstarted.since, () => lifetime.runHooksOf(binding, run));
    let starting = this.#keepWhenReady(steps, unstarted.path, scope);
    if (binding.scope !== 'transient') starting = lifetime.starting.add(binding, starting);
    return lifetime.track(scope ? starting.finally(() => lifetimes.openScopes.removeIfIdle(scope)) : starting);
  }

  /** Calls a hook that comes after an instance's own start. */
  callHook({ binding, hooks }: Instance, hook: 'onModuleInit' | 'onApplicationBootstrap'): Promise<void> {
    const path = { binding, parent: undefined };
    const call = async (): Promise<void> => {
      try {
        await hooks![hook]!();
      } catch (error) {
        throw startFailed(path, error);
      }
    };
    const calling = this.#timed(binding, hook, undefined, () => this.sharing.lifetimes.own.runHooksOf(binding, call));
    return this.#withStartTimeout(calling, path);
  }

  /** Calls the `onModuleInit` hooks that phased instances are waiting for, or those of them that match. */
  runDeferredInits(matches: (binding: Binding) => boolean = () => true): Promise<void> | undefined {
    const lifetime = this.sharing.lifetimes.own;
    if (lifetime.deferredInits.isEmpty) return undefined;
    // A hook or factory that resolves something would wait for itself. Whoever waits for that hook runs them later.
    if (watchEnclosingHooks()().some(({ awaitedBy }) => awaitedBy === lifetime)) return undefined;
    return lifetime.track(lifetime.deferredInits.run((instance) => this.callHook(instance, 'onModuleInit'), matches));
  }

  #timed<T>(
    binding: Binding,
    step: StartTiming['step'],
    since: number | undefined,
    work: () => Promise<T>,
  ): Promise<T> {
    if (binding.scope !== 'singleton') return work();
    const start = since ?? performance.now();
    const record = (): void =>
      void this.#timings.push({
        slice: binding.slice.name,
        name: labelOf(binding),
        step,
        start,
        duration: performance.now() - start,
      });
    const working = work();
    working.then(record, record);
    return working;
  }

  /** Rejects if the work outlasts `startTimeout`. */
  #withStartTimeout<T>(work: Promise<T>, path: ResolutionPath): Promise<T> {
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
      const instance = await this.#withStartTimeout(steps, path);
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
