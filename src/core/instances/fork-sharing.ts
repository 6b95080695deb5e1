import type { Graph } from '../graph/graph';
import { needsOf, reachable } from '../graph/reachable';
import type { Instance } from '../lifecycle/instance';
import type { Binding } from '../modules/binding';
import type { InstanceStore } from './instance-store';
import type { Lifetimes } from './lifetimes';
import { ShareableBindings } from './shareable-bindings';

const droppedForks = new FinalizationRegistry<() => void>((leave) => leave());

/** Decides what a fork takes from its original: whatever had to start, with all below it, unless an override reaches it. */
export class ForkSharing {
  readonly shareable: ShareableBindings;
  /** What this fork overrides itself, as opposed to what its original does. */
  readonly #overridden: Binding[] = [];
  readonly #borrowed: Binding[] = [];
  // Held weakly, so that a dropped fork is collected.
  #borrowers: Set<WeakRef<ForkSharing>> | undefined;
  #self: WeakRef<ForkSharing> | undefined;
  /** What `needsOwn` has answered, and how many dependencies had been discovered by then. */
  #answers: Map<Binding, boolean> | undefined;
  #discoveriesSeen = 0;
  #hasForks = false;

  constructor(
    readonly graph: Graph,
    readonly store: InstanceStore,
    readonly lifetimes: Lifetimes,
    private readonly original?: ForkSharing,
  ) {
    this.shareable = original?.shareable ?? new ShareableBindings(graph, store.overrides);
    if (original) original.#hasForks = true;
  }

  get isFork(): boolean {
    return this.original !== undefined;
  }

  /** Whether a fork has ever been made of this one. */
  get hasForks(): boolean {
    return this.#hasForks;
  }

  /** Whether this fork takes a binding's value from its original. */
  shares(binding: Binding): boolean {
    if (!this.original || binding.scope !== 'singleton' || binding.recipe.kind === 'value') return false;
    return this.shareable.has(binding) && !this.needsOwn(binding);
  }

  /** Whether the original's value would not do: the binding reaches one of this fork's overrides, `Slice`, or a `perFork` one. */
  needsOwn(binding: Binding): boolean {
    const { graph, store, shareable } = this;
    if (this.#discoveriesSeen !== shareable.discoveries) this.#answers = undefined;
    this.#discoveriesSeen = shareable.discoveries;
    const answers = (this.#answers ??= new Map(this.#overridden.map((overridden) => [overridden, true])));
    const below = reachable(graph, [binding], (known) => answers.has(known) || store.overrides.has(known));
    for (const each of below) answers.set(each, each.recipe.kind === 'slice' || each.rules?.perFork === true);
    // Dependencies come first, so only a loop through `lazy` takes more than one round.
    for (let changed = true; changed;) {
      changed = false;
      for (const each of below) {
        if (answers.get(each) || !needsOf(graph, each).some((need) => need && answers.get(need))) continue;
        answers.set(each, true);
        changed = true;
      }
    }
    return answers.get(binding) ?? false;
  }

  noteOverride(binding: Binding): void {
    this.#overridden.push(binding);
    this.#answers = undefined;
  }

  /** Notes that this fork has, or waits for, the original's value of a binding. */
  noteBorrowing(binding: Binding): void {
    this.#borrowed.push(binding);
    if (this.#self) return;
    const borrowers = (this.original!.#borrowers ??= new Set());
    borrowers.add((this.#self = new WeakRef(this)));
    droppedForks.register(this, borrowers.delete.bind(borrowers, this.#self));
  }

  borrow(instance: Instance): Instance {
    this.noteBorrowing(instance.binding);
    this.store.keep(instance);
    return instance;
  }

  /** Whether something taken from the original was built with this binding. */
  reliesOn(binding: Binding): boolean {
    if (this.#borrowed.length === 0) return false;
    const isCutOff = (other: Binding): boolean => other !== binding && this.store.overrides.has(other);
    return reachable(this.graph, this.#borrowed, isCutOff).includes(binding);
  }

  /** The forks that hold something of this one's. */
  borrowers(): ForkSharing[] {
    return [...(this.#borrowers ?? [])].flatMap((fork) => fork.deref() ?? []);
  }

  /** For a fork that has stopped. */
  leaveOriginal(): void {
    if (this.#self) this.original!.#borrowers!.delete(this.#self);
  }

  /**
   * A plain function may turn out to return a promise. If a fork is first to find that out, it hands the start to its
   * original, with what it built for it, so that the next fork shares it. Tells whether it has done so.
   */
  handToOriginal(binding: Binding): boolean {
    const { original, graph, store, lifetimes, shareable } = this;
    if (binding.scope !== 'singleton') return false;
    if (!original || this.needsOwn(binding)) {
      shareable.add(binding);
      return false;
    }
    const isSettled = (below: Binding): boolean =>
      store.overrides.has(below) ||
      below.recipe.kind === 'value' ||
      (store.has(below) && store.get(below) === original.store.get(below));
    const built = reachable(graph, [binding], isSettled);
    const cannotMove = (below: Binding): boolean =>
      below.recipe.kind === 'lazy' ||
      original.store.has(below) ||
      original.lifetimes.startOf(below, undefined) !== undefined ||
      lifetimes.own.owns(below);
    shareable.add(binding);
    if (built.some(cannotMove) || original.lifetimes.own.isClosed) return false;
    for (const below of built) if (store.has(below)) original.store.keep(store.get(below)!);
    this.noteBorrowing(binding);
    return true;
  }
}
