import type { RequestContext } from '../context/request-context';

const CONTEXT = Symbol('slicewire.context');

interface ExposedRequest {
  [CONTEXT]?: RequestContext;
}

// Every request shares these getters. A new function for each would make V8 give up on the request's shape.
const QUERY = {
  configurable: true,
  get(this: ExposedRequest): unknown {
    return this[CONTEXT]!.request.query;
  },
};
const SESSION = {
  configurable: true,
  get(this: ExposedRequest): unknown {
    return this[CONTEXT]!.request.session;
  },
};

/** Code written for Nest expects `query` and `session` on Express's request. */
export function exposeQueryAndSession(context: RequestContext): void {
  // Express parses a query differently, and a guard must see the same values as the method.
  if (!Object.hasOwn(context.req, 'query')) expose(context, 'query', QUERY);
  exposeSession(context);
}

export function exposeSession(context: RequestContext): void {
  if (context.options.sessions && !('session' in context.req)) expose(context, 'session', SESSION);
}

function expose(context: RequestContext, name: string, getter: PropertyDescriptor): void {
  (context.req as ExposedRequest)[CONTEXT] = context;
  Object.defineProperty(context.req, name, getter);
}
