import type { Binding } from '../graph/binding';
import { reachable } from '../graph/reachable';
import type { Container } from './container';
import type { Held } from './held';
import type { StopFailure } from './lifetime';

/** Stops and forgets some values of a live container. Until that is done, `resolve` waits. */
export function retire(container: Container, matches: (held: Held) => boolean): Promise<StopFailure[]> {
  const earlier = container.retiring;
  const run = async (): Promise<StopFailure[]> => {
    await earlier;
    const failures = await container.lifetime.release(matches);
    forget(container, matches);
    if (container.retiring === retiring) container.retiring = undefined;
    return failures;
  };
  const retiring = (container.retiring = container.lifetime.track(run()));
  return retiring;
}

/** Drops values, here and in the forks that borrowed them, so that they are built anew or not at all. */
export function forget(container: Container, matches: (held: Held) => boolean): void {
  const gone = container.values.remove(matches);
  for (const { binding } of gone) if (binding.recipe.kind === 'provider') container.markUsed(binding);
  container.forgetLookups();
  for (const fork of container.sharing.borrowers()) {
    const borrowed = gone.filter((held) => fork.values.get(held.binding) === held).map(({ binding }) => binding);
    const affected = withDependants(fork, borrowed);
    forget(fork, ({ binding }) => affected.has(binding));
  }
}

/** These bindings, and all that the container has built on them. */
export function withDependants(container: Container, bindings: readonly Binding[]): ReadonlySet<Binding | undefined> {
  const { graph, overrides, values, lifetime } = container;
  const existing = [...values.all(), ...lifetime.owned].map(({ binding }) => binding);
  const below = reachable(graph, existing, (binding) => overrides.has(binding));
  const affected = new Set<Binding | undefined>(bindings);
  // A loop through `lazy` can put a dependant before its dependency, and then it takes another round.
  for (let known = 0; known < affected.size;) {
    known = affected.size;
    for (const binding of below)
      if ([...(binding.links ?? []), ...(binding.discovered ?? [])].some((link) => affected.has(link)))
        affected.add(binding);
  }
  return affected;
}
