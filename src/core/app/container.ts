import { WiringChecker } from '../checks/wiring-checker';
import { AppDefaults } from '../defaults/app-defaults';
import { SliceSite } from '../defaults/slice-site';
import type { Graph } from '../graph/graph';
import type { TokenOwners } from '../graph/token-owners';
import { ForkSharing } from '../instances/fork-sharing';
import { InstanceStore } from '../instances/instance-store';
import { Lifetimes } from '../instances/lifetimes';
import type { ScopeStore } from '../instances/scope-store';
import type { HookClaims } from '../lifecycle/hook-claims';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Frame } from '../resolution/frame';
import type { Callbacks } from '../resolution/instance-factory';
import { Resolver, type StartOptions } from '../resolution/resolver';
import { SliceLookup } from '../resolution/slice-lookup';

/** What an app and all its forks have in common. */
export interface SharedAppState extends StartOptions {
  readonly graph: Graph;
  readonly owners: TokenOwners;
  readonly claims: HookClaims;
  /** The wiring warnings that have been printed, which a fork's check should not repeat. */
  readonly printedWarnings: Set<string>;
  /** Makes the `Slice` or `App` that users see. */
  createPublicSlice(container: Container, node: SliceNode): object;
  createInjectionContext(container: Container, frame: Frame): object;
}

/** Puts together the parts of one app or fork. It holds no logic of its own. */
export class Container implements Callbacks {
  readonly graph: Graph;
  readonly store: InstanceStore;
  readonly lifetimes: Lifetimes;
  readonly sharing: ForkSharing;
  readonly resolver: Resolver;
  readonly defaults: AppDefaults;
  readonly #lookups = new Map<SliceNode, SliceLookup>();
  readonly #publicSlices = new Map<SliceNode, object>();
  #checker: WiringChecker | undefined;

  constructor(
    readonly shared: SharedAppState,
    readonly original?: Container,
  ) {
    this.graph = shared.graph;
    this.store = new InstanceStore(() => this.#lookups.forEach((lookup) => lookup.forgetAnswers()), original?.store);
    this.lifetimes = new Lifetimes(this.graph, shared.claims, (binding, scope) => this.siteOf(binding, scope));
    this.sharing = new ForkSharing(this.graph, this.store, this.lifetimes, original?.sharing);
    this.resolver = new Resolver(this.sharing, this, shared, original?.resolver);
    this.defaults = new AppDefaults(this.graph, this.sharing.shareable, (node) => this.lookupOf(node));
  }

  get checker(): WiringChecker {
    const { graph, store, shared } = this;
    return (this.#checker ??= new WiringChecker(graph, store.overrides, shared.printedWarnings, (node) =>
      this.publicSliceOf(node),
    ));
  }

  lookupOf(node: SliceNode): SliceLookup {
    let lookup = this.#lookups.get(node);
    if (!lookup) this.#lookups.set(node, (lookup = new SliceLookup(this.graph, this.resolver, node)));
    return lookup;
  }

  publicSliceOf(node: SliceNode): object {
    let slice = this.#publicSlices.get(node);
    if (!slice) this.#publicSlices.set(node, (slice = this.shared.createPublicSlice(this, node)));
    return slice;
  }

  /** The node behind one of this container's public slices. */
  nodeOf(publicSlice: unknown): SliceNode | undefined {
    for (const [node, slice] of this.#publicSlices) if (slice === publicSlice) return node;
    return undefined;
  }

  contextOf(frame: Frame): object {
    return this.shared.createInjectionContext(this, frame);
  }

  getLazily(target: Binding, scope: ScopeStore | undefined): unknown {
    return this.resolver.getLazily(target, scope);
  }

  siteOf(binding: Binding, scope: ScopeStore | undefined): SliceSite {
    return new SliceSite(this.defaults, binding.slice, binding, scope);
  }
}
