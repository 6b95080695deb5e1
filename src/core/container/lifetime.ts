import { lines, reasonOf } from '../errors/wording';
import type { Binding } from '../graph/binding';
import { nameOf } from '../graph/fault';
import type { Held, Steps } from './held';

/** A step of stopping that threw. */
export interface StopFailure {
  /** None for a step of `beforeStop`. */
  readonly binding?: Binding;
  readonly error: unknown;
}

/** What an app, a fork or a request scope has started, and must stop. */
export class Lifetime {
  /** In the order in which they became ready. */
  readonly owned: Held[] = [];
  /** What is on its way, so that concurrent calls share one value. */
  readonly building = new Map<Binding, Promise<Held>>();
  readonly starting = new Map<Binding, Promise<Held>>();
  /** Nothing may start any more. */
  closed = false;
  #closing: Promise<StopFailure[]> | undefined;
  readonly #running = new Set<Promise<unknown>>();

  constructor(
    readonly kind: 'app' | 'scope',
    /** Objects whose hooks some binding answers for, across the app and its forks. */
    private readonly claimed: WeakSet<object>,
    private readonly runHooks: (binding: Binding, work: () => Promise<void>) => Promise<void>,
  ) {}

  /** Closing waits for this work. */
  track<T>(work: Promise<T>): Promise<T> {
    const done = (): void => void this.#running.delete(work);
    this.#running.add(work);
    work.then(done, done);
    return work;
  }

  async settle(): Promise<void> {
    if (this.#running.size > 0) await Promise.allSettled(this.#running);
  }

  /** Safe to repeat: a later call waits too, and only the first hears of failures. */
  close(): Promise<StopFailure[]> {
    return this.#closing ? this.#closing.then(() => []) : (this.#closing = this.#close());
  }

  async #close(): Promise<StopFailure[]> {
    await this.settle();
    this.closed = true;
    await this.settle();
    return this.release(() => true);
  }

  /** Stops what matches, last first. A step that throws does not skip the rest. */
  async release(matches: (held: Held) => boolean): Promise<StopFailure[]> {
    const failures: StopFailure[] = [];
    const disposed = new Map<unknown, Set<unknown>>();
    // The search begins anew each time, since a step may build something more.
    for (let index; (index = this.owned.findLastIndex(matches)) >= 0;) {
      failures.push(...(await this.stop(this.owned.splice(index, 1)[0]!, disposed)));
    }
    return failures;
  }

  async stop({ binding, value, hooks }: Held, disposed = new Map<unknown, Set<unknown>>()): Promise<StopFailure[]> {
    const { recipe } = binding;
    const steps: (() => unknown)[] = [];
    if (recipe.kind === 'provider') steps.push(() => (value as Steps).stop?.());
    const dispose = recipe.kind === 'factory' ? recipe.entry.dispose : undefined;
    if (dispose && !disposed.get(dispose)?.has(value)) {
      if (Object(value) === value) disposed.set(dispose, (disposed.get(dispose) ?? new Set()).add(value));
      steps.push(() => dispose(value));
    }
    if (hooks) {
      this.claimed.delete(hooks);
      steps.push(() => hooks.onModuleDestroy?.());
      if (this.kind === 'app')
        steps.push(
          () => hooks.beforeApplicationShutdown?.(),
          () => hooks.onApplicationShutdown?.(),
        );
    }
    const failures: StopFailure[] = [];
    await this.runHooks(binding, async () => {
      for (const step of steps) {
        try {
          await step();
        } catch (error) {
          failures.push({ binding, error });
        }
      }
    });
    return failures;
  }
}

export function throwIfAny(failures: readonly StopFailure[]): void {
  if (failures.length === 0) return;
  const errors = failures.map(({ error }) => error);
  throw Object.assign(new AggregateError(errors, describeFailures(failures)), { code: 'STOP_FAILED' });
}

/** For failures that have no caller left to receive them. */
export function warnOf(failures: readonly StopFailure[]): void {
  if (failures.length > 0) process.emitWarning(describeFailures(failures), { code: 'STOP_FAILED' });
}

function describeFailures(failures: readonly StopFailure[]): string {
  return lines(
    ...failures.map(
      ({ binding, error }) => `Stopping ${binding ? nameOf(binding) : 'the app'} failed: ${reasonOf(error)}`,
    ),
  );
}
