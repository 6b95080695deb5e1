import type { Graph } from '../graph/graph';
import { reachable } from '../graph/reachable';
import type { Binding, Overridden } from '../modules/binding';

/** The bindings that forks may take from their original: singletons that have to start, and all that those need. */
export class ShareableBindings {
  readonly #shareable = new Set<Binding>();
  /** How many of the graph's bindings have been looked at. Scanning adds more. */
  #examined = 0;
  #discoveries = 0;

  /** `overrides` are those of the app itself, which every fork inherits. */
  constructor(
    private readonly graph: Graph,
    private readonly overrides: Overridden,
  ) {}

  /** How many dependencies `addDiscovered` has added. What was worked out from fewer is out of date. */
  get discoveries(): number {
    return this.#discoveries;
  }

  has(binding: Binding): boolean {
    const { bindings } = this.graph;
    for (; this.#examined < bindings.length; this.#examined++) {
      const declared = bindings[this.#examined]!;
      if (declared.starts && declared.scope === 'singleton') this.add(declared);
    }
    return this.#shareable.size > 0 && this.#shareable.has(binding);
  }

  /** Adds a binding with all that it needs. */
  add(binding: Binding): void {
    const isSettled = (below: Binding): boolean => this.#shareable.has(below) || this.overrides.has(below);
    for (const below of reachable(this.graph, [binding], isSettled)) this.#shareable.add(below);
  }

  /** Records that a binding's own code has taken a default, so that forks treat it like any other dependency. */
  addDiscovered(consumer: Binding, dependency: Binding): void {
    if (!consumer.noteDiscovered(dependency)) return;
    this.#discoveries++;
    if (this.#shareable.has(consumer)) this.add(dependency);
  }
}
