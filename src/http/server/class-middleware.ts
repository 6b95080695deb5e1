import type { Request, RequestHandler } from 'express';
import type { Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { isMiddlewareClass, type NestMiddleware } from '../enhancers/middleware';
import { getterOf, needsScope, ownWebOptionsOf, type Enhancer } from '../pipeline/enhancer';
import { then } from '../pipeline/sequence';
import type { StackEntry } from '../route-definitions/definitions';

const CONTEXT = Symbol('context');

type WithContext = Request & { [CONTEXT]?: RequestContext };

/** Express's signature has no place for the context, which a class needs for its request scope. */
export function attachContext(context: RequestContext): void {
  (context.req as WithContext)[CONTEXT] = context;
}

/** An Express handler for a middleware class, or for a function that a module applies. */
export function nestMiddleware(enhancer: Enhancer): RequestHandler {
  const { given } = enhancer;
  const isClass = isMiddlewareClass(given);
  const get = isClass ? getterOf<NestMiddleware>(enhancer) : (): NestMiddleware => ({ use: given as RequestHandler });
  const inScope = isClass && needsScope(enhancer);
  return (req, res, next) => {
    const context = (req as WithContext)[CONTEXT]!;
    context.isInNestMiddleware = true;
    const leave = (signal?: unknown): void => {
      context.isInNestMiddleware = Boolean(signal) && signal !== 'route' && signal !== 'router';
      next(signal);
    };
    const run = (): unknown => then(get(context), (middleware) => middleware.use(req, res, leave));
    if (!inScope) return run();
    // If the client has left, nothing else would close the scope.
    context.hold();
    try {
      return Promise.resolve(context.openScope().run(run)).finally(() => context.release());
    } catch (error) {
      context.release();
      throw error;
    }
  };
}

/** A class in a group's stack, with the slice that declared it. `slice` is that of the entry's group. */
export function enhancerOfEntry(entry: StackEntry, slice: Slice): Enhancer {
  const use = { kind: 'middleware', given: entry.handler } as const;
  if (entry.group.middleware.includes(entry)) return { ...use, slice, owner: `the routes at ${entry.group.prefix}` };
  let owner = slice;
  while (owner.parent && !ownWebOptionsOf(owner)?.middleware?.includes(entry.handler as never)) owner = owner.parent;
  return { ...use, slice: owner, owner: `web() in slice '${owner.name}'` };
}
