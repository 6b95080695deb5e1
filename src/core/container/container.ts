import { WiringError } from '../errors/errors';
import type { Binding } from '../graph/binding';
import { checkBinding } from '../graph/check';
import type { Graph } from '../graph/graph';
import { reachable } from '../graph/reachable';
import type { SliceNode } from '../graph/slice-node';
import { buildLater } from './build-later';
import { buildNow } from './build-now';
import { ContainerHomes } from './container-homes';
import { scopeDisposed, stopped } from './failures';
import type { Family } from './family';
import type { Frame } from './frame';
import { needsOwner, type Held } from './held';
import type { AppHomes } from './homes';
import { Lifetime } from './lifetime';
import { Lookup } from './lookup';
import { OpenScopes } from './open-scopes';
import type { ScopeState } from './scope-state';
import { Sharing } from './sharing';
import type { Slice } from './slice';
import { runHooksOf } from './slice-site';
import { Values } from './values';

/** The values of one app or fork. The graph says how to make them. */
export class Container {
  readonly graph: Graph;
  readonly overrides: Map<Binding, unknown>;
  /** The singletons that exist, and the overrides that have been handed out. */
  readonly values = new Values();
  readonly sharing: Sharing = new Sharing(this);
  /** The bindings whose constructor or factory is on the call stack. */
  readonly constructing: Binding[] = [];
  state: 'live' | 'stopping' | 'stopped' = 'live';
  /** How many wiring checks are under way. */
  checks = 0;
  /** Set while a provider's handle or a failed boot is stopping things. */
  retiring: Promise<unknown> | undefined;
  /** Bindings that have had a value here which `values` does not show: transient, request-scoped or stopped. */
  #used: Set<Binding> | undefined;
  #lifetime: Lifetime | undefined;
  #openScopes: OpenScopes | undefined;
  #homes: AppHomes | undefined;
  #verified: Set<Binding> | undefined;
  readonly #lookups = new Map<SliceNode, Lookup>();

  constructor(
    readonly family: Family,
    readonly parent?: Container,
  ) {
    this.graph = family.graph;
    this.overrides = !parent ? family.overrides : parent.overrides.size > 0 ? new Map(parent.overrides) : new Map();
  }

  /** Made on demand: most forks start nothing. */
  get lifetime(): Lifetime {
    return (this.#lifetime ??= this.#createLifetime(undefined));
  }

  get openScopes(): OpenScopes {
    return (this.#openScopes ??= new OpenScopes());
  }

  get homes(): AppHomes {
    return (this.#homes ??= new ContainerHomes(this));
  }

  get(binding: Binding, scope?: ScopeState): Held {
    this.assertLive(scope);
    this.#verify(binding);
    return buildNow(this, binding, scope);
  }

  resolve(binding: Binding, scope?: ScopeState): Promise<Held> {
    return this.lifetimeOf(scope).track(this.graph.scanner.whenLoaded(() => this.#resolve(binding, scope)));
  }

  /** What a `lazy` function gives. `birthplace` is the scope that its holder was built in. */
  getLazily(target: Binding, birthplace: ScopeState | undefined): unknown {
    this.assertLive();
    this.#verify(target);
    if (target.scope === 'singleton' || (target.sound && !target.scopedBy)) return this.get(target).value;
    const running = this.family.runningScope();
    const scope = running && running.container.#answersFor(this, target) ? running : birthplace;
    return (scope?.container ?? this).get(target, scope).value;
  }

  /** The value that exists already, if any. */
  held(binding: Binding, scope: ScopeState | undefined): Held | undefined {
    const held = this.values.get(binding);
    if (held) return held;
    if (!this.overrides.has(binding)) return binding.scope === 'request' ? scope?.read(binding) : undefined;
    const override = { binding, value: this.overrides.get(binding) };
    this.values.put(override);
    return override;
  }

  keep(held: Held, scope: ScopeState | undefined): void {
    const { binding } = held;
    if (binding.scope === 'singleton') this.values.put(held);
    else this.markUsed(binding);
    if (binding.scope === 'request') scope!.write(binding, held.value);
    if (!needsOwner(held)) return;
    this.lifetimeOf(scope).owned.push(held);
    if (scope) this.openScopes.update(scope);
  }

  markUsed(binding: Binding): void {
    (this.#used ??= new Set()).add(binding);
  }

  hasUsed(binding: Binding): boolean {
    return this.values.has(binding) || (this.#used?.has(binding) ?? false);
  }

  /** The start that is under way for this frame's binding, if any. */
  startOf({ binding, scope }: Frame): Promise<Held> | undefined {
    const starting = (scope ? scope.lifetime : this.#lifetime)?.starting;
    return starting?.size ? starting.get(binding) : undefined;
  }

  lifetimeOf(scope: ScopeState | undefined): Lifetime {
    return scope ? (scope.lifetime ??= this.#createLifetime(scope)) : this.lifetime;
  }

  lookupOf(node: SliceNode): Lookup {
    let lookup = this.#lookups.get(node);
    if (!lookup) this.#lookups.set(node, (lookup = new Lookup(this, node)));
    return lookup;
  }

  frontOf(node: SliceNode): Slice {
    return this.lookupOf(node).front;
  }

  forgetLookups(): void {
    for (const lookup of this.#lookups.values()) lookup.forget();
  }

  assertLive(scope?: ScopeState): void {
    if (this.state === 'stopped') throw stopped();
    if (scope?.disposed) throw scopeDisposed();
  }

  assertCanStart(scope: ScopeState | undefined): void {
    if (this.lifetimeOf(scope).closed) throw scope ? scopeDisposed() : stopped();
  }

  /** The open scopes of this container, and of the forks that have borrowed from it, the furthest first. */
  scopesRelyingOnThis(): OpenScopes[] {
    const inForks = this.sharing.borrowers().flatMap((fork) => fork.scopesRelyingOnThis());
    return this.#openScopes ? [...inForks, this.#openScopes] : inForks;
  }

  #createLifetime(scope: ScopeState | undefined): Lifetime {
    return new Lifetime(scope ? 'scope' : 'app', this.family.claimed, (binding, work) =>
      runHooksOf(this, binding, scope, work),
    );
  }

  async #resolve(binding: Binding, scope: ScopeState | undefined): Promise<Held> {
    if (this.retiring) await this.retiring;
    this.assertLive(scope);
    this.#verify(binding);
    if (!binding.sound || binding.reachesLazy) {
      // A lazy function cannot wait, so what it leads to starts now.
      const below = reachable(this.graph, [binding], (other) => this.overrides.has(other));
      for (const { recipe } of below) if (recipe.kind === 'lazy' && recipe.target) this.#verify(recipe.target);
      const lazies = below.filter(({ recipe }) => recipe.kind === 'lazy');
      for (const other of reachable(this.graph, lazies, (other) => this.overrides.has(other))) {
        const isKept = other.scope === 'singleton' || (other.scope === 'request' && scope);
        // Any factory may turn out to give a promise.
        if (isKept && (other.starts || other.recipe.kind === 'factory')) await buildLater(this, other, scope);
      }
    }
    return buildLater(this, binding, scope);
  }

  #verify(binding: Binding): void {
    if (binding.sound || this.#verified?.has(binding)) return;
    const problems = checkBinding(this.graph, binding, this.overrides);
    if (problems.length > 0) throw new WiringError(problems);
    if (!binding.sound) (this.#verified ??= new Set()).add(binding);
  }

  /** A component that a fork shares belongs to the original, yet serves the fork's requests too. */
  #answersFor(owner: Container, target: Binding): boolean {
    if (this === owner) return true;
    return this.parent !== undefined && !this.sharing.keepsApart(target) && this.parent.#answersFor(owner, target);
  }
}
