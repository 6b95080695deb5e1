import { overridePairs } from '../decorators/overrides';
import type { AnyToken, Key, Known, Overrides, ValueOf } from '../decorators/keys';
import type { Class, Token } from '../decorators/tokens';
import { WiringError } from '../errors/errors';
import { lines, quote } from '../errors/wording';
import { scopeDisposed } from './failures';
import { throwIfAny, type StopFailure } from './lifetime';
import type { Lookup } from './lookup';
import { ScopeState } from './scope-state';
import { awaitStop } from './self-wait';

/**
 * The request-scoped values of one request or job. Made by `slice.createScope`.
 *
 * @example
 * const scope = slice.createScope({ user });
 * await scope.run(() => scope.get(Checkout).call());
 * await scope.dispose();
 */
export class RequestScope {
  readonly #lookup: Lookup;
  readonly #state: ScopeState;

  /** @internal */
  constructor(lookup: Lookup, values: Overrides | undefined) {
    this.#lookup = lookup;
    this.#state = new ScopeState(lookup.container);
    if (values !== undefined) supply(this.#state, lookup, values);
  }

  /** As `slice.get`, with this scope's request-scoped values. */
  get<T = unknown, const K extends AnyToken = Key | symbol | Class<T>>(token: Known<K>): ValueOf<K, T>;
  get(token: Token): unknown {
    if (this.#state.disposed) throw scopeDisposed();
    return this.#lookup.get(token, this.#state);
  }

  /** As `slice.resolve`, with this scope's request-scoped values. */
  resolve<T = unknown, const K extends AnyToken = Key | symbol | Class<T>>(token: Known<K>): Promise<ValueOf<K, T>>;
  resolve(token: Token): Promise<unknown> {
    return this.#lookup.resolve(token, this.#state);
  }

  /** Runs work, across its awaits too, so that `lazy` functions find this scope. */
  run<T>(work: () => T): T {
    const { container } = this.#state;
    container.assertLive(this.#state);
    return container.family.run(this.#state, work);
  }

  /** Releases what the scope built, last first. Safe to repeat. */
  async dispose(): Promise<void> {
    const state = this.#state;
    if (!state.lifetime) return state.end();
    const close = (): Promise<StopFailure[]> => state.container.openScopes.close(state);
    throwIfAny(await awaitStop(close, (awaitedBy) => awaitedBy === state));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

function supply(state: ScopeState, { container, node }: Lookup, values: Overrides): void {
  for (const [token, value] of overridePairs(values)) {
    const bindings = container.graph.owners.of(token).filter(({ scope }) => scope === 'request');
    for (const binding of bindings) {
      state.write(binding, value);
      container.markUsed(binding);
    }
    if (bindings.length > 0) continue;
    const message = lines(
      `The scope's value for ${quote(token)} matches nothing.`,
      container.graph.owners.of(token).length === 0 && container.graph.owners.explainAbsence(token),
      `A scope takes only tokens declared as { provide: ${quote(token)}, supplied: true }.`,
    );
    throw new WiringError([{ code: 'UNUSED_OVERRIDE', slice: node.name, message }]);
  }
}
