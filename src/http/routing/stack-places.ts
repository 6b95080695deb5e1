import type { App } from '../../index';
import type { Middleware } from '../options';
import type { Level, Route } from './definitions';
import type { Layout } from './layout';
import { joinPaths } from './pattern';
import { segmentsOf } from './prefix';

/** A path from which on the routes of a level have a stack of their own. */
export interface StackPlace {
  readonly level: Level;
  readonly path: string;
  readonly middleware: readonly Middleware[];
  readonly controllersOnly: boolean;
}

/** Each slice and scope, and then each path at which middleware from elsewhere joins their stacks. */
export function stackPlaces(
  app: App,
  layout: Layout,
  levels: readonly Level[],
  routes: readonly Route[],
): StackPlace[] {
  const served = [...new Set([...levels, ...routes.map(({ level }) => level)])].filter((each) => layout.serves(each));
  const places: StackPlace[] = [];
  const stackAt = (level: Level, path: string, isController: boolean): Middleware[] =>
    layout
      .stackOf(level, app, isController)
      .filter(({ prefix }) => !prefix || prefix.includes(path))
      .map(({ handler }) => handler);
  const add = (level: Level, path: string, isController: boolean): void => {
    const middleware = stackAt(level, path, isController);
    const isListed = places.some(
      (place) => place.level.slice === level.slice && place.path === path && isSame(place.middleware, middleware),
    );
    const controllersOnly = isController && !isSame(middleware, stackAt(level, path, false));
    if (!isListed) places.push({ level, path, middleware, controllersOnly });
  };

  for (const level of served) if (level.opensSlice || level.middleware.length > 0) add(level, level.prefix, false);
  for (const level of served) for (const { prefix } of level.middleware) if (prefix) add(level, prefix.path, false);
  for (const { level, pattern, target } of routes.filter((route) => layout.serves(route.level))) {
    const isController = target.kind === 'controller';
    for (const { prefix } of layout.stackOf(level, app, isController)) {
      const shared = prefix?.meet(pattern.path, target.kind === 'mount');
      if (shared) add(level, joinPaths(...shared, ...segmentsOf(level.prefix).slice(shared.length)), isController);
    }
  }
  return places;
}

function isSame(one: readonly Middleware[], other: readonly Middleware[]): boolean {
  return one.length === other.length && one.every((handler, index) => handler === other[index]);
}
