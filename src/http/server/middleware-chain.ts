import type { ErrorRequestHandler, NextFunction, Request, RequestHandler } from 'express';
import { withBodyIfNeeded } from '../input/early-body';
import type { StackEntry } from '../route-definitions/definitions';
import type { PrefixMatch } from '../route-definitions/prefix';

const PASSED = Symbol('passed');

/** For each `r.use(path, …)` that a request has passed, the part of the URL that it matched. */
type Tracked = Request & { [PASSED]?: Map<StackEntry, string> };

/** Middleware in order, some of which may be only for the URLs below a path. */
export class MiddlewareChain {
  /** Each of these tests the URL when its turn comes, so it sees what earlier middleware has changed. */
  readonly handlers: readonly RequestHandler[];
  readonly #entries: readonly StackEntry[];
  readonly #dependsOnUrl: boolean;

  constructor(entries: readonly StackEntry[]) {
    this.#entries = entries;
    this.#dependsOnUrl = entries.some(({ prefix }) => prefix);
    this.handlers = entries.map((entry): RequestHandler => {
      if (!entry.prefix) return withBodyIfNeeded(entry.handler as RequestHandler);
      return (req, res, next) => {
        const handler = handlerFor(entry, req);
        return handler ? handler(req, res, next) : next();
      };
    });
  }

  /** The middleware for the request's current URL. All of it runs, even if one function then changes the URL. */
  covering(req: Request): readonly RequestHandler[] {
    return this.#dependsOnUrl ? this.#entries.flatMap((entry) => handlerFor(entry, req) ?? []) : this.handlers;
  }
}

export function errorHandlerOf(entry: StackEntry): ErrorRequestHandler {
  const handler = entry.handler as ErrorRequestHandler;
  if (!entry.prefix) return handler;
  return (error, req, res, next) => {
    const match = entry.prefix!.match(req.url);
    return match ? handler(error, req, res, enter(entry, match, req, next)) : next(error);
  };
}

function handlerFor(entry: StackEntry, request: Tracked): RequestHandler | undefined {
  const handler = withBodyIfNeeded(entry.handler as RequestHandler);
  if (!entry.prefix) return handler;
  const match = entry.prefix.match(request.url);
  if (!match || request[PASSED]?.get(entry) === match.base) return undefined;
  return (req, res, next) => {
    (request[PASSED] ??= new Map()).set(entry, match.base);
    return handler(req, res, enter(entry, match, req, next));
  };
}

/** Sets `url`, `baseUrl` and `params` as middleware at a path expects them. Returns a `next` that restores them. */
function enter({ stripsPrefix }: StackEntry, match: PrefixMatch, req: Request, next: NextFunction): NextFunction {
  const { url, baseUrl, params } = req;
  const inner = match.rest.startsWith('/') ? match.rest : `/${match.rest}`;
  req.params = Object.assign({}, params, match.params);
  if (stripsPrefix) Object.assign(req, { url: inner, baseUrl: baseUrl + match.base });
  return (req.next = (signal?: unknown) => {
    req.params = params;
    // As in Express, a change that the middleware made to its part of the URL is kept.
    if (stripsPrefix) Object.assign(req, { url: req.url === inner ? url : match.base + req.url, baseUrl });
    next(signal);
  });
}
