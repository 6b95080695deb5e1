import { unescape } from 'node:querystring';
import { checkOptions, type Class } from '../../index';
import { controllerRoutes } from '../controllers/routes';
import { RequestMethod, type RouteInfo } from '../enhancers/consumer';
import { invalid } from '../errors/invalid';
import type { Route } from '../route-definitions/definitions';
import { joinPaths, variantsOf } from '../route-definitions/pattern';
import { Prefix, segmentsOf } from '../route-definitions/prefix';
import { isNeutral } from '../route-definitions/versions';

/** One argument of `forRoutes` or `exclude`. */
export interface RouteSelector {
  /** As it was written, for messages. */
  readonly label: string;
  /** Whether it is for every path, so that it needs no route to be of use. */
  readonly isCatchAll?: boolean;
  /** Whether it selects a request, which may have no route. */
  selects(method: string, url: string, route: Route | undefined): boolean;
  /** Whether it selects any request of a route. */
  maySelect(route: Route): boolean;
}

/** A fixed part, and how many segments may follow it. */
interface PathShape {
  readonly prefix: Prefix;
  readonly rest: 'none' | 'some' | 'any';
}

export function selectorOf(given: unknown, call: 'forRoutes' | 'exclude'): RouteSelector {
  if (typeof given === 'function') return controllerSelector(given as Class);
  if (typeof given === 'string')
    return pathSelector({ path: given, method: RequestMethod.ALL }, call, call === 'forRoutes');
  if (typeof Object(given).path !== 'string') {
    const hint = given === undefined ? ' If it is imported, look for an import cycle.' : '';
    throw invalid(`${call} takes controllers, paths or { path, method }, but found ${String(given)}.${hint}`);
  }
  checkOptions(call, given as RouteInfo, ['path', 'method', 'version']);
  return pathSelector(given as RouteInfo, call, false);
}

function controllerSelector({ name, prototype }: Class): RouteSelector {
  const maySelect = (route: Route | undefined): boolean =>
    route?.target.kind === 'controller' && route.target.Class.prototype === prototype;
  return { label: name, maySelect, selects: (_method, _url, route) => maySelect(route) };
}

function pathSelector(info: RouteInfo, call: 'forRoutes' | 'exclude', takesAllBelow: boolean): RouteSelector {
  const { path, method = RequestMethod.ALL, version } = info;
  const verb = typeof method === 'number' ? RequestMethod[method] : undefined;
  if (!verb) throw invalid(`${call} takes a RequestMethod as the method of '${path}', but found ${String(method)}.`);
  const isStrict = call === 'exclude';
  const shapes = shapesOf(path, takesAllBelow, isStrict);
  const hasVerb = (sent: string): boolean => verb === 'ALL' || verb === sent || (verb === 'GET' && sent === 'HEAD');
  const hasVersion = (route: Route | undefined): boolean =>
    version === undefined ||
    [version]
      .flat()
      .some((wanted) =>
        (route?.versions ?? [Symbol()]).some((own) => (isNeutral(own) ? isNeutral(wanted) : own === wanted)),
      );
  return {
    label: verb === 'ALL' ? `'${path}'` : `${verb} '${path}'`,
    isCatchAll: shapes.some(({ prefix, rest }) => prefix.path === '/' && rest === 'any'),
    selects: (sent, url, route) =>
      hasVerb(sent) &&
      hasVersion(route) &&
      spellingsOf(url, route).some((each) => shapes.some((shape) => fits(shape, each, isStrict))),
    maySelect: (route) =>
      (route.method === 'ALL' || hasVerb(route.method) || (verb === 'HEAD' && route.method === 'GET')) &&
      hasVersion(route) &&
      spellingsOf(route.pattern.path, route).some((each) => shapes.some((shape) => mayFit(shape, each, route))),
  };
}

function shapesOf(path: string, takesAllBelow: boolean, isStrict: boolean): PathShape[] {
  const variants = variantsOf(path.replace(/\(\.\*\)$/, '*'));
  return variants.flatMap((variant): PathShape[] => {
    const segments = segmentsOf(variant);
    const hasWildcard = /^\*\w*$/.test(segments.at(-1) ?? '');
    // `books/{*rest}` does not exclude `/books` in Nest.
    if (isStrict && variants.length > 1 && segments.length > 0 && variant.endsWith('/')) return [];
    const fixed = hasWildcard ? segments.slice(0, -1) : segments;
    const rest = hasWildcard ? (fixed.length > 0 ? 'some' : 'any') : takesAllBelow ? 'any' : 'none';
    return [{ prefix: new Prefix(joinPaths(...fixed)), rest }];
  });
}

/** In doubt middleware runs: `forRoutes` takes any spelling of a path, and `exclude` only the one that it names. */
function fits({ prefix, rest }: PathShape, url: string, isStrict: boolean): boolean {
  const match = prefix.match(url);
  if (!match) return false;
  const sent = pathOf(url).split('/').slice(1);
  const isAsNamed = (own: string, index: number): boolean => own.includes(':') || own === unescape(sent[index] ?? '');
  if (isStrict && !segmentsOf(prefix.path).every(isAsNamed)) return false;
  const goesOn = isStrict ? sent.slice(segmentsOf(prefix.path).length).some(Boolean) : /[^/]/.test(pathOf(match.rest));
  return rest === 'any' || goesOn === (rest === 'some');
}

function mayFit({ prefix, rest }: PathShape, declared: string, { target }: Route): boolean {
  const isOpenEnded = target.kind === 'mount' || declared.includes('*');
  if (!prefix.meet(declared, target.kind === 'mount')) return false;
  const goesOn = segmentsOf(declared).length > segmentsOf(prefix.path).length;
  return rest === 'any' || (rest === 'some' ? goesOn || isOpenEnded : !goesOn);
}

function pathOf(url: string): string {
  return url.split('?', 1)[0]!;
}

/** The URL as it is, and for a controller also without the app's prefix and the version, as Nest's users write it. */
function spellingsOf(url: string, route: Route | undefined): string[] {
  const added = route ? addedSegmentsOf(route) : 0;
  if (added === 0) return [url];
  const start = segmentsOf(route!.group.prefix).length + 1;
  return [url, pathOf(url).split('/').toSpliced(start, added).join('/') || '/'];
}

const addedSegments = new WeakMap<Route, number>();

/** How many segments stand between the path of a route's slice and the path that its controller declares. */
function addedSegmentsOf(route: Route): number {
  const { target, pattern, group } = route;
  if (target.kind !== 'controller') return 0;
  let added = addedSegments.get(route);
  if (added !== undefined) return added;
  const served = segmentsOf(pattern.path).slice(segmentsOf(group.prefix).length);
  const declared = controllerRoutes(
    [{ token: target.token, Class: target.Class, key: undefined, scope: 'singleton' }],
    {},
    target.modulePath,
  )
    .filter((each) => each.target.methodName === target.methodName)
    .flatMap(({ path }) => variantsOf(path).map(segmentsOf))
    .filter((own) => own.every((segment, index) => segment === served[served.length - own.length + index]));
  added = declared.length > 0 ? served.length - Math.max(...declared.map(({ length }) => length)) : 0;
  addedSegments.set(route, added);
  return added;
}
