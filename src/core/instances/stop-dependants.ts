import { reachable } from '../graph/reachable';
import type { Instance } from '../lifecycle/instance';
import type { StopFailure } from '../lifecycle/stop-failures';
import type { Binding } from '../modules/binding';
import type { ForkSharing } from './fork-sharing';
import type { OpenScopes } from './open-scopes';

// Stopping one provider, or undoing a failed boot, also takes down whatever was built on it, in forks too.

/** Stops and forgets some instances of a live app or fork. Until that is done, `resolve` waits. */
export function stopInstances(sharing: ForkSharing, matches: (instance: Instance) => boolean): Promise<StopFailure[]> {
  const { lifetimes } = sharing;
  return lifetimes.queuePartialStop(async () => {
    const failures = await lifetimes.own.stopMatching(matches);
    forgetInstances(sharing, matches);
    return failures;
  });
}

/** Drops instances, here and in the forks that borrowed them, so that they are built anew or not at all. */
export function forgetInstances(sharing: ForkSharing, matches: (instance: Instance) => boolean): void {
  const { store } = sharing;
  const removed = store.remove(matches);
  for (const { binding } of removed) if (binding.recipe.kind === 'provider') store.markUsed(binding);
  for (const fork of sharing.borrowers()) {
    const borrowed = removed.filter((instance) => fork.store.get(instance.binding) === instance);
    const affected = withDependants(
      fork,
      borrowed.map(({ binding }) => binding),
    );
    forgetInstances(fork, ({ binding }) => affected.has(binding));
  }
}

/** These bindings, and all that an app or fork has built on them. */
export function withDependants(
  { graph, store, lifetimes }: ForkSharing,
  bindings: readonly Binding[],
): ReadonlySet<Binding | undefined> {
  const existing = [...store.all(), ...lifetimes.own.owned].map(({ binding }) => binding);
  const below = reachable(graph, existing, (binding) => store.overrides.has(binding));
  const affected = new Set<Binding | undefined>(bindings);
  // A loop through `lazy` can put a dependant before its dependency, and then it takes another round.
  for (let known = 0; known < affected.size;) {
    known = affected.size;
    for (const binding of below) {
      if ([...(binding.links ?? []), ...binding.discovered].some((link) => affected.has(link))) affected.add(binding);
    }
  }
  return affected;
}

/** The open request scopes of the forks that have borrowed from this app or fork, and then its own. */
export function scopesRelyingOn(sharing: ForkSharing): OpenScopes[] {
  const all = [...sharing.borrowers().flatMap(scopesRelyingOn), sharing.lifetimes.openScopes];
  return all.filter((scopes) => !scopes.isEmpty);
}
