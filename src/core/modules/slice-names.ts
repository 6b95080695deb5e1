import { SlicewireError } from '../errors/errors';
import { didYouMean } from '../errors/suggestions';
import { list, plain, quote } from '../errors/wording';
import type { Class } from '../tokens/tokens';
import type { SliceNode } from './slice-node';

/** The one slice with this name or module, or the error that says why there is none. */
export function findSlice(slices: readonly SliceNode[], wanted: string | object): SliceNode | SlicewireError {
  const exact = slices.filter((slice) => slice.name === wanted || slice.identity === wanted);
  const found = exact.length > 0 ? exact : slices.filter((slice) => slice.module === wanted);
  if (found.length === 1) return found[0]!;
  const name = quote((wanted as { module?: Class } | undefined)?.module ?? wanted);
  if (found.length > 1) {
    const titles = list(found.map((slice) => slice.title));
    const message = `${found.length} slices answer to ${name}: ${titles}. Give each a name of its own with the name option.`;
    return new SlicewireError('AMBIGUOUS', message);
  }
  const names = slices.map((slice) => slice.name);
  const hint = didYouMean(plain(wanted), names) || ` Its slices are ${list(names.map(quote))}.`;
  return new SlicewireError('UNKNOWN_SLICE', `The app has no slice ${name}.${hint}`);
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
