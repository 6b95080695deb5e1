import type { Binding } from '../graph/binding';
import type { Container } from './container';
import type { Held } from './held';
import type { Lifetime } from './lifetime';

/** Stands for the value `undefined` in a slot, where `undefined` itself means not built. */
export const UNDEFINED = Symbol('undefined');

/** The values of one request scope. */
export class ScopeState {
  // A literal is made far faster than an array of a length that varies. It grows if it must.
  readonly slots: unknown[] = [undefined, undefined, undefined, undefined, undefined, undefined];
  /** Made only if something in the scope starts or must be released. */
  lifetime: Lifetime | undefined = undefined;
  disposed = false;

  constructor(readonly container: Container) {}

  end(): void {
    this.disposed = true;
    this.slots.length = 0;
  }

  read(binding: Binding): Held | undefined {
    const value = binding.slot < 0 ? undefined : this.slots[binding.slot];
    return value === undefined ? undefined : { binding, value: value === UNDEFINED ? undefined : value };
  }

  write(binding: Binding, value: unknown): void {
    this.slots[this.container.graph.slotOf(binding)] = value === undefined ? UNDEFINED : value;
  }
}
