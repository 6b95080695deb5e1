import type { Binding } from '../modules/binding';
import type { ConstructionSite } from './construction-site';
import { runHook } from './hook-calls';
import type { HookClaims } from './hook-claims';
import type { Instance, ProviderSteps } from './instance';
import { PendingInstances } from './pending-instances';
import type { StopFailure } from './stop-failures';

/** For each `dispose` function, the objects that it has been called with. */
type Disposed = Map<unknown, Set<unknown>>;

/** What an app, a fork or a request scope is starting or has started, and must stop. */
export class Lifetime {
  /** In the order in which they became ready. */
  readonly #owned: Instance[] = [];
  /** The bindings that are being built or started, so that concurrent calls share one value. */
  readonly building = new PendingInstances();
  readonly starting = new PendingInstances();
  readonly #running = new Set<Promise<unknown>>();
  #isClosed = false;
  #closing: Promise<StopFailure[]> | undefined;

  constructor(
    readonly kind: 'app' | 'scope',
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

  own(instance: Instance): void {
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
    // The search begins anew each time, since a step may build something more.
    for (let index; (index = this.#owned.findLastIndex(matches)) >= 0;) {
      failures.push(...(await this.stop(this.#owned.splice(index, 1)[0]!, disposed)));
    }
    return failures;
  }

  /** Runs the stop steps of one instance. */
  stop(instance: Instance, disposed: Disposed = new Map()): Promise<StopFailure[]> {
    const { binding } = instance;
    const steps = this.#stopStepsOf(instance, disposed);
    this.claims.release(instance);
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

  #stopStepsOf({ binding: { recipe }, value, hooks }: Instance, disposed: Disposed): (() => unknown)[] {
    const steps: (() => unknown)[] = [];
    if (recipe.kind === 'provider') steps.push(() => (value as ProviderSteps).stop?.());
    const dispose = recipe.kind === 'factory' ? recipe.entry.dispose : undefined;
    if (dispose && !disposed.get(dispose)?.has(value)) {
      if (Object(value) === value) disposed.set(dispose, (disposed.get(dispose) ?? new Set()).add(value));
      steps.push(() => dispose(value));
    }
    if (hooks) steps.push(() => hooks.onModuleDestroy?.());
    if (hooks && this.kind === 'app') {
      steps.push(
        () => hooks.beforeApplicationShutdown?.(),
        () => hooks.onApplicationShutdown?.(),
      );
    }
    return steps;
  }
}
