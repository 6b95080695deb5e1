import type { StopFailure } from '../lifecycle/stop-failures';
import type { ScopeStore } from './scope-store';

/** The request scopes of one app or fork that hold something to release, or are starting something. */
export class OpenScopes {
  readonly #scopes = new Set<ScopeStore>();

  get isEmpty(): boolean {
    return this.#scopes.size === 0;
  }

  hasLifetime(lifetime: object): boolean {
    return [...this.#scopes].some((scope) => scope.lifetime === lifetime);
  }

  add(scope: ScopeStore): void {
    this.#scopes.add(scope);
  }

  /** A scope with nothing to release is left to the garbage collector, even if nobody disposes it. */
  removeIfIdle(scope: ScopeStore): void {
    if (scope.lifetime!.owned.length === 0 && scope.lifetime!.starting.isEmpty) this.#scopes.delete(scope);
  }

  async close(scope: ScopeStore): Promise<StopFailure[]> {
    const failures = await scope.lifetime!.close();
    scope.markDisposed();
    this.#scopes.delete(scope);
    return failures;
  }

  /** The newest first. */
  async closeAll(): Promise<StopFailure[]> {
    const failures: StopFailure[] = [];
    while (!this.isEmpty) {
      for (const scope of [...this.#scopes].reverse()) failures.push(...(await this.close(scope)));
    }
    return failures;
  }
}
