import type { RequestHandler } from 'express';

/** One handler that runs several in turn, as Express runs the handlers that one call gave it. */
export function compose(handlers: readonly RequestHandler[]): RequestHandler {
  return (req, res, done) => {
    const run = async (index: number, signal?: unknown): Promise<void> => {
      const handler = handlers[index];
      if (signal || !handler) return done(signal);
      try {
        await handler(req, res, (next?: unknown) => void run(index + 1, next));
      } catch (error) {
        done(error || new Error('A handler failed without an error.'));
      }
    };
    return run(0);
  };
}

/** In a route's own middleware, `next('route')` refuses the request. It must not go on to the route's target. */
export function leavingOnSkip(handler: RequestHandler): RequestHandler {
  return (req, res, next) => handler(req, res, (signal?: unknown) => next(signal === 'route' ? 'router' : signal));
}
