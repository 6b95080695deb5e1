import type { ErrorRequestHandler, Express, NextFunction, RequestHandler } from 'express';
import { isPromise } from '../../common/is-promise';
import type { RequestContext } from '../context/request-context';
import { setEarlyLimits } from '../input/early-body';
import { answerExpressError } from '../pipeline/answer-request';
import { attachContext } from './class-middleware';

/**
 * Runs each function as Express would, then `done`. An error goes to the error handlers. Middleware refuses a
 * request with `next('router')`, which calls `exit` in place of all that remains.
 */
export function runMiddleware(
  stack: readonly RequestHandler[],
  context: RequestContext,
  done: () => void,
  exit: () => void,
): void {
  const step = (index: number): void => {
    if (index === stack.length) return done();
    callExpress(context, stack[index]!, (error, exits) =>
      error ? handleExpressError(context, error) : exits ? exit() : step(index + 1),
    );
  };
  attachContext(context);
  step(0);
}

/** Offers an error of middleware or of an Express handler to the error middleware, and answers it if none does. */
export function handleExpressError(context: RequestContext, error: unknown): void {
  runErrorHandlers(context.errorHandlers, context, error, (unhandled) => answerExpressError(context, unhandled));
}

/** Offers an error to each handler until one answers, else gives `done` what the last passed on. */
function runErrorHandlers(
  [first, ...rest]: readonly ErrorRequestHandler[],
  context: RequestContext,
  error: unknown,
  done: (error: unknown) => void,
): void {
  if (!first) return done(error);
  callExpress(context, first.bind(undefined, error), (next) => runErrorHandlers(rest, context, next ?? error, done));
}

/** `then` is given what the handler threw, rejected with or passed to `next`, and nothing if it only passed. */
export function callExpress(
  context: RequestContext,
  handler: RequestHandler,
  then: (error: unknown, exits: boolean) => void,
): void {
  const { req, res } = context;
  const app = req.app as Express;
  const next: NextFunction = (signal?: unknown) => {
    // Another Express app leaves its own prototypes behind.
    if (req.app !== app) {
      Object.setPrototypeOf(req, app.request);
      Object.setPrototypeOf(res, app.response);
    }
    try {
      then(signal && signal !== 'route' && signal !== 'router' ? signal : undefined, signal === 'router');
    } catch (error) {
      handleExpressError(context, error);
    }
  };
  const failed = (error: unknown): void => next(error || new Error('A handler failed without an error.'));
  // res.sendFile, res.format and res.render report to it.
  req.next = next;
  setEarlyLimits(req, context.options.limits);
  try {
    const result: unknown = handler(req, res, next);
    if (isPromise(result)) context.holdUntilSettled(result, failed);
  } catch (error) {
    failed(error);
  }
}

/** Tells an Express app that it is mounted, as `use` does. It then inherits settings such as `trust proxy`. */
export function announceMount(parent: Express, handler: RequestHandler, mountpath = '/'): void {
  const app = handler as Express;
  if ('handle' in app && 'set' in app) Object.assign(app, { mountpath, parent }).emit('mount', parent);
}
