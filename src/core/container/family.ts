import { AsyncLocalStorage } from 'node:async_hooks';
import type { Problem } from '../errors/errors';
import { warn } from '../errors/warnings';
import type { Binding } from '../graph/binding';
import type { Graph } from '../graph/graph';
import { reachable } from '../graph/reachable';
import type { Lookup } from './lookup';
import type { ScopeState } from './scope-state';
import type { Slice } from './slice';

/** What an app and all its forks have in common. */
export class Family {
  /** Objects whose hooks some binding answers for. */
  readonly claimed = new WeakSet<object>();
  /** Whether any fork has been made. */
  isForked = false;
  /** The overrides of the app itself, which every fork inherits. */
  readonly overrides: Map<Binding, unknown> = new Map();
  /** How many dependencies `addDiscovered` has added. What was worked out from fewer is out of date. */
  discoveries = 0;
  readonly #belowAStart = new Set<Binding>();
  readonly #warned = new Set<string>();
  #examined = 0;
  #storage: AsyncLocalStorage<ScopeState> | null | undefined;

  constructor(
    readonly graph: Graph,
    readonly startTimeout: number,
    /** Makes the public face of a slice. */
    readonly createFront: (lookup: Lookup) => Slice,
  ) {}

  /** Whether this is a singleton that has to start, or something that one depends on. */
  isBelowAStart(binding: Binding): boolean {
    const { bindings } = this.graph;
    for (; this.#examined < bindings.length; this.#examined++) {
      const declared = bindings[this.#examined]!;
      if (declared.starts && declared.scope === 'singleton') this.addStart(declared);
    }
    return this.#belowAStart.size > 0 && this.#belowAStart.has(binding);
  }

  addStart(binding: Binding): void {
    const isSettled = (below: Binding): boolean => this.#belowAStart.has(below) || this.overrides.has(below);
    for (const below of reachable(this.graph, [binding], isSettled)) this.#belowAStart.add(below);
  }

  /** Records that a binding's own code has taken a default, so that forks treat it like any other dependency. */
  addDiscovered(consumer: Binding, dependency: Binding): void {
    if (consumer.discovered?.includes(dependency)) return;
    (consumer.discovered ??= []).push(dependency);
    this.discoveries++;
    if (this.#belowAStart.has(consumer)) this.addStart(dependency);
  }

  /** The scope whose `run` the caller is inside. */
  runningScope(): ScopeState | undefined {
    return this.#storage?.getStore();
  }

  /** AsyncLocalStorage slows every promise on Node 20, so it is used only if some `lazy` can reach a request scope. */
  run<T>(scope: ScopeState, work: () => T): T {
    if (this.#storage === undefined) {
      this.#storage = null;
      // A file that is still to load may bring one, and by then it would be too late.
      if (!this.graph.scanner.isDone) this.#storage = new AsyncLocalStorage();
      else this.expectLazyCalls(reachable(this.graph, this.graph.bindings, () => false));
    }
    return this.#storage ? this.#storage.run(scope, work) : work();
  }

  /** Starts following scopes if one of these bindings is a `lazy` that needs one. */
  expectLazyCalls(bindings: readonly Binding[]): void {
    const lazies = bindings.filter(({ recipe }) => recipe.kind === 'lazy');
    const reached = reachable(this.graph, lazies, ({ scope }) => scope === 'singleton');
    if (reached.some(({ scope }) => scope === 'request')) this.#storage ??= new AsyncLocalStorage();
  }

  /** Every fork may run the check again, and should not repeat what it finds. */
  warnOnce({ code, message }: Problem): void {
    if (!this.#warned.has(message)) warn(code, message);
    this.#warned.add(message);
  }

  release(): void {
    this.#storage?.disable();
  }
}
