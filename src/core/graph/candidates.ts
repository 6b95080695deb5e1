import type { Import, SliceNode } from '../modules/slice-node';
import type { Token } from '../tokens/tokens';
import { withPrefix } from './visibility';

/** A slice that the search reaches, and how it got there. */
interface Visit {
  readonly slice: SliceNode;
  readonly prefix: string;
  readonly fromOutside: boolean;
  /** The prefixed imports on the way here. Modules that pass each other on would otherwise add prefixes for ever. */
  readonly via: readonly Import[];
}

/** Every token that a slice might see, and some more: `Visibility` has the last word. */
export function candidateTokens(
  start: SliceNode,
  globals: readonly SliceNode[],
  tokensOf: (slice: SliceNode) => Iterable<Token>,
): Set<Token> {
  const tokens = new Set<Token>();
  const visited = new Map<SliceNode, Map<string, Visit['via'][]>>();
  const visits: Visit[] = [{ slice: start, prefix: '', fromOutside: false, via: [] }];
  for (const { slice, prefix, fromOutside, via } of visits) {
    const ways = visited.get(slice) ?? new Map<string, Visit['via'][]>();
    const way = `${fromOutside} ${prefix}`;
    const earlier = ways.get(way) ?? [];
    // A visit that had used up no more imports than this one has found all that this one could.
    if (earlier.some((used) => used.every((item) => via.includes(item)))) continue;
    visited.set(slice, ways.set(way, [...earlier, via]));
    for (const token of tokensOf(slice)) tokens.add(withPrefix(token, prefix));
    if (fromOutside && !passesOn(slice)) continue;
    // A token that is listed by name may have gone round a loop more often than this walk does.
    const lists = [slice.exports, slice.shared].flatMap(({ tokens }) => [...tokens]);
    for (const token of lists) tokens.add(withPrefix(token, prefix));
    for (const item of slice.imports) {
      for (const token of item.keys?.tokens ?? []) tokens.add(withPrefix(token, prefix + item.prefix));
      if (via.includes(item)) continue;
      const further = item.prefix ? [...via, item] : via;
      visits.push({ slice: item.source, prefix: prefix + item.prefix, fromOutside: !item.fromParent, via: further });
    }
    for (const above of slice.ancestors()) {
      if (above.shared.tokens.size > 0) visits.push({ slice: above, prefix, fromOutside: false, via });
    }
    for (const global of globals) visits.push({ slice: global, prefix, fromOutside: true, via });
  }
  return tokens;
}

function passesOn(slice: SliceNode): boolean {
  if (slice.reexports.length > 0) return true;
  for (const token of slice.exports.tokens) if (!slice.own.has(token)) return true;
  return false;
}
