import { SlicewireError } from '../../index';
import { invalid } from '../errors/invalid';
import type { SliceOptions, WebOptions } from '../options/web-options';
import { NO_ROUTES, type Middleware, type RouteDefinitions } from '../route-definitions/definitions';
import { pathOf } from '../route-definitions/paths';
import type { RouteConstraints } from '../route-definitions/pattern';
import { listStacks } from './stack-listing';
import type { WebRuntime } from './web-runtime';

/**
 * One route, of either style.
 *
 * @example
 * routes.all().map(({ method, path }) => `${method} ${path}`);
 */
export interface RouteDescription {
  /** A verb in capitals, or `'ALL'`. */
  readonly method: string;
  readonly path: string;
  readonly kind: 'action' | 'controller' | 'handler' | 'redirect' | 'mount';
  /** Such as `'books.show'` or `'BooksController#show'`. */
  readonly target: string;
  readonly name: string | undefined;
  readonly constraints: RouteConstraints;
  readonly slice: string;
  /** The versions that it answers, if not all. A symbol is `VERSION_NEUTRAL`. */
  readonly versions?: readonly (string | symbol)[];
}

/**
 * What a request to one slice or scope passes through.
 *
 * @example
 * routes.middleware().map(({ path, middleware }) => [path, middleware.length]);
 */
export interface MiddlewareStack {
  readonly slice: string;
  /** The path of the slice, scope or `r.use`. */
  readonly path: string;
  /** Set if the stack is that of the slice's controllers there, and not of its other routes. */
  readonly controllersOnly?: true;
  /** All that a request there passes, in order. */
  readonly middleware: readonly Middleware[];
  /** The options of `web()` in force there. Of the sessions' it has no secret. */
  readonly options: Readonly<Record<'log' | 'headers' | 'formats' | 'limits' | 'sessions' | 'csrf', unknown>>;
}

/**
 * Makes links from routes' names. It needs no server. Inject it by this class, or as `'routes'`.
 *
 * @example
 * routes.path('book', { id: 1, tab: 'reviews' }); // '/books/1?tab=reviews'
 */
export class Routes {
  readonly #runtime: WebRuntime;
  readonly #definitions: RouteDefinitions;
  readonly #options: WebOptions;
  readonly #origin: string | undefined;
  readonly #basePath: string;

  /** @internal */
  constructor(runtime: WebRuntime, options: WebOptions) {
    const { routes = NO_ROUTES, baseUrl } = options;
    this.#options = options;
    const base = baseUrl === undefined ? undefined : new URL(baseUrl);
    this.#runtime = runtime;
    this.#definitions = routes;
    this.#origin = base?.origin;
    this.#basePath = basePathOf(baseUrl);
  }

  /** Values are escaped, and those that the path has no variable for become the query string. */
  path(name: string, values: object = {}): string {
    const route = this.#definitions.named(name);
    if (route) return (this.#basePath || this.#runtime.mountPath) + pathOf(route, values ?? {});
    const names = this.#definitions.routes.flatMap((each) => each.name ?? []);
    const hint = names.length > 0 ? `The names are ${names.join(', ')}.` : 'Name one with the option as.';
    throw new SlicewireError('UNKNOWN_ROUTE', `No route is named '${name}'. ${hint}`);
  }

  /**
   * As `path`, from the `baseUrl` option, which is localhost by default in development and test. A request's Host header
   * is the client's to choose, so it is never used.
   */
  url(name: string, values?: object): string {
    const origin = this.#origin ?? this.#runtime.localOrigin;
    if (origin) return origin + this.path(name, values);
    throw invalid("routes.url needs the app's address. Add it: web({ baseUrl: 'https://example.com' }).");
  }

  /** Every route: the declared ones in order, then controllers'. It loads scanned files, and builds no component. */
  all(): RouteDescription[] {
    const table = this.#runtime.tableOf(this.#definitions, this.#options);
    return table.everyRoute().map(({ method, pattern, target, label, name, group, versions }) => ({
      method,
      path: pattern.path,
      kind: target.kind,
      target: label,
      name,
      constraints: pattern.constraints,
      slice: group.slice ?? this.#runtime.app.name,
      ...(versions && { versions }),
    }));
  }

  /** The middleware of the app, of each slice and scope that has any of its own, and of each path that has more. */
  middleware(): MiddlewareStack[] {
    const { app } = this.#runtime;
    const table = this.#runtime.tableOf(this.#definitions, this.#options);
    const places = listStacks(app, table.sliceMap, this.#definitions.groups, table.everyRoute());
    return places.map(({ group, path, middleware, controllersOnly }) => ({
      slice: group.slice ?? app.name,
      path,
      middleware,
      ...(controllersOnly && { controllersOnly }),
      options: describeOptions(this.#runtime.configurationOf(table.sliceMap.sliceOf(group, app)).options),
    }));
  }
}

function describeOptions({ log, headers, formats, limits, sessions, csrf }: SliceOptions): MiddlewareStack['options'] {
  return { log, headers, formats, limits, sessions: sessions && { name: sessions.name, ...sessions.cookie }, csrf };
}

export function basePathOf(baseUrl: WebOptions['baseUrl']): string {
  return baseUrl === undefined ? '' : new URL(baseUrl).pathname.replace(/\/+$/, '');
}
