import type { StopFailure } from './lifetime';
import type { ScopeState } from './scope-state';

/** The request scopes of one app or fork that hold something to release, or are starting something. */
export class OpenScopes {
  readonly #scopes = new Set<ScopeState>();

  has(scope: object): boolean {
    return this.#scopes.has(scope as ScopeState);
  }

  /** Call it when a scope may have gained or lost something. A scope with nothing is left to the garbage collector. */
  update(scope: ScopeState, isStarting = false): void {
    if (isStarting || scope.lifetime!.owned.length > 0 || scope.lifetime!.starting.size > 0) this.#scopes.add(scope);
    else this.#scopes.delete(scope);
  }

  async close(scope: ScopeState): Promise<StopFailure[]> {
    const failures = await scope.lifetime!.close();
    scope.end();
    this.#scopes.delete(scope);
    return failures;
  }

  /** The newest first. */
  async closeAll(): Promise<StopFailure[]> {
    const failures: StopFailure[] = [];
    while (this.#scopes.size > 0) {
      for (const scope of [...this.#scopes].reverse()) failures.push(...(await this.close(scope)));
    }
    return failures;
  }
}
