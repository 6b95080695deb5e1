import type { Binding } from '../graph/binding';
import { needsOf, reachable } from '../graph/reachable';
import type { Container } from './container';
import type { Held } from './held';

const dropped = new FinalizationRegistry<() => void>((leave) => leave());

/** Decides what a fork takes from its original: whatever had to start, with all below it, unless an override reaches it. */
export class Sharing {
  /** What this fork overrides itself, as opposed to what its original does. */
  readonly overridden: Binding[] = [];
  readonly #borrowed: Binding[] = [];
  // Held weakly, so that a dropped fork is collected.
  #borrowers: Set<WeakRef<Container>> | undefined;
  #self: WeakRef<Container> | undefined;
  #apart: Map<Binding, boolean> | undefined;
  #discoveriesSeen = 0;

  constructor(private readonly container: Container) {}

  shares(binding: Binding): boolean {
    const { parent, family } = this.container;
    if (!parent || binding.scope !== 'singleton' || binding.recipe.kind === 'value') return false;
    return family.isBelowAStart(binding) && !this.keepsApart(binding);
  }

  /** Whether the binding reaches one of this fork's overrides, or injects its `Slice`. */
  keepsApart(binding: Binding): boolean {
    const { graph, overrides, family } = this.container;
    if (this.#discoveriesSeen !== family.discoveries) this.#apart = undefined;
    this.#discoveriesSeen = family.discoveries;
    const apart = (this.#apart ??= new Map<Binding, boolean>(this.overridden.map((overridden) => [overridden, true])));
    const below = reachable(graph, [binding], (known) => apart.has(known) || overrides.has(known));
    for (const each of below) apart.set(each, each.recipe.kind === 'slice');
    // Dependencies come first, so only a loop through `lazy` takes more than one round.
    for (let changed = true; changed;) {
      changed = false;
      for (const each of below) {
        const needs = needsOf(graph, each);
        if (apart.get(each) || !needs.some((need) => need && apart.get(need))) continue;
        apart.set(each, true);
        changed = true;
      }
    }
    return apart.get(binding) ?? false;
  }

  override(binding: Binding): void {
    this.overridden.push(binding);
    this.#apart = undefined;
  }

  rely(binding: Binding): void {
    this.#borrowed.push(binding);
    if (this.#self) return;
    const borrowers = (this.container.parent!.sharing.#borrowers ??= new Set());
    borrowers.add((this.#self = new WeakRef(this.container)));
    dropped.register(this.container, borrowers.delete.bind(borrowers, this.#self));
  }

  /** The forks that hold something of this container's. */
  borrowers(): Container[] {
    return [...(this.#borrowers ?? [])].flatMap((fork) => fork.deref() ?? []);
  }

  leave(): void {
    if (this.#self) this.container.parent!.sharing.#borrowers!.delete(this.#self);
  }

  borrow(held: Held): Held {
    this.rely(held.binding);
    this.container.values.put(held);
    return held;
  }

  /** Whether something taken from the original was built with this binding. */
  reliesOn(binding: Binding): boolean {
    const { graph, overrides } = this.container;
    if (this.#borrowed.length === 0) return false;
    return reachable(graph, this.#borrowed, (other) => other !== binding && overrides.has(other)).includes(binding);
  }

  /**
   * A plain function may turn out to return a promise. If a fork is first to find that out, it hands the start to its
   * original, with what it built for it, so that the next fork shares it. Gives the container that owns the start.
   */
  hostOfDiscovered(binding: Binding): Container {
    const { container } = this;
    const { parent, graph, overrides, values, lifetime } = container;
    if (binding.scope !== 'singleton') return container;
    if (!parent || this.keepsApart(binding)) {
      container.family.addStart(binding);
      return container;
    }
    const isSettled = (below: Binding): boolean =>
      overrides.has(below) ||
      below.recipe.kind === 'value' ||
      (values.has(below) && values.get(below) === parent.values.get(below));
    const built = reachable(graph, [binding], isSettled);
    const isTied = (below: Binding): boolean =>
      below.recipe.kind === 'lazy' ||
      parent.values.has(below) ||
      parent.lifetime.starting.has(below) ||
      lifetime.owned.some((held) => held.binding === below);
    container.family.addStart(binding);
    if (built.some(isTied) || parent.lifetime.closed) return container;
    for (const below of built) if (values.has(below)) parent.values.put(values.get(below)!);
    this.rely(binding);
    return parent.sharing.hostOfDiscovered(binding);
  }
}
