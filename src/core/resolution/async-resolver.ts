import { reachable } from '../graph/reachable';
import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import type { Instance } from '../lifecycle/instance';
import { isPhased } from '../lifecycle/phases';
import type { Binding } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';
import { createFrame, type Frame } from './frame';
import type { InstanceFactory } from './instance-factory';
import type { Starter } from './starter';

/** Builds a verified binding, and awaits whatever must start on the way. It gives a promise only if it has to wait. */
export class AsyncResolver {
  constructor(
    private readonly sharing: ForkSharing,
    private readonly factory: InstanceFactory,
    private readonly starter: Starter,
    private readonly original?: AsyncResolver,
  ) {}

  resolve(binding: Binding, scope: ScopeStore | undefined, path?: ResolutionPath): Instance | Promise<Instance> {
    const { sharing } = this;
    const existing = sharing.store.find(binding, scope);
    if (existing) return existing;
    return sharing.isFork ? this.#resolveInFork(binding, scope, path) : this.#build(createFrame(binding, scope, path));
  }

  #resolveInFork(binding: Binding, scope: ScopeStore | undefined, path?: ResolutionPath): Instance | Promise<Instance> {
    const { sharing } = this;
    // A `new` in its code may show only now that it needs an override. What the original made will then not do.
    const orOwn = (made: Instance): Instance | Promise<Instance> =>
      sharing.store.has(binding) || !sharing.needsOwn(binding) ? made : this.resolve(binding, scope, path);
    if (sharing.shares(binding)) {
      return this.#borrow(binding, path).then(orOwn, (error: unknown) => {
        if (sharing.shares(binding)) throw error;
        return this.resolve(binding, scope, path);
      });
    }
    const made = this.#build(createFrame(binding, scope, path));
    return made instanceof Promise && binding.scope === 'singleton' ? made.then(orOwn) : made;
  }

  #build(frame: Frame): Instance | Promise<Instance> {
    const { binding, scope } = frame;
    if (binding.scope === 'transient') return this.#awaitArguments(frame);
    const { building } = this.sharing.lifetimes.of(scope);
    const pending = building.get(binding);
    if (pending) return pending;
    if (!binding.starts && !this.#takeReadyArguments(frame)) return this.#create(frame);
    return building.add(binding, this.#awaitArguments(frame));
  }

  async #awaitArguments(frame: Frame): Promise<Instance> {
    // Each level goes on from a fresh stack, so depth is no limit.
    await undefined;
    for (let link; (link = this.#takeReadyArguments(frame));) {
      frame.args.push((await this.resolve(link, frame.scope, frame)).value);
    }
    if (frame.binding.starts && !isPhased(frame.binding)) {
      const initializing = this.#initPhasedBelow(frame.binding);
      if (initializing) await initializing;
    }
    return this.#create(frame);
  }

  /** What starts by our own rules does so only after all that it needs has, phased instances too. */
  #initPhasedBelow(binding: Binding): Promise<void> | undefined {
    let below: Set<Binding> | undefined;
    const isOverridden = (other: Binding): boolean => this.sharing.store.overrides.has(other);
    return this.starter.runDeferredInits((other) =>
      (below ??= new Set(reachable(this.sharing.graph, [binding], isOverridden))).has(other),
    );
  }

  /** Takes the arguments that exist already, and gives the first link that does not. */
  #takeReadyArguments({ binding, args, scope }: Frame): Binding | undefined {
    const links = binding.links!;
    while (args.length < links.length) {
      const link = links[args.length];
      const instance = link && this.sharing.store.find(link, scope);
      if (link && !instance) return link;
      args.push(instance?.value);
    }
    return undefined;
  }

  #create(frame: Frame): Instance | Promise<Instance> {
    const { binding, scope } = frame;
    const { store, lifetimes } = this.sharing;
    lifetimes.assertUsable(scope);
    // Meanwhile another fork may have found out that this has to start.
    if (this.sharing.shares(binding)) return this.#borrow(binding, frame.parent);
    // A synchronous `get` may have come first.
    return store.find(binding, scope) ?? lifetimes.startOf(binding, scope) ?? this.factory.create(frame, true);
  }

  async #borrow(binding: Binding, path?: ResolutionPath): Promise<Instance> {
    const { sharing } = this;
    const original = this.original!;
    const { lifetimes } = original.sharing;
    lifetimes.assertUsable();
    sharing.noteBorrowing(binding);
    const instance = await lifetimes.own.track(Promise.resolve(original.resolve(binding, undefined, path)));
    const initializing = original.starter.runDeferredInits();
    if (initializing) await initializing;
    return sharing.shares(binding) ? sharing.borrow(instance) : instance;
  }
}
