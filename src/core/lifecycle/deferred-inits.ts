import type { Binding } from '../modules/binding';
import type { Instance } from './instance';
import { byPhase, finishAll } from './phases';

/** The phased instances that have been constructed, and whose `onModuleInit` is still to succeed. */
export class DeferredInits {
  /** Each has the call of its hook while that is running. */
  readonly #waiting = new Map<Instance, Promise<void> | undefined>();

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  add(instance: Instance): void {
    this.#waiting.set(instance, undefined);
  }

  /** Tells whether it was still waiting. */
  remove(instance: Instance): boolean {
    return this.#waiting.delete(instance);
  }

  /** Calls the hooks of those that match, phase by phase. One that fails goes on waiting, for the next try. */
  async run(callHook: (instance: Instance) => Promise<void>, matches: (binding: Binding) => boolean): Promise<void> {
    // A hook may construct more.
    for (let due; (due = [...this.#waiting.keys()].filter(({ binding }) => matches(binding))).length > 0;) {
      for (const group of byPhase(due)) await finishAll(group.map((instance) => this.#init(instance, callHook)));
    }
  }

  async #init(instance: Instance, callHook: (instance: Instance) => Promise<void>): Promise<void> {
    if (!this.#waiting.has(instance)) return;
    const running = this.#waiting.get(instance) ?? callHook(instance);
    this.#waiting.set(instance, running);
    try {
      await running;
      this.#waiting.delete(instance);
    } catch (error) {
      if (this.#waiting.has(instance)) this.#waiting.set(instance, undefined);
      throw error;
    }
  }
}
