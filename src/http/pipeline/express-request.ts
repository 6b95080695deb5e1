import type { RequestContext } from '../context/request-context';

/** Code written for Nest expects `query` and `session` on Express's request. */
export function exposeQueryAndSession(context: RequestContext): void {
  const { req, request } = context;
  // Express parses a query differently, and a guard must see the same values as the method.
  if (!Object.hasOwn(req, 'query'))
    Object.defineProperty(req, 'query', { configurable: true, get: () => request.query });
  exposeSession(context);
}

export function exposeSession(context: RequestContext): void {
  if (context.options.sessions && !('session' in context.req))
    Object.defineProperty(context.req, 'session', { configurable: true, get: () => context.request.session });
}
