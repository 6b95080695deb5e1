import type { IncomingMessage } from 'node:http';
import type { RequestHandler } from 'express';
import { peekFields } from './body';
import type { Limits } from './limits';

// A body is parsed after middleware, so that multer or a proxy finds it in the stream. Middleware that reads
// `req.body` gets it early, and the bytes stay in the stream for whatever follows.

const LIMITS = Symbol('limits');

type Limited = IncomingMessage & { [LIMITS]?: Limits };

/** Says which limits hold if the middleware that runs next needs the body. */
export function setEarlyLimits(req: Limited, limits: Limits): void {
  req[LIMITS] = limits;
}

/** Runs the handler once a JSON or URL-encoded body is in `req.body`. */
export function afterBody(handler: RequestHandler): RequestHandler {
  return (req, res, next) => {
    const peeking = peekFields(req, (req as Limited)[LIMITS]!);
    if (!peeking) return handler(req, res, next);
    // Node discards an unread body only if nothing has touched it.
    res.once('finish', () => req.resume());
    return peeking.then(() => handler(req, res, next));
  };
}

/** Passport's strategies read `req.body`, and parse nothing. Its middleware has no mark, so it is known by its text. */
export function withBodyIfNeeded(handler: RequestHandler): RequestHandler {
  const isPassport = handler.name === 'authenticate' && String(handler).includes('._strategy(');
  return isPassport ? afterBody(handler) : handler;
}
