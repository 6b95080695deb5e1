import { AsyncLocalStorage } from 'node:async_hooks';
import type { Graph } from '../graph/graph';
import { reachable } from '../graph/reachable';
import type { Binding } from '../modules/binding';

/**
 * Remembers whose `scope.run` the caller is inside, for `lazy` functions. An app's forks share this. AsyncLocalStorage
 * slows every promise on Node 20, so it is turned on only if some `lazy` can reach a request scope.
 */
export class RunningScopes<T> {
  #storage: AsyncLocalStorage<T> | undefined;
  #hasLookedForLazies = false;

  constructor(private readonly graph: Graph) {}

  get current(): T | undefined {
    return this.#storage?.getStore();
  }

  run<Result>(running: T, work: () => Result): Result {
    if (!this.#hasLookedForLazies) {
      this.#hasLookedForLazies = true;
      // A file that is still to load may bring one, and by then it would be too late.
      if (!this.graph.scanner.isDone) this.#storage ??= new AsyncLocalStorage();
      else this.expectLazyCalls(reachable(this.graph, this.graph.bindings, () => false));
    }
    return this.#storage ? this.#storage.run(running, work) : work();
  }

  /** Starts following scopes if one of these bindings is a `lazy` that needs one. */
  expectLazyCalls(bindings: readonly Binding[]): void {
    const lazies = bindings.filter(({ recipe }) => recipe.kind === 'lazy');
    const reached = reachable(this.graph, lazies, ({ scope }) => scope === 'singleton');
    if (reached.some(({ scope }) => scope === 'request')) this.#storage ??= new AsyncLocalStorage();
  }

  turnOff(): void {
    this.#storage?.disable();
  }
}
