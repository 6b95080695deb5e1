import type { ErrorRequestHandler, RequestHandler } from 'express';
import type { Class, Token } from '../../index';
import type { Pattern, RouteConstraints } from './pattern';
import type { Prefix } from './prefix';
import type { Versions } from './versions';

/**
 * Express middleware. A function of four parameters handles the errors of other middleware and Express handlers.
 *
 * @example
 * const stack: Middleware[] = [cors(), compression()];
 */
export type Middleware = RequestHandler | ErrorRequestHandler;

/** Routes that share a path and middleware: the whole of `defineRoutes`, a slice, a scope or a nested resource. */
export interface RouteGroup {
  readonly parent: RouteGroup | undefined;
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

/** One function in the middleware stack of a group's routes. */
export interface StackEntry {
  /** A middleware class has this type too, until the server makes a function of it. */
  readonly handler: Middleware;
  /** The group that declared it. */
  readonly group: RouteGroup;
  /** If it has one, it runs only for URLs at or below it. */
  readonly prefix?: Prefix;
  /** Whether it sees the URL without the prefix, as with `r.use(path, …)`. */
  readonly stripsPrefix?: boolean;
}

export interface ControllerTarget {
  readonly kind: 'controller';
  readonly token: Token;
  readonly Class: Class;
  readonly methodName: string | symbol;
  /** The path that Nest's `RouterModule` gives its module. */
  readonly modulePath?: string;
}

/** What answers a route. */
export type Target =
  | { readonly kind: 'action'; readonly key: string }
  | ControllerTarget
  | { readonly kind: 'handler'; readonly handler: RequestHandler }
  | { readonly kind: 'mount'; readonly handler: RequestHandler; readonly before?: readonly RequestHandler[] }
  | { readonly kind: 'redirect'; readonly to: string; readonly status: number };

export interface Route {
  /** A verb in capitals, or `'ALL'`. */
  readonly method: string;
  readonly pattern: Pattern;
  readonly target: Target;
  /** The target in words. */
  readonly label: string;
  readonly name: string | undefined;
  readonly group: RouteGroup;
  /** Missing if it answers every version. */
  readonly versions?: Versions;
  /** Whether a request states its version elsewhere than in the path. */
  readonly negotiatesVersion?: boolean;
  /** Whether its class has Nest's `@Controller`. Among such routes the first that matches wins, and a glob is a list. */
  readonly isNest?: boolean;
  /** Middleware of this route alone. It runs after that of its group. */
  readonly middleware?: readonly RequestHandler[];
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
  readonly groups: [root: RouteGroup, ...others: RouteGroup[]] = [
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
