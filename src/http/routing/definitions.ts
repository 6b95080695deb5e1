import type { RequestHandler } from 'express';
import type { Slice } from '../../index';
import type { Endpoint } from '../exchange';
import type { Middleware, SliceOptions } from '../options';
import type { RouteConstraints, Pattern } from './pattern';
import type { Prefix } from './prefix';

/** The whole of `defineRoutes`, or one `r.slice`, `r.scope` or nested resource in it. */
export interface Level {
  readonly parent: Level | undefined;
  /** The path that its routes start with. */
  readonly prefix: string;
  readonly constraints?: RouteConstraints;
  /** What its routes' names start with, or `''`. */
  readonly name: string;
  /** The name of its slice, or `undefined` for the root. */
  readonly slice: string | undefined;
  /** Whether it is an `r.slice`, where that slice's controllers are served. */
  readonly opensSlice: boolean;
  readonly middleware: StackEntry[];
}

/** One function in the middleware stack of a level's routes. */
export interface StackEntry {
  readonly handler: Middleware;
  /** The level that declared it. */
  readonly level: Level;
  /** If it has one, it runs only for URLs at or below it. */
  readonly prefix?: Prefix;
  /** Whether it sees the URL without the prefix, as with `r.use(path, …)`. */
  readonly stripsPrefix?: boolean;
}

export type Target =
  | { readonly kind: 'action'; readonly key: string }
  | { readonly kind: 'controller'; endpoint(slice: Slice, options: SliceOptions): Endpoint }
  | { readonly kind: 'handler' | 'mount'; readonly handler: RequestHandler }
  | { readonly kind: 'redirect'; readonly to: string; readonly status: number };

export interface Route {
  /** A verb in capitals, or `'ALL'`. */
  readonly method: string;
  readonly pattern: Pattern;
  readonly target: Target;
  /** The target in words. */
  readonly label: string;
  readonly name: string | undefined;
  readonly level: Level;
}

/**
 * What `defineRoutes` returns, for the `routes` option of `web()`.
 *
 * @example
 * const routes: RouteDefinitions = defineRoutes((r) => r.root('home.index'));
 */
export class RouteDefinitions {
  /** @internal */
  readonly routes: Route[] = [];
  /** @internal */
  readonly levels: [top: Level, ...others: Level[]] = [
    { parent: undefined, prefix: '/', name: '', slice: undefined, opensSlice: true, middleware: [] },
  ];
  readonly #named = new Map<string, Route>();

  /** @internal */
  add(route: Route): void {
    this.routes.push(route);
    if (route.name !== undefined && !this.#named.has(route.name)) this.#named.set(route.name, route);
  }

  /** @internal */
  named(name: string): Route | undefined {
    return this.#named.get(name);
  }
}

export const NO_ROUTES = new RouteDefinitions();
