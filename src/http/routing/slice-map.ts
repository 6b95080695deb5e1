import type { App, Problem, Slice, SlicewireError } from '../../index';
import { additionsOf, webOptionsFromRoot } from '../options/slice-options';
import type { WebOptions } from '../options/web-options';
import type { Middleware, RouteDefinitions, RouteGroup, StackEntry } from '../route-definitions/definitions';
import { chainOf, withCovering } from './stack';

/** The child indexes from the root to a slice. A name may not be unique, and a `Slice` belongs to only one fork. */
type SlicePath = readonly number[];

/** Which slice serves each group of the routes. One map holds for an app and all its forks. */
export class SliceMap {
  readonly problems: Problem[] = [];
  /** Where controllers are served: each `r.slice`, and for a slice that has none, wherever its parent is. */
  readonly controllerGroups: RouteGroup[] = [];
  readonly #groups: readonly RouteGroup[];
  readonly #paths = new Map<RouteGroup, SlicePath>();
  /** The declared groups, the most specific first. */
  readonly #prefixes: (readonly [RouteGroup, RegExp])[];

  constructor(app: App, { groups }: RouteDefinitions) {
    this.#groups = groups;
    for (const group of groups) {
      const path = group.opensSlice ? this.#find(app, group.slice) : this.#paths.get(group.parent!);
      if (path) this.#paths.set(group, path);
    }
    const served = groups.filter((group) => this.serves(group));
    this.#assignControllerGroups(app, [], [groups[0]], served.slice(1));
    const depth = ({ prefix }: RouteGroup): number => prefix.split('/').filter(Boolean).length;
    const specificity = (group: RouteGroup): number => 2 * depth(group) + Number(group.parent !== undefined);
    this.#prefixes = served
      .toSorted((one, other) => specificity(other) - specificity(one))
      .map((group) => [group, prefixTest(group)]);
  }

  /** False for the groups of a slice that this process leaves out. */
  serves(group: RouteGroup): boolean {
    return this.#paths.has(group);
  }

  sliceOf(group: RouteGroup, app: Slice): Slice {
    return this.#paths.get(group)!.reduce((slice, index) => slice.slices[index]!, app);
  }

  /** The group that answers for a URL that has no route. */
  groupAt(url: string): RouteGroup {
    return (this.#prefixes.find(([, test]) => test.test(url)) ?? this.#prefixes.at(-1)!)[0];
  }

  /** Outermost first. In each group, the middleware of a slice's `web()` comes before that of `r.use`. */
  stackOf(group: RouteGroup, app: Slice, isController: boolean): StackEntry[] {
    const seen = new Set<WebOptions>();
    const own = chainOf(group).flatMap((each) => {
      const entriesOf = ({ middleware = [] }: Pick<WebOptions, 'middleware'>): StackEntry[] =>
        middleware.map((handler) => ({ handler: handler as Middleware, group: each }));
      const layers = webOptionsFromRoot(this.sliceOf(each, app)).filter((layer) => !seen.has(layer) && seen.add(layer));
      return [...layers.flatMap(entriesOf), ...each.middleware, ...(each.parent ? [] : entriesOf(additionsOf(app)))];
    });
    return withCovering(own, group, this.#groups, isController);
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

  #assignControllerGroups(
    slice: Slice,
    path: SlicePath,
    inherited: readonly RouteGroup[],
    declared: readonly RouteGroup[],
  ): void {
    const own = declared.filter((group) => group.opensSlice && String(this.#paths.get(group)) === String(path));
    const below = (parent: RouteGroup): RouteGroup => ({ ...parent, parent, slice: slice.name, middleware: [] });
    const controllerGroups = own.length > 0 ? own : slice.parent ? inherited.map(below) : inherited;
    for (const controllerGroup of controllerGroups) this.#paths.set(controllerGroup, path);
    this.controllerGroups.push(...controllerGroups);
    const forChildren = own.length > 0 ? own : inherited;
    for (const [index, child] of slice.slices.entries())
      this.#assignControllerGroups(child, [...path, index], forChildren, declared);
  }
}

/** Tests whether a URL is at or below a group's path. */
export function prefixTest({ prefix }: RouteGroup): RegExp {
  const segments = prefix.split('/').filter(Boolean);
  const source = (segment: string): string =>
    /[:*]/.test(segment) ? '[^/?]+' : encodeURI(segment).replace(/[$+.]/g, '\\$&');
  return new RegExp(`^${segments.map((segment) => `/${source(segment)}`).join('')}(?:[/?]|$)`);
}
