import type { App } from '../../index';
import type { Middleware, Route, RouteGroup } from '../route-definitions/definitions';
import { joinPaths } from '../route-definitions/pattern';
import { segmentsOf } from '../route-definitions/prefix';
import type { SliceMap } from './slice-map';

/** The middleware that a group's routes have at and below a path, for `routes.middleware()`. */
export interface ListedStack {
  readonly group: RouteGroup;
  readonly path: string;
  readonly middleware: readonly Middleware[];
  readonly controllersOnly: boolean;
}

/** Lists the stack of each slice and scope, and then of each path where another group's middleware is added. */
export function listStacks(
  app: App,
  sliceMap: SliceMap,
  groups: readonly RouteGroup[],
  routes: readonly Route[],
): ListedStack[] {
  const served = [...new Set([...groups, ...routes.map(({ group }) => group)])].filter((each) => sliceMap.serves(each));
  const places: ListedStack[] = [];
  const stackAt = (group: RouteGroup, path: string, isController: boolean): Middleware[] =>
    sliceMap
      .stackOf(group, app, isController)
      .filter(({ prefix }) => !prefix || prefix.includes(path))
      .map(({ handler }) => handler);
  const add = (group: RouteGroup, path: string, isController: boolean): void => {
    const middleware = stackAt(group, path, isController);
    const isListed = places.some(
      (place) => place.group.slice === group.slice && place.path === path && isSame(place.middleware, middleware),
    );
    const controllersOnly = isController && !isSame(middleware, stackAt(group, path, false));
    if (!isListed) places.push({ group, path, middleware, controllersOnly });
  };

  for (const group of served) if (group.opensSlice || group.middleware.length > 0) add(group, group.prefix, false);
  for (const group of served) for (const { prefix } of group.middleware) if (prefix) add(group, prefix.path, false);
  for (const { group, pattern, target } of routes.filter((route) => sliceMap.serves(route.group))) {
    const isController = target.kind === 'controller';
    for (const { prefix } of sliceMap.stackOf(group, app, isController)) {
      const shared = prefix?.meet(pattern.path, target.kind === 'mount');
      if (shared) add(group, joinPaths(...shared, ...segmentsOf(group.prefix).slice(shared.length)), isController);
    }
  }
  return places;
}

function isSame(one: readonly Middleware[], other: readonly Middleware[]): boolean {
  return one.length === other.length && one.every((handler, index) => handler === other[index]);
}
