import createRouter from 'find-my-way';
import type { Route } from '../route-definitions/definitions';

export interface Match {
  readonly route: Route;
  readonly params: Record<string, string>;
}

/** The routes that differ only in their verbs, constraints and variables' names. */
type Shape = readonly [shape: string, routes: readonly Route[]];

interface Leaf {
  readonly shape: string;
  readonly routes: readonly Route[];
  /** The other shapes that may match the same URLs, for when none of these routes will do. */
  overlapping?: Matcher;
}

interface Tree {
  on(method: 'GET', path: string, handler: () => void, leaf: Leaf): void;
  find(method: 'GET', url: string): { store: Leaf | null; params: Record<string, string> } | null;
}

const ignore = (): void => {};

/**
 * Finds a URL's route in a radix tree. The tree holds paths alone: verbs and constraints are compared here, since
 * find-my-way's inline patterns take no flags or groups, and no two constraints on one path.
 */
export class Matcher {
  readonly #shapes: readonly Shape[];
  readonly #tree = createRouter({
    ignoreTrailingSlash: true,
    // Node's limit on headers bounds a URL already.
    maxParamLength: Infinity,
    querystringParser: ignore,
    onBadUrl: ignore,
  }) as unknown as Tree;

  static of(routes: readonly Route[]): Matcher {
    const shapes = new Map<string, Route[]>();
    for (const route of routes.toSorted((one, other) => rank(one) - rank(other))) {
      const { shape } = route.pattern;
      for (const each of route.target.kind === 'mount' ? [shape, `${shape.replace(/\/$/, '')}/*`] : [shape])
        shapes.set(each, [...(shapes.get(each) ?? []), route]);
    }
    return new Matcher([...shapes]);
  }

  private constructor(shapes: readonly Shape[]) {
    this.#shapes = shapes;
    for (const [shape, routes] of shapes) this.#tree.on('GET', shape, ignore, { shape, routes });
  }

  /** The routes of that path with other verbs are added to `passed`. `only` leaves routes out altogether. */
  find(method: string, url: string, passed?: Route[], only?: (route: Route) => boolean): Match | undefined {
    const found = this.#tree.find('GET', url);
    const leaf = found?.store;
    if (!leaf) return undefined;
    for (const route of leaf.routes) {
      if (only && !only(route)) continue;
      const answers =
        route.method === method || route.method === 'ALL' || (route.method === 'GET' && method === 'HEAD');
      const params = (answers || passed) && paramsOf(route, found.params);
      if (params && answers) return { route, params };
      if (params) passed!.push(route);
    }
    leaf.overlapping ??= new Matcher(
      this.#shapes.filter(([shape]) => shape !== leaf.shape && overlap(shape, leaf.shape)),
    );
    return leaf.overlapping.find(method, url, passed, only);
  }
}

/** HEAD before GET, a verb before `all`, constraints before none, and a version before none. */
function rank({ method, pattern, negotiatesVersion }: Route): number {
  const ofVerb = method === 'HEAD' ? 0 : method === 'ALL' ? 8 : 4;
  return ofVerb + (pattern.variables.some(({ whole }) => whole) ? 0 : 2) + (negotiatesVersion ? 0 : 1);
}

function paramsOf({ pattern, isNest }: Route, values: Record<string, string>): Record<string, string> | undefined {
  const params: Record<string, string> = {};
  for (const { name, slot, whole, isGlob } of pattern.variables) {
    const value = values[slot];
    if (!value || (whole && !whole.test(value))) return undefined;
    // Express's types also call every parameter text, though Express 5 gives a list for a wildcard.
    params[name] = isGlob && isNest ? (value.split('/') as unknown as string) : value;
  }
  return params;
}

export function overlap(one: string, other: string): boolean {
  const [ours, theirs] = [one.split('/'), other.split('/')];
  for (const [index, segment] of ours.entries()) {
    const theirSegment = theirs[index];
    if (theirSegment === undefined) return false;
    if (segment === '*' || theirSegment === '*') return true;
    if (segment !== theirSegment && !segment.includes(':') && !theirSegment.includes(':')) return false;
  }
  return ours.length === theirs.length;
}
