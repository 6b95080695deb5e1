import type { Express, Request, RequestHandler } from 'express';
import type { App, Slice } from '../../index';
import type { RequestConfig } from '../context/request-context';
import { isMiddlewareClass } from '../enhancers/middleware';
import { NotFoundException } from '../errors/status-exceptions';
import type { Middleware, Route, RouteGroup, StackEntry } from '../route-definitions/definitions';
import type { Match } from '../routing/matcher';
import type { RouteTable } from '../routing/table';
import type { WebRuntime } from '../routing/web-runtime';
import { enhancerOfEntry, nestMiddleware } from './class-middleware';
import { announceMount } from './middleware';
import { MiddlewareChain, errorHandlerOf } from './middleware-chain';

/** A group of routes with its slice, options and middleware, as one app or fork serves it. */
export interface ServedGroup extends RequestConfig {
  /** The root group's middleware, which runs for every request before its route is final. */
  readonly beforeRouting: MiddlewareChain;
  /** The other middleware, and the root's `r.use(path, …)` again, in case middleware has moved the URL to that path. */
  readonly afterRouting: MiddlewareChain;
}

/** Finds the `ServedGroup` for a request, and sets each one up at its first use. */
export class ServedGroups {
  readonly #express: Express;
  readonly #app: App;
  readonly #runtime: WebRuntime;
  readonly #table: RouteTable;
  readonly #servedGroups = new Map<RouteGroup, ServedGroup>();
  /** Kept apart, since controllers also get the middleware of any scope that covers their paths. */
  readonly #servedControllerGroups = new Map<RouteGroup, ServedGroup>();
  /** The middleware that `announceMount` has seen. */
  readonly #announced = new Set<Middleware>();
  /** For each entry that holds a class, one that Express can call. A request tells entries apart by identity. */
  readonly #callable = new Map<StackEntry, StackEntry>();

  constructor(express: Express, app: App, runtime: WebRuntime, table: RouteTable) {
    this.#express = express;
    this.#app = app;
    this.#runtime = runtime;
    this.#table = table;
  }

  /** A request with a wrong verb gets the group of its path's routes, whose middleware may answer a CORS preflight. */
  forRequest({ headers }: Request, match: Match | undefined, url: string): ServedGroup {
    if (match) return this.forRoute(match.route);
    const routes = this.#table.routesAt(url);
    const route = routes.find(({ method }) => method === headers['access-control-request-method']) ?? routes[0];
    return route ? this.forRoute(route) : this.get(this.#table.sliceMap.groupAt(url));
  }

  forRoute({ group, target }: Route): ServedGroup {
    return this.get(group, target.kind === 'controller');
  }

  get(group: RouteGroup, isController = false): ServedGroup {
    const servedGroups = isController ? this.#servedControllerGroups : this.#servedGroups;
    let served = servedGroups.get(group);
    if (served) return served;
    const { sliceMap } = this.#table;
    const stack = sliceMap.stackOf(group, this.#app, isController).map((entry) => this.#asCallable(entry));
    servedGroups.set(group, (served = createServedGroup(sliceMap.sliceOf(group, this.#app), stack, this.#runtime)));
    for (const entry of stack) {
      if (this.#announced.has(entry.handler)) continue;
      this.#announced.add(entry.handler);
      announceMount(this.#express, entry.handler as RequestHandler, entry.stripsPrefix ? entry.prefix!.path : '/');
    }
    return served;
  }

  #asCallable(entry: StackEntry): StackEntry {
    if (!isMiddlewareClass(entry.handler as unknown)) return entry;
    if (!this.#callable.has(entry)) {
      const { sliceMap } = this.#table;
      const handler = sliceMap.serves(entry.group)
        ? nestMiddleware(enhancerOfEntry(entry, sliceMap.sliceOf(entry.group, this.#app)))
        : refuseAsNotFound;
      this.#callable.set(entry, { ...entry, handler });
    }
    return this.#callable.get(entry)!;
  }
}

/** Stands for a class of a left-out slice, which cannot be built. It may be a guard, so no request gets past it. */
const refuseAsNotFound: RequestHandler = (req, res, next) => next(new NotFoundException());

function createServedGroup(slice: Slice, stack: readonly StackEntry[], runtime: WebRuntime): ServedGroup {
  const steps = stack.filter((entry) => !handlesErrors(entry));
  const outermostFirst = [...new Set(stack.map((entry) => entry.group))];
  return {
    ...runtime.configurationOf(slice),
    slice,
    beforeRouting: new MiddlewareChain(steps.filter((entry) => !entry.group.parent)),
    afterRouting: new MiddlewareChain(steps.filter((entry) => entry.group.parent || entry.prefix)),
    errorHandlers: outermostFirst
      .toReversed()
      .flatMap((each) => stack.filter((entry) => entry.group === each && handlesErrors(entry)))
      .map(errorHandlerOf),
    isDevelopment: slice.app.env === 'development',
  };
}

function handlesErrors({ handler }: StackEntry): boolean {
  return handler.length === 4;
}
