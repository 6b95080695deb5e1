import { SlicewireError } from '../errors/errors';
import { didYouMean } from '../errors/suggestions';
import { list, quote } from '../errors/wording';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Graph } from './graph';

/** The provider of this name in the slice or its nearest ancestor, else the only one in the app; or why there is none. */
export function findProvider(graph: Graph, slice: SliceNode, name: string): Binding | SlicewireError {
  const hasIt = (each: SliceNode): boolean => {
    if (!each.providers.has(name)) graph.scanner.folderOf(each)?.loadProviders();
    return each.providers.has(name);
  };
  const nearest = [slice, ...slice.ancestors()].find(hasIt);
  const owners = nearest ? [nearest] : graph.slices.filter(hasIt);
  if (owners.length === 1) return owners[0]!.providers.get(name)!;
  if (owners.length > 1) {
    const names = list(owners.map((owner) => quote(owner.name)));
    const message = `Slices ${names} each have a provider ${quote(name)}. Ask in one of those slices, or rename one.`;
    return new SlicewireError('AMBIGUOUS', message);
  }
  const names = graph.slices.flatMap(({ providers }) => [...providers.keys()]);
  const hint = didYouMean(name, names) || " List its @Provider class in a module's providers.";
  return new SlicewireError('UNKNOWN_PROVIDER', `The app has no provider ${quote(name)}.${hint}`);
}
