import type { RequestHandler } from 'express';
import type { App } from '../../index';
import type { Route } from '../route-definitions/definitions';
import { Pattern } from '../route-definitions/pattern';
import type { SliceMap } from './slice-map';

interface AddedRoute {
  readonly pattern: Pattern;
  readonly label: string;
  readonly handler: RequestHandler;
}

const added = new WeakMap<App, AddedRoute[]>();

/** Lets another entry point serve a GET route. It must be called as the app is made, from an extension's `attach`. */
export function addRoute(app: App, path: string, label: string, handler: RequestHandler): void {
  added.set(app, [...(added.get(app) ?? []), { pattern: new Pattern(path), label, handler }]);
}

/** Each joins the group at its path, so that group's middleware protects it. */
export function addedRoutesOf(app: App, sliceMap: SliceMap): Route[] {
  return (added.get(app) ?? []).map(({ pattern, label, handler }) => ({
    method: 'GET',
    pattern,
    target: { kind: 'handler', handler },
    label,
    name: undefined,
    group: sliceMap.groupAt(pattern.path),
  }));
}
