import type { App, Problem, Slice, SlicewireError } from '../../index';
import { additionsOf, layersOf } from '../layers';
import type { WebOptions } from '../options';
import type { Level, RouteDefinitions, StackEntry } from './definitions';
import { chainOf, withCovering } from './stack';

/** The way from the root to a slice. Unlike a name it is unique, and unlike a `Slice` it holds for every fork. */
type SlicePath = readonly number[];

/** Which slice serves each level of the routes. One layout holds for an app and all its forks. */
export class Layout {
  readonly problems: Problem[] = [];
  /** Where controllers are served: each `r.slice`, and for a slice that has none, wherever its parent is. */
  readonly homes: Level[] = [];
  readonly #levels: readonly Level[];
  readonly #paths = new Map<Level, SlicePath>();
  /** The declared levels, the most specific first. */
  readonly #prefixes: (readonly [Level, RegExp])[];

  constructor(app: App, { levels }: RouteDefinitions) {
    this.#levels = levels;
    for (const level of levels) {
      const path = level.opensSlice ? this.#find(app, level.slice) : this.#paths.get(level.parent!);
      if (path) this.#paths.set(level, path);
    }
    const served = levels.filter((level) => this.serves(level));
    this.#house(app, [], [levels[0]], served.slice(1));
    const depth = ({ prefix }: Level): number => prefix.split('/').filter(Boolean).length;
    const specificity = (level: Level): number => 2 * depth(level) + Number(level.parent !== undefined);
    this.#prefixes = served
      .toSorted((one, other) => specificity(other) - specificity(one))
      .map((level) => [level, prefixTest(level)]);
  }

  /** Not so for a slice that this process leaves out. */
  serves(level: Level): boolean {
    return this.#paths.has(level);
  }

  sliceOf(level: Level, app: Slice): Slice {
    return this.#paths.get(level)!.reduce((slice, index) => slice.slices[index]!, app);
  }

  /** The level that answers for a URL that has no route. */
  levelAt(url: string): Level {
    return (this.#prefixes.find(([, test]) => test.test(url)) ?? this.#prefixes.at(-1)!)[0];
  }

  /** Outermost first. At each level that of a slice's `web()` comes before that of `r.use`. */
  stackOf(level: Level, app: Slice, isController: boolean): StackEntry[] {
    const seen = new Set<WebOptions>();
    const own = chainOf(level).flatMap((each) => {
      const entriesOf = ({ middleware = [] }: Pick<WebOptions, 'middleware'>): StackEntry[] =>
        middleware.map((handler) => ({ handler, level: each }));
      const layers = layersOf(this.sliceOf(each, app)).filter((layer) => !seen.has(layer) && seen.add(layer));
      return [...layers.flatMap(entriesOf), ...each.middleware, ...(each.parent ? [] : entriesOf(additionsOf(app)))];
    });
    return withCovering(own, level, this.#levels, isController);
  }

  #find(app: App, name: string | undefined): SlicePath | undefined {
    try {
      const path: number[] = [];
      for (let slice: Slice = name === undefined ? app : app.slice(name); slice.parent; slice = slice.parent)
        path.unshift(slice.parent.slices.indexOf(slice));
      return path;
    } catch (error) {
      const { code, message } = error as SlicewireError;
      if (!app.leftOut.includes(name!))
        this.problems.push({ code, slice: app.name, message: `The routes have r.slice('${name}'). ${message}` });
      return undefined;
    }
  }

  #house(slice: Slice, path: SlicePath, inherited: readonly Level[], declared: readonly Level[]): void {
    const own = declared.filter((level) => level.opensSlice && String(this.#paths.get(level)) === String(path));
    const below = (parent: Level): Level => ({ ...parent, parent, slice: slice.name, middleware: [] });
    const homes = own.length > 0 ? own : slice.parent ? inherited.map(below) : inherited;
    for (const home of homes) this.#paths.set(home, path);
    this.homes.push(...homes);
    const lent = own.length > 0 ? own : inherited;
    for (const [index, child] of slice.slices.entries()) this.#house(child, [...path, index], lent, declared);
  }
}

/** Tests whether a URL is at or below a level's path. */
export function prefixTest({ prefix }: Level): RegExp {
  const segments = prefix.split('/').filter(Boolean);
  const source = (segment: string): string =>
    /[:*]/.test(segment) ? '[^/?]+' : encodeURI(segment).replace(/[$+.]/g, '\\$&');
  return new RegExp(`^${segments.map((segment) => `/${source(segment)}`).join('')}(?:[/?]|$)`);
}
