import type { NextFunction, Request, Response } from 'express';
import { rateLimit } from 'express-rate-limit';
import { Injectable } from 'slicewire';
import { HttpError, type NestMiddleware } from 'slicewire/http';

const MINUTES = 15;

/** Allows each address ten failed attempts. Each process counts its own: to share the count, give it a `store`. */
@Injectable()
export class SignInLimit implements NestMiddleware {
  readonly #limit = rateLimit({
    limit: 10,
    windowMs: MINUTES * 60_000,
    skip: (req) => req.method !== 'POST',
    skipSuccessfulRequests: true,
    standardHeaders: true,
    legacyHeaders: false,
    handler: (_req, _res, next) =>
      next(new HttpError(429, 'TOO_MANY_ATTEMPTS', `Too many attempts to sign in. Try again in ${MINUTES} minutes.`)),
    // A prepared app builds this during its first request, which the library would take for one limiter per request.
    validate: { creationStack: false },
  });

  use(req: Request, res: Response, next: NextFunction): unknown {
    return this.#limit(req, res, next);
  }
}
