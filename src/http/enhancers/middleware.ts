import type { NextFunction, Request, Response } from 'express';
import type { Constructor } from '../../index';

/**
 * Middleware as a class, which can inject.
 *
 * @example
 * class Stamp implements NestMiddleware {
 *   use(req: Request, res: Response, next: NextFunction) {
 *     res.setHeader('X-Shelf', 'main');
 *     next();
 *   }
 * }
 */
export interface NestMiddleware<Req = Request, Res = Response> {
  use(req: Req, res: Res, next: NextFunction): unknown;
}

/**
 * A class that `r.use`, `web({ middleware })` and `consumer.apply` take beside functions.
 *
 * @example
 * const stack: MiddlewareClass[] = [Stamp, RequireApiKey];
 */
export type MiddlewareClass = Constructor<NestMiddleware<never, never>>;

/** A class without `use` counts too, so that the wiring check can say what it lacks. */
export function isMiddlewareClass(given: unknown): given is MiddlewareClass {
  if (typeof given !== 'function') return false;
  return typeof given.prototype?.use === 'function' || /^class[\s{]/.test(Function.prototype.toString.call(given));
}
