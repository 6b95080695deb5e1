import type { Graph } from '../graph/graph';
import { reachable } from '../graph/reachable';
import type { Binding } from '../modules/binding';
import type { ConstructionSite } from './construction-site';
import { DeferredInits } from './deferred-inits';
import { runHook } from './hook-calls';
import type { HookClaims } from './hook-claims';
import type { Instance, ProviderSteps } from './instance';
import { PendingInstances } from './pending-instances';
import { byPhase, isPhased } from './phases';
import type { StopFailure } from './stop-failures';

const STOP_HOOKS = ['onModuleDestroy', 'beforeApplicationShutdown', 'onApplicationShutdown'] as const;

/** For each `dispose` function, the objects that it has been called with. */
type Disposed = Map<unknown, Set<unknown>>;

/** What an app, a fork or a request scope is starting or has started, and must stop. */
export class Lifetime {
  /** In the order in which they became ready. */
  readonly #owned: Instance[] = [];
  /** The bindings that are being built or started, so that concurrent calls share one value. */
  readonly building = new PendingInstances();
  readonly starting = new PendingInstances();
  readonly deferredInits = new DeferredInits();
  readonly #running = new Set<Promise<unknown>>();
  #isClosed = false;
  #closing: Promise<StopFailure[]> | undefined;

  constructor(
    readonly kind: 'app' | 'scope',
    private readonly graph: Graph,
    private readonly claims: HookClaims,
    private readonly siteOf: (binding: Binding) => ConstructionSite,
  ) {}

  get owned(): readonly Instance[] {
    return this.#owned;
  }

  /** Whether it is too late for anything to start. */
  get isClosed(): boolean {
    return this.#isClosed;
  }

  add(instance: Instance): void {
    this.#owned.push(instance);
  }

  owns(binding: Binding): boolean {
    return this.#owned.some((instance) => instance.binding === binding);
  }

  /** Runs a binding's hooks, or a provider's steps. */
  runHooksOf<T>(binding: Binding, work: () => Promise<T>): Promise<T> {
    return runHook({ site: this.siteOf(binding), awaitedBy: this }, work);
  }

  /** Makes `settle` and `close` wait for this work. */
  track<T>(work: Promise<T>): Promise<T> {
    const done = (): void => void this.#running.delete(work);
    this.#running.add(work);
    work.then(done, done);
    return work;
  }

  async settle(): Promise<void> {
    if (this.#running.size > 0) await Promise.allSettled(this.#running);
  }

  /** Stops everything. Safe to repeat: a later call waits too, and only the first hears of failures. */
  close(): Promise<StopFailure[]> {
    return this.#closing ? this.#closing.then(() => []) : (this.#closing = this.#close());
  }

  /** Stops what matches, last first. A step that throws does not skip the rest. */
  async stopMatching(matches: (instance: Instance) => boolean): Promise<StopFailure[]> {
    const failures: StopFailure[] = [];
    const disposed: Disposed = new Map();
    const stopEach = async (isDue: (instance: Instance) => boolean): Promise<void> => {
      // The search begins anew each time, since a step may build something more.
      for (let index; (index = this.#owned.findLastIndex(isDue)) >= 0;) {
        failures.push(...(await this.stop(this.#owned.splice(index, 1)[0]!, disposed)));
      }
    };
    const phased = this.#owned.filter((instance) => isPhased(instance.binding) && instance.hooks && matches(instance));
    if (phased.length > 0) {
      const needed = new Set(
        reachable(
          this.graph,
          phased.map(({ binding }) => binding),
          () => false,
        ),
      );
      await stopEach((instance) => matches(instance) && !needed.has(instance.binding));
      failures.push(...(await this.#runStopPhases(phased)));
    }
    await stopEach(matches);
    return failures;
  }

  /** Runs the stop steps of one instance. */
  stop(instance: Instance, disposed: Disposed = new Map()): Promise<StopFailure[]> {
    this.claims.release(instance);
    return this.#runSteps(instance.binding, this.#stopStepsOf(instance, disposed));
  }

  /** Each hook runs everywhere before the next. What never got through `onModuleInit` hears none. */
  async #runStopPhases(instances: readonly Instance[]): Promise<StopFailure[]> {
    const groups = byPhase(
      instances.filter((instance) => !this.deferredInits.remove(instance)),
      'stop',
    ).reverse();
    const failures: StopFailure[] = [];
    for (const hook of STOP_HOOKS) {
      for (const group of groups) {
        const due = group.filter(({ hooks }) => hooks![hook]);
        const calls = due.map(({ binding, hooks }) => this.#runSteps(binding, [() => hooks![hook]!()]));
        if (calls.length > 0) failures.push(...(await Promise.all(calls)).flat());
      }
    }
    return failures;
  }

  #runSteps(binding: Binding, steps: readonly (() => unknown)[]): Promise<StopFailure[]> {
    return this.runHooksOf(binding, async () => {
      const failures: StopFailure[] = [];
      for (const step of steps) {
        try {
          await step();
        } catch (error) {
          failures.push({ binding, error });
        }
      }
      return failures;
    });
  }

  async #close(): Promise<StopFailure[]> {
    await this.settle();
    this.#isClosed = true;
    await this.settle();
    return this.stopMatching(() => true);
  }

  #stopStepsOf({ binding, value, hooks }: Instance, disposed: Disposed): (() => unknown)[] {
    const { recipe } = binding;
    const steps: (() => unknown)[] = [];
    if (recipe.kind === 'provider') steps.push(() => (value as ProviderSteps).stop?.());
    const dispose = recipe.kind === 'factory' ? recipe.entry.dispose : undefined;
    if (dispose && !disposed.get(dispose)?.has(value)) {
      if (Object(value) === value) disposed.set(dispose, (disposed.get(dispose) ?? new Set()).add(value));
      steps.push(() => dispose(value));
    }
    const due = !hooks || isPhased(binding) ? [] : this.kind === 'app' ? STOP_HOOKS : STOP_HOOKS.slice(0, 1);
    for (const hook of due) steps.push(() => hooks![hook]?.());
    return steps;
  }
}
