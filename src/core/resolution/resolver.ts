import { checkBinding } from '../checks/problems';
import { readField } from '../classes/construct';
import { WiringError } from '../errors/errors';
import { reachable } from '../graph/reachable';
import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import type { Instance } from '../lifecycle/instance';
import { isPhased } from '../lifecycle/phases';
import { notReady } from '../lifecycle/run-time-errors';
import type { Binding, ProviderRecipe } from '../modules/binding';
import { AsyncResolver } from './async-resolver';
import { compilePlan } from './compile';
import { InstanceFactory, type Callbacks } from './instance-factory';
import { planFor, type Builder } from './plan';
import { RunningScopes } from './running-scopes';
import { buildSideBySide } from './side-by-side';
import { Starter } from './starter';
import { SyncResolver } from './sync-resolver';

interface RunningScope {
  readonly resolver: Resolver;
  readonly scope: ScopeStore;
}

export interface StartOptions {
  readonly startTimeout: number;
  readonly concurrency: number;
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
  #preparedByHand: Set<Binding> | undefined;

  constructor(
    readonly sharing: ForkSharing,
    private readonly callbacks: Callbacks,
    private readonly options: StartOptions,
    private readonly original?: Resolver,
  ) {
    this.starter = new Starter(
      sharing,
      options.startTimeout,
      (binding) => callbacks.siteOf(binding, undefined),
      original?.starter,
    );
    this.runningScopes = original?.runningScopes ?? new RunningScopes(sharing.graph);
    this.#factory = new InstanceFactory(sharing, this.starter, callbacks);
    this.#sync = new SyncResolver(sharing, this.#factory, original && original.#sync);
    this.#async = new AsyncResolver(sharing, this.#factory, this.starter, original && original.#async);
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

  /**
   * Builds the singletons among verified bindings, which have dependencies first. `assertWanted` may throw to end it early.
   */
  async buildSingletons(bindings: readonly Binding[], assertWanted: () => void): Promise<void> {
    const { graph } = this.sharing;
    if (this.#startsSideBySide) {
      await buildSideBySide(graph, bindings, this.options.concurrency, (binding) => {
        assertWanted();
        return this.#async.resolve(binding, undefined);
      });
      return assertWanted();
    }
    for (const binding of bindings) {
      if (binding.scope !== 'singleton') continue;
      const building = this.#async.resolve(binding, undefined);
      if (building instanceof Promise) await building;
      assertWanted();
    }
  }

  /** Prepares a provider without starting it, so that `peekPrepared` can read its fields. */
  async prepareProvider(provider: Binding): Promise<void> {
    await this.resolve((provider.recipe as ProviderRecipe).instance);
    (this.#preparedByHand ??= new Set()).add(provider);
  }

  /** What a provider that has been prepared by hand, and has not started, has set in the field behind a binding. */
  peekPrepared(binding: Binding): unknown {
    const { recipe } = binding;
    const { store } = this.sharing;
    if (recipe.kind !== 'output' || !this.#preparedByHand?.has(recipe.provider)) return undefined;
    if (store.has(recipe.provider) || store.overrides.has(binding)) return undefined;
    const prepared = store.get((recipe.provider.recipe as ProviderRecipe).instance);
    return prepared && readField(prepared.value as object, recipe.output.field, recipe.output.access);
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
    const behindLazy = !binding.isVerified || binding.reachesLazy ? this.#startsBehindLazy(binding, scope) : [];
    if (this.#startsSideBySide) {
      const { graph, store } = this.sharing;
      const below = reachable(graph, [binding], (other) => store.has(other) || store.overrides.has(other));
      await buildSideBySide(
        graph,
        below,
        this.options.concurrency,
        (other) => mayStart(other) && this.#async.resolve(other, undefined),
      );
    }
    for (const other of behindLazy) await this.#async.resolve(other, scope);
    if (!this.sharing.graph.hasAdaptedModules) return this.#async.resolve(binding, scope);
    const instance = await this.#async.resolve(binding, scope);
    await this.starter.runDeferredInits();
    return instance;
  }

  get #startsSideBySide(): boolean {
    return this.options.concurrency > 1 || this.sharing.graph.hasAdaptedModules;
  }

  /** A lazy function cannot wait, so what it leads to must start beforehand. */
  #startsBehindLazy(binding: Binding, scope: ScopeStore | undefined): Binding[] {
    const { graph, store } = this.sharing;
    const isOverridden = (other: Binding): boolean => store.overrides.has(other);
    const lazies = reachable(graph, [binding], isOverridden).filter(({ recipe }) => recipe.kind === 'lazy');
    for (const { recipe } of lazies) if (recipe.kind === 'lazy' && recipe.target) this.#verify(recipe.target);
    return reachable(graph, lazies, isOverridden).filter((other) => {
      const isKept = other.scope === 'singleton' || (other.scope === 'request' && scope);
      return isKept && (mayStart(other) || isPhased(other));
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

/** Any factory may turn out to give a promise. */
function mayStart({ starts, recipe }: Binding): boolean {
  return starts || recipe.kind === 'factory';
}
