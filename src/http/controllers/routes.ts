import type { Component } from '../../index';
import type { ControllerTarget } from '../route-definitions/definitions';
import { joinPaths } from '../route-definitions/pattern';
import { handlersOf, prefixesOf } from './declarations';

export interface ControllerRoute {
  /** In capitals, or `ALL`. */
  readonly method: string;
  /** Without the slice's own prefix. */
  readonly path: string;
  readonly target: ControllerTarget;
  /** `BooksController#show`. */
  readonly label: string;
}

/** The routes of the controllers among a slice's components. */
export function controllerRoutes(components: readonly Component[]): ControllerRoute[] {
  return components.flatMap(({ token, Class }) => {
    const prefixes = prefixesOf(Class);
    if (!prefixes) return [];
    return handlersOf(Class).flatMap(({ name, routes, target: label }) => {
      const target: ControllerTarget = { kind: 'controller', token, Class, methodName: name };
      return routes.flatMap(({ method, path }) =>
        prefixes.map((prefix) => ({ method, path: joinPaths(prefix, path), target, label })),
      );
    });
  });
}
