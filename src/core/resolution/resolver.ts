import { checkBinding } from '../checks/problems';
import { WiringError } from '../errors/errors';
import { reachable } from '../graph/reachable';
import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import type { Instance } from '../lifecycle/instance';
import { notReady } from '../lifecycle/run-time-errors';
import type { Binding } from '../modules/binding';
import { AsyncResolver } from './async-resolver';
import { compilePlan } from './compile';
import { InstanceFactory, type Callbacks } from './instance-factory';
import { planFor, type Builder } from './plan';
import { RunningScopes } from './running-scopes';
import { Starter } from './starter';
import { SyncResolver } from './sync-resolver';

interface RunningScope {
  readonly resolver: Resolver;
  readonly scope: ScopeStore;
}

/** Turns bindings into values for one app or fork. It verifies a binding's wiring before its first use. */
export class Resolver {
  readonly starter: Starter;
  readonly runningScopes: RunningScopes<RunningScope>;
  readonly #factory: InstanceFactory;
  readonly #sync: SyncResolver;
  readonly #async: AsyncResolver;
  /** Bindings whose wiring is right only thanks to the overrides here. */
  #verifiedHere: Set<Binding> | undefined;

  constructor(
    readonly sharing: ForkSharing,
    private readonly callbacks: Callbacks,
    startTimeout: number,
    private readonly original?: Resolver,
  ) {
    this.starter = new Starter(
      sharing,
      startTimeout,
      (binding) => callbacks.siteOf(binding, undefined),
      original?.starter,
    );
    this.runningScopes = original?.runningScopes ?? new RunningScopes(sharing.graph);
    this.#factory = new InstanceFactory(sharing, this.starter, callbacks);
    this.#sync = new SyncResolver(sharing, this.#factory, original && original.#sync);
    this.#async = new AsyncResolver(sharing, this.#factory, original && original.#async);
  }

  get(binding: Binding, scope?: ScopeStore): Instance {
    this.sharing.lifetimes.assertUsable(scope);
    this.#verify(binding);
    return this.#sync.resolve(binding, scope);
  }

  resolve(binding: Binding, scope?: ScopeStore): Promise<Instance> {
    const { graph, lifetimes } = this.sharing;
    return lifetimes.of(scope).track(graph.scanner.whenLoaded(() => this.#resolve(binding, scope)));
  }

  /** For `boot`, which has checked the wiring already. It gives a promise only if something must start. */
  resolveChecked(binding: Binding): Instance | Promise<Instance> {
    return this.#async.resolve(binding, undefined);
  }

  /** One function that does what `get` does for a binding that has been got before, only faster. */
  compile(binding: Binding): Builder {
    const { graph, store } = this.sharing;
    return compilePlan(planFor(graph, store, binding), {
      resolve: (path, scope) => this.#sync.resolve(path.binding, scope, path.parent).value,
      keep: (frame, made) => {
        if (this.#factory.keepOrStart(frame, made) instanceof Promise) throw notReady(frame);
      },
      siteOf: (each, scope) => this.callbacks.siteOf(each, scope),
    });
  }

  /** Runs work in which `lazy` functions find this scope. */
  runInScope<T>(scope: ScopeStore, work: () => T): T {
    this.sharing.lifetimes.assertUsable(scope);
    return this.runningScopes.run({ resolver: this, scope }, work);
  }

  /** What a `lazy` function gives: from the running scope if there is one, else from the scope of its holder. */
  getLazily(target: Binding, holdersScope: ScopeStore | undefined): unknown {
    this.sharing.lifetimes.assertUsable();
    this.#verify(target);
    if (target.scope === 'singleton' || (target.isVerified && !target.scopedBy)) return this.get(target).value;
    const running = this.runningScopes.current;
    if (running && running.resolver.#answersFor(this, target)) return running.resolver.get(target, running.scope).value;
    return this.get(target, holdersScope).value;
  }

  async #resolve(binding: Binding, scope: ScopeStore | undefined): Promise<Instance> {
    const { lifetimes } = this.sharing;
    if (lifetimes.partialStop) await lifetimes.partialStop;
    lifetimes.assertUsable(scope);
    this.#verify(binding);
    if (!binding.isVerified || binding.reachesLazy) {
      for (const other of this.#startsBehindLazy(binding, scope)) await this.#async.resolve(other, scope);
    }
    return this.#async.resolve(binding, scope);
  }

  /** A lazy function cannot wait, so what it leads to must start beforehand. */
  #startsBehindLazy(binding: Binding, scope: ScopeStore | undefined): Binding[] {
    const { graph, store } = this.sharing;
    const isOverridden = (other: Binding): boolean => store.overrides.has(other);
    const lazies = reachable(graph, [binding], isOverridden).filter(({ recipe }) => recipe.kind === 'lazy');
    for (const { recipe } of lazies) if (recipe.kind === 'lazy' && recipe.target) this.#verify(recipe.target);
    return reachable(graph, lazies, isOverridden).filter((other) => {
      const isKept = other.scope === 'singleton' || (other.scope === 'request' && scope);
      // Any factory may turn out to give a promise.
      return isKept && (other.starts || other.recipe.kind === 'factory');
    });
  }

  #verify(binding: Binding): void {
    if (binding.isVerified || this.#verifiedHere?.has(binding)) return;
    const problems = checkBinding(this.sharing.graph, binding, this.sharing.store.overrides);
    if (problems.length > 0) throw new WiringError(problems);
    if (!binding.isVerified) (this.#verifiedHere ??= new Set()).add(binding);
  }

  /** A component that a fork shares belongs to the original, yet serves the fork's requests too. */
  #answersFor(owner: Resolver, target: Binding): boolean {
    if (this === owner) return true;
    return this.original !== undefined && !this.sharing.needsOwn(target) && this.original.#answersFor(owner, target);
  }
}
