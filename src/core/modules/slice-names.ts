import { SlicewireError } from '../errors/errors';
import { didYouMean } from '../errors/suggestions';
import { lines, list, plain, quote } from '../errors/wording';
import type { Class } from '../tokens/tokens';
import type { SliceNode } from './slice-node';

/** The one slice with this name, path or module, or the error that says why there is none. */
export function findSlice(slices: readonly SliceNode[], wanted: string | object): SliceNode | SlicewireError {
  const exact = slices.filter((slice) => slice.name === wanted || slice.identity === wanted);
  const found = exact.length > 0 ? exact : slices.filter((slice) => slice.module === wanted || hasPath(slice, wanted));
  if (found.length === 1) return found[0]!;
  const name = quote((wanted as { module?: Class } | undefined)?.module ?? wanted);
  if (found.length > 1) {
    const titles = list(found.map((slice) => slice.title));
    const paths = new Set(found.map(pathOf));
    const byPath =
      paths.size === found.length && typeof wanted === 'string' && [...paths].some((path) => path.includes('.'));
    const message = lines(
      `${found.length} slices answer to ${name}: ${titles}. Give each a name of its own with the name option.`,
      byPath && `Or name one by its path: ${list([...paths].map(quote), 'or')}.`,
    );
    return new SlicewireError('AMBIGUOUS', message);
  }
  const names = slices.map((slice) => slice.name);
  const hint = didYouMean(plain(wanted), names) || ` Its slices are ${list(names.map(quote))}.`;
  return new SlicewireError('UNKNOWN_SLICE', `The app has no slice ${name}.${hint}`);
}

/** The names from below the root down to a slice, as in `admin.shop`. */
export function pathOf(slice: SliceNode): string {
  const below = [slice, ...slice.ancestors()].slice(0, slice.parent ? -1 : undefined);
  return below
    .map(({ name }) => name)
    .reverse()
    .join('.');
}

function hasPath(slice: SliceNode, wanted: string | object): boolean {
  return typeof wanted === 'string' && wanted.includes('.') && pathOf(slice) === wanted;
}

/** The named slices, with their ancestors and what they import. Every slice imports the global ones. */
export function chooseSlices(slices: readonly SliceNode[], names: readonly string[]): Set<SliceNode> {
  const chosen = new Set(slices.filter((slice) => slice.global || !slice.parent));
  for (const name of names) {
    const found = findSlice(slices, name);
    if (found instanceof SlicewireError) throw found;
    chosen.add(found);
  }
  for (const slice of chosen) {
    if (slice.parent) chosen.add(slice.parent);
    for (const { source } of slice.imports) chosen.add(source);
  }
  return chosen;
}

/** Leading capitals are one word, but for the last if a word goes on from it: APIKeys becomes apiKeys. */
export function lowerFirstWord(name: string): string {
  return name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
}
