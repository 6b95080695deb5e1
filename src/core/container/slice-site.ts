import type { Supply } from '../decorators/construct';
import type { Class } from '../decorators/tokens';
import type { Binding } from '../graph/binding';
import type { SliceNode } from '../graph/slice-node';
import { runHook, type ConstructionSite } from './construction-site';
import type { Container } from './container';
import { homeOf } from './homes';
import type { ScopeState } from './scope-state';

/** A slice of one app or fork, as the place where code runs. `consumer` is the binding that the code belongs to. */
export class SliceSite implements ConstructionSite {
  constructor(
    private container: Container,
    private readonly node: SliceNode,
    private readonly consumer?: Binding,
  ) {}

  /** For a factory whose start a fork hands to its original, which must see none of the fork's overrides. */
  moveTo(container: Container): void {
    this.container = container;
  }

  /** A token that this slice does not see comes from the slice that registers the class, or else from the root. */
  defaultsFor(Class: Class, scope: object | undefined): Supply {
    const { container, node, consumer } = this;
    return (dependency, blueprint) => {
      let lookup = container.lookupOf(node);
      if (!lookup.sees(dependency) && !container.graph.registrarsOf(Class)?.has(node)) {
        const home = homeOf(Class, container.homes);
        if (home && home.app !== container.homes) return home.supply(dependency, blueprint);
        const other = container.lookupOf((home?.slice as SliceNode | undefined) ?? container.graph.root);
        if (home || other.sees(dependency)) lookup = other;
      }
      if (consumer) container.family.addDiscovered(consumer, lookup.defaultOf(dependency, blueprint));
      return lookup.supply(dependency, blueprint, scope as ScopeState | undefined);
    };
  }
}

export function siteOf(container: Container, binding: Binding): SliceSite {
  // A provider's start works on its prepared instance, so what it takes belongs to that.
  const consumer = binding.recipe.kind === 'provider' ? binding.recipe.instance : binding;
  return new SliceSite(container, binding.slice, consumer);
}

/** Runs a binding's lifecycle hooks, or the steps of a provider. */
export function runHooksOf<T>(container: Container, binding: Binding, scope: ScopeState | undefined, work: () => T): T {
  return runHook({ site: siteOf(container, binding), scope, awaitedBy: scope ?? container }, work);
}
