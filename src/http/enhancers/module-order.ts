import type { Slice } from '../../index';

/** Where a module stands on the way from the root through `imports` and `slices`. */
interface Place {
  /** Its position in a depth-first walk. */
  readonly index: number;
  /** The length of the longest way to it. */
  depth: number;
  readonly isGlobal: boolean;
}

/** The order in which Nest meets modules, which is that of their `APP_GUARD` entries and the like. */
export function depthFirst(slices: readonly Slice[]): Slice[] {
  // The root is first in any case.
  if (slices.filter(({ parent }) => parent).length < 2) return [...slices];
  return sorted(slices, (one, other) => one.index - other.index);
}

/** The order of modules' middleware in Nest: global modules, then the root, then each level of imports. */
export function nearestFirst(slices: readonly Slice[]): Slice[] {
  if (slices.length < 2) return [...slices];
  const level = ({ isGlobal, depth }: Place): number => (isGlobal ? -1 : depth);
  return sorted(slices, (one, other) => level(one) - level(other) || one.index - other.index);
}

function sorted(slices: readonly Slice[], compare: (one: Place, other: Place) => number): Slice[] {
  const places = placesIn(slices[0]!.app);
  return slices.toSorted((one, other) => compare(places.get(one)!, places.get(other)!));
}

function placesIn(app: Slice['app']): Map<Slice, Place> {
  const described = new Map(app.graph().slices.map((slice) => [slice.id, slice]));
  const all = [...described.values()];
  const imported = new Set(all.flatMap(({ imports }) => imports.map(({ from }) => from)));
  const places = new Map<number, Place>();
  const visit = (id: number, way: readonly number[]): void => {
    const [slice, known] = [described.get(id), places.get(id)];
    if (!slice || way.includes(id) || (known && known.depth >= way.length)) return;
    if (known) known.depth = way.length;
    else places.set(id, { index: places.size, depth: way.length, isGlobal: slice.global });
    // A module that is only imported is a child of the root too, so imports come first.
    const children = all.filter(({ parent }) => parent === id).map((child) => child.id);
    const next = [
      ...slice.imports.map(({ from }) => from),
      ...children.filter((child) => !imported.has(child)),
      ...children,
    ];
    for (const each of next) visit(each, [...way, id]);
  };
  visit(all.find(({ parent }) => parent === null)!.id, []);

  // Slices that share a name, as those of one dynamic module may, are in the same order in both lists.
  const unmatched = [...all];
  return new Map(
    app.subtree().map((slice) => {
      const [match] = unmatched.splice(
        unmatched.findIndex(({ name }) => name === slice.name),
        1,
      );
      return [slice, places.get(match!.id)!];
    }),
  );
}
