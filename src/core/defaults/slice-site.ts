import type { GetDefault } from '../classes/construct';
import type { ScopeStore } from '../instances/scope-store';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { SiteOfBinding } from '../resolution/instance-factory';
import type { Class } from '../tokens/tokens';
import type { AppDefaults } from './app-defaults';
import { sourceSeenFrom } from './live-apps';

/** A slice of one app or fork, as the place where code runs. `owner` is the binding that the code belongs to. */
export class SliceSite implements SiteOfBinding {
  constructor(
    private readonly app: AppDefaults,
    private readonly node: SliceNode,
    private readonly owner?: Binding,
    private readonly scope?: ScopeStore,
  ) {}

  /** A token that this slice does not see comes from the slice that registers the class, or else from the root. */
  defaultsFor(Class: Class): GetDefault {
    const { app, node, owner, scope } = this;
    return (dependency, blueprint) => {
      let lookup = app.lookupOf(node);
      if (!lookup.sees(dependency) && !app.graph.registrars.of(Class)?.has(node)) {
        const source = sourceSeenFrom(Class, app);
        if (source && source.app !== app) return source.getDefault(dependency, blueprint);
        const other = app.lookupOf((source?.slice as SliceNode | undefined) ?? app.graph.root);
        if (source || other.sees(dependency)) lookup = other;
      }
      // A provider's start works on its prepared object, so what the start takes is a dependency of that.
      const consumer = owner?.recipe.kind === 'provider' ? owner.recipe.instance : owner;
      if (consumer) app.shareable.addDiscovered(consumer, lookup.bindingOfDefault(dependency, blueprint));
      return lookup.getDefault(dependency, blueprint, scope);
    };
  }
}
