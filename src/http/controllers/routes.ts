import type { Component, Slice } from '../../index';
import { exclusionsOf, type ControllerPaths, type Exclusion } from '../options/controller-paths';
import { nestBridgeOf } from '../options/nest-bridge';
import type { ControllerTarget, Route } from '../route-definitions/definitions';
import { joinPaths, variantsOf } from '../route-definitions/pattern';
import { segmentsOf } from '../route-definitions/prefix';
import { VersioningType, isNeutral, versionsOf, type Versions } from '../route-definitions/versions';
import { handlersOf, prefixesOf, prototypeChainOf, type Handler } from './declarations';
import { fromNestPath } from './nest-behaviour';

export interface ControllerRoute extends Pick<Route, 'versions' | 'negotiatesVersion' | 'isNest'> {
  /** In capitals, or `ALL`. */
  readonly method: string;
  /** Without the slice's own prefix. */
  readonly path: string;
  readonly target: ControllerTarget;
  /** `BooksController#show`. */
  readonly label: string;
}

/** The routes of a slice's controllers. `loads` says which scanned files to load for that. */
export function routesOfSlice(
  slice: Slice,
  options?: ControllerPaths,
  loads?: (key: string) => boolean,
): ControllerRoute[] {
  const bridge = nestBridgeOf(slice);
  const listed = bridge?.controllers.get(slice.module);
  // A module of Nest's does not serve a controller that it lists in `providers`.
  const components = slice
    .components(loads)
    .filter(({ token, Class }) => !listed || (listed.includes(Class) && typeof token === 'function'));
  return controllerRoutes(components, options, bridge?.paths.get(slice.module));
}

/** The routes of the controllers among some components. */
export function controllerRoutes(
  components: readonly Component[],
  options: ControllerPaths = {},
  modulePath = '',
): ControllerRoute[] {
  return components.flatMap(({ token, Class }) => {
    const prefixes = prefixesOf(Class);
    if (!prefixes) return [];
    return inMatchingOrder(handlersOf(Class)).flatMap(({ name, routes, versions, isNest, target: label }) => {
      const target: ControllerTarget = {
        kind: 'controller',
        token,
        Class,
        methodName: name,
        ...(modulePath && { modulePath }),
      };
      return routes
        .flatMap(({ method, path }) =>
          prefixes.map((prefix): ControllerRoute => {
            const route = { method, path: joinPaths(modulePath, prefix, path), target, label };
            return isNest ? { ...route, path: fromNestPath(route.path), isNest } : route;
          }),
        )
        .flatMap((route) => placed(route, versions, options));
    });
  });
}

/** Nest takes a class's own methods before those of its base. */
function inMatchingOrder(handlers: Handler[]): Handler[] {
  if (!handlers[0]?.isNest) return handlers;
  const names = prototypeChainOf(handlers[0].Class)
    .toReversed()
    .flatMap((prototype) => Reflect.ownKeys(prototype));
  return handlers.toSorted((one, other) => names.indexOf(one.name) - names.indexOf(other.name));
}

/** Whether an entry of `prefix.exclude` is for a route as its controller declares it. */
export function excludes(exclusion: Exclusion, { method, path }: ControllerRoute): boolean {
  if (exclusion.method !== 'ALL' && exclusion.method !== method) return false;
  const matches = (pattern: string[], declared: string[]): boolean => {
    const glob = pattern.findIndex((segment) => segment.startsWith('*'));
    if (glob === -1 ? declared.length !== pattern.length : declared.length <= glob) return false;
    const fixed = glob === -1 ? pattern : pattern.slice(0, glob);
    return fixed.every((segment, index) => segment.startsWith(':') || segment === declared[index]);
  };
  const declared = variantsOf(path).map(segmentsOf);
  return variantsOf(exclusion.path).some((pattern) => declared.some((each) => matches(segmentsOf(pattern), each)));
}

/** Puts the app's prefix before a route, and then its version if that goes in the path. */
function placed(route: ControllerRoute, declared: Versions | undefined, options: ControllerPaths): ControllerRoute[] {
  const { prefix = '', versioning } = options;
  const isExcluded = exclusionsOf(prefix).some((exclusion) => excludes(exclusion, route));
  const start = isExcluded ? '' : typeof prefix === 'string' ? prefix : prefix.path;
  const unversioned = { ...route, path: joinPaths(start, route.path) };
  const versions = declared ?? versionsOf(versioning?.defaultVersion);
  if (!versioning || !versions || versions.every(isNeutral)) return [unversioned];
  if (versioning.type !== VersioningType.URI) return [{ ...unversioned, versions, negotiatesVersion: true }];
  const marker = versioning.prefix === false ? '' : (versioning.prefix ?? 'v');
  return versions.map((version) =>
    isNeutral(version)
      ? unversioned
      : { ...route, path: joinPaths(start, marker + version, route.path), versions: [version] },
  );
}
