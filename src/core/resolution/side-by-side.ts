import type { Graph } from '../graph/graph';
import { needsOf } from '../graph/reachable';
import { isPhased } from '../lifecycle/phases';
import type { Binding } from '../modules/binding';

/**
 * Builds singletons, each as soon as all that it needs is ready. `bindings` has dependencies first. At most `limit`
 * wait for a start at one time, not counting phased ones. After a failure nothing more begins, and the failure is thrown
 * once what has begun has ended.
 */
export async function buildSideBySide(
  graph: Graph,
  bindings: readonly Binding[],
  limit: number,
  build: (binding: Binding) => unknown,
): Promise<void> {
  /** None of these rejects. */
  const unfinished = new Map<Binding, Promise<unknown>>();
  const slots = new Slots(limit);
  let failure: { error: unknown } | undefined;
  const fail = (error: unknown): void => void (failure ??= { error });

  const attempt = (binding: Binding): Promise<unknown> | undefined => {
    if (failure || binding.scope !== 'singleton') return undefined;
    try {
      const building = build(binding);
      return building instanceof Promise ? building.catch(fail) : undefined;
    } catch (error) {
      return void fail(error);
    }
  };
  const begin = (binding: Binding): Promise<unknown> | undefined =>
    isPhased(binding) ? attempt(binding) : slots.run(() => attempt(binding));

  for (const binding of bindings) {
    const needs = unfinished.size > 0 ? needsOf(graph, binding).flatMap((need) => unfinished.get(need!) ?? []) : [];
    const work = needs.length > 0 ? Promise.all(needs).then(() => begin(binding)) : begin(binding);
    if (work) unfinished.set(binding, work);
  }
  await Promise.all(unfinished.values());
  if (failure) throw failure.error;
}

/** Lets a limited number of tasks be unfinished at one time. The rest wait their turn, in order. */
class Slots {
  #free: number;
  readonly #queue: (() => void)[] = [];

  constructor(limit: number) {
    this.#free = limit;
  }

  /** A task that finishes at once gives no promise, and then neither does this. */
  run(task: () => Promise<unknown> | undefined): Promise<unknown> | undefined {
    if (this.#free === 0) return new Promise<void>((resolve) => this.#queue.push(resolve)).then(() => this.#hold(task));
    this.#free--;
    return this.#hold(task);
  }

  #hold(task: () => Promise<unknown> | undefined): Promise<unknown> | undefined {
    const release = (): void => {
      const next = this.#queue.shift();
      if (next) next();
      else this.#free++;
    };
    const work = task();
    return work ? work.finally(release) : void release();
  }
}
