import type { Links } from '../reading/links';
import type { ModuleGraph, Provided } from '../reading/module-graph';
import type { CustomProvider, NestProvider } from '../reading/providers';

/**
 * A factory that nothing injects is there for its effect: `ConfigModule` loads its files by writing them into an object
 * that `ConfigService` injects. Nest runs every factory at once, so that happens in time. We build only what is asked
 * for, so this gives, for each provider that injects such an object, the factories that must run before it.
 */
export function findSetUpFactories(graph: ModuleGraph, links: Links): Map<NestProvider, Provided[]> {
  const { provided } = graph;
  const injected = new Set(provided.flatMap(({ provider }) => links.of(provider).map(({ target }) => target.provider)));
  const setUps = provided.filter(
    ({ module, provider }) =>
      (provider.declared as CustomProvider).useFactory &&
      !(provider.declared as CustomProvider).scope &&
      module.byToken.get(provider.token) === provider &&
      !injected.has(provider) &&
      !module.exports.includes(provider.token),
  );
  // Only an object with no dependencies of its own is taken for one that is there to be written to.
  const objectsOf = (provider: NestProvider): NestProvider[] =>
    links
      .of(provider)
      .flatMap(({ target }) => (target.provider.needs.length === 0 && !target.provider.Class ? target.provider : []));
  const before = new Map<NestProvider, Provided[]>();
  const needsOf = (provider: NestProvider): NestProvider[] =>
    [...links.of(provider).map(({ target }) => target), ...(before.get(provider) ?? [])].map((each) => each.provider);
  for (const setUp of setUps) {
    const written = objectsOf(setUp.provider);
    if (written.length === 0) continue;
    const below = new Set([setUp.provider]);
    // The set grows as it is read.
    for (const provider of below) for (const need of needsOf(provider)) below.add(need);
    for (const { provider } of provided) {
      if (!provider.Class || below.has(provider) || !objectsOf(provider).some((each) => written.includes(each)))
        continue;
      before.set(provider, [...(before.get(provider) ?? []), setUp]);
    }
  }
  return before;
}
