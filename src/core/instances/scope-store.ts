import type { Graph } from '../graph/graph';
import type { Instance } from '../lifecycle/instance';
import type { Lifetime } from '../lifecycle/lifetime';
import type { Binding } from '../modules/binding';

/** Stands for the value `undefined` in a slot, where `undefined` itself means not built. */
export const UNDEFINED = Symbol('undefined');

/** The values of one request scope, each in the slot that the graph has given its binding. */
export class ScopeStore {
  /** Compiled code reads and writes these directly. A literal is made far faster than an array of a given length. */
  readonly slots: unknown[] = [undefined, undefined, undefined, undefined, undefined, undefined];
  #lifetime: Lifetime | undefined = undefined;
  #isDisposed = false;

  constructor(private readonly graph: Graph) {}

  /** There is one only if something in the scope has been awaited, or must be released. */
  get lifetime(): Lifetime | undefined {
    return this.#lifetime;
  }

  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  ensureLifetime(create: () => Lifetime): Lifetime {
    return (this.#lifetime ??= create());
  }

  read(binding: Binding): Instance | undefined {
    const value = binding.slot === undefined ? undefined : this.slots[binding.slot];
    return value === undefined ? undefined : { binding, value: value === UNDEFINED ? undefined : value };
  }

  write(binding: Binding, value: unknown): void {
    this.slots[this.graph.slotOf(binding)] = value === undefined ? UNDEFINED : value;
  }

  markDisposed(): void {
    this.#isDisposed = true;
    this.slots.length = 0;
  }
}
