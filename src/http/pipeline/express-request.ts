import type { RequestContext } from '../context/request-context';

/** Code written for Nest expects `query` and `session` on Express's request. */
export function exposeQueryAndSession({ req, request, options }: RequestContext): void {
  // Express parses a query differently, and a guard must see the same values as the method.
  if (!Object.hasOwn(req, 'query'))
    Object.defineProperty(req, 'query', { configurable: true, get: () => request.query });
  if (options.sessions && !('session' in req)) {
    Object.defineProperty(req, 'session', { configurable: true, get: () => request.session });
  }
}
