import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import type { Instance } from '../lifecycle/instance';
import { notReady } from '../lifecycle/run-time-errors';
import type { Binding } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';
import { createFrame, type Frame } from './frame';
import type { InstanceFactory } from './instance-factory';

/** Builds a verified binding and its dependencies at once, or throws `NotReadyError` at something that must start. */
export class SyncResolver {
  constructor(
    private readonly sharing: ForkSharing,
    private readonly factory: InstanceFactory,
    private readonly original?: SyncResolver,
  ) {}

  /** It keeps a stack of frames in place of recursion, so depth is no limit. */
  resolve(root: Binding, scope: ScopeStore | undefined, path?: ResolutionPath): Instance {
    const existing = this.#findOrBorrow(root, scope, path);
    if (existing) return existing;
    const first = this.#enter(root, scope, path);
    for (let frame = first; ;) {
      const links = frame.binding.links!;
      if (frame.args.length < links.length) {
        const link = links[frame.args.length];
        const found = link && this.#findOrBorrow(link, frame.scope, frame);
        if (found || !link) frame.args.push(found?.value);
        else frame = this.#enter(link, frame.scope, frame);
        continue;
      }
      const instance = this.factory.create(frame, false);
      if (instance instanceof Promise) throw notReady(frame);
      if (frame === first) return instance;
      frame = frame.parent as Frame;
      frame.args.push(instance.value);
    }
  }

  #findOrBorrow(binding: Binding, scope: ScopeStore | undefined, path?: ResolutionPath): Instance | undefined {
    const { sharing } = this;
    const existing = sharing.store.find(binding, scope);
    if (existing || !sharing.shares(binding)) return existing;
    const original = this.original!;
    original.sharing.lifetimes.assertUsable();
    // A `new` in its code may show only now that it needs an override. The fork then builds its own.
    try {
      const instance = original.resolve(binding, undefined, path);
      return sharing.shares(binding) ? sharing.borrow(instance) : undefined;
    } catch (error) {
      if (sharing.shares(binding)) throw error;
      return undefined;
    }
  }

  #enter(binding: Binding, scope: ScopeStore | undefined, path?: ResolutionPath): Frame {
    const frame = createFrame(binding, scope, path);
    if (binding.starts || this.sharing.lifetimes.startOf(binding, frame.scope)) throw notReady(frame);
    return frame;
  }
}
