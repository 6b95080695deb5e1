import type { DynamicModule } from '../decorators/entries';
import { overridePairs } from '../decorators/overrides';
import { WiringError } from '../errors/errors';
import { lines, quote } from '../errors/wording';
import type { ScopeStore } from '../instances/scope-store';
import { scopeDisposed } from '../lifecycle/run-time-errors';
import { awaitStop } from '../lifecycle/self-wait';
import { throwStopFailures, type StopFailure } from '../lifecycle/stop-failures';
import type { SliceNode } from '../modules/slice-node';
import type { SliceLookup } from '../resolution/slice-lookup';
import type { AnyToken, Key, Known, Overrides, ValueOf } from '../tokens/keys';
import type { Class, Token } from '../tokens/tokens';
import type { Container } from './container';

/**
 * The request-scoped values of one request or job. Made by `slice.createScope`.
 *
 * @example
 * const scope = slice.createScope({ user });
 * await scope.run(() => scope.get(Checkout).call());
 * await scope.dispose();
 */
export class RequestScope {
  readonly #container: Container;
  readonly #lookup: SliceLookup;
  readonly #store: ScopeStore;

  /** @internal */
  constructor(container: Container, lookup: SliceLookup, store: ScopeStore) {
    this.#container = container;
    this.#lookup = lookup;
    this.#store = store;
  }

  /** The same scope, with lookups as another slice sees them. It takes what `app.slice` takes, or a slice. */
  in(slice: string | Class | DynamicModule | { readonly name: string }): RequestScope {
    const container = this.#container;
    const node = container.nodeOf(slice) ?? container.graph.slice(slice);
    return new RequestScope(container, container.lookupOf(node), this.#store);
  }

  /** As `slice.get`, with this scope's request-scoped values. */
  get<T = unknown, const K extends AnyToken = Key | symbol | Class<T>>(token: Known<K>): ValueOf<K, T>;
  get(token: Token): unknown {
    if (this.#store.isDisposed) throw scopeDisposed();
    return this.#lookup.get(token, this.#store);
  }

  /** As `slice.resolve`, with this scope's request-scoped values. */
  resolve<T = unknown, const K extends AnyToken = Key | symbol | Class<T>>(token: Known<K>): Promise<ValueOf<K, T>>;
  resolve(token: Token): Promise<unknown> {
    return this.#lookup.resolve(token, this.#store);
  }

  /** Runs work, across its awaits too, so that `lazy` functions find this scope. */
  run<T>(work: () => T): T {
    return this.#container.resolver.runInScope(this.#store, work);
  }

  /** Releases what the scope built, last first. Safe to repeat. */
  async dispose(): Promise<void> {
    const store = this.#store;
    if (!store.lifetime) return store.markDisposed();
    const close = (): Promise<StopFailure[]> => this.#container.lifetimes.openScopes.close(store);
    throwStopFailures(await awaitStop(close, (lifetime) => lifetime === store.lifetime));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

/** Puts the values that `createScope` was given into a new scope. */
export function supplyValues(container: Container, slice: SliceNode, scope: ScopeStore, values: Overrides): void {
  const { owners } = container.shared;
  for (const [token, value] of overridePairs(values)) {
    const bindings = owners.of(token).filter((binding) => binding.scope === 'request');
    for (const binding of bindings) container.store.keep({ binding, value }, scope);
    if (bindings.length > 0) continue;
    const message = lines(
      `The scope's value for ${quote(token)} matches nothing.`,
      owners.of(token).length === 0 && owners.explainAbsence(token),
      `A scope takes only tokens declared as { provide: ${quote(token)}, supplied: true }.`,
    );
    throw new WiringError([{ code: 'UNUSED_OVERRIDE', slice: slice.name, message }]);
  }
}
