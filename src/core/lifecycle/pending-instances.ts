import type { Binding } from '../modules/binding';
import type { Instance } from './instance';

/** Instances that are on their way, by binding. Each is listed until its promise settles. */
export class PendingInstances {
  readonly #promises = new Map<Binding, Promise<Instance>>();

  get isEmpty(): boolean {
    return this.#promises.size === 0;
  }

  get(binding: Binding): Promise<Instance> | undefined {
    return this.#promises.get(binding);
  }

  /** Gives a promise that settles once the binding is off the list again. */
  add(binding: Binding, work: Promise<Instance>): Promise<Instance> {
    const pending = work.finally(() => this.#promises.delete(binding));
    this.#promises.set(binding, pending);
    return pending;
  }
}
