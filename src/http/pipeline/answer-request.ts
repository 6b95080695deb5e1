import type { RequestContext } from '../context/request-context';
import { expressHeadOf, prefersPage, sendError, statusOf, type ErrorHead } from '../errors/error-response';
import { describeError } from '../errors/exception-response';
import type { HttpError } from '../errors/http-error';
import { isHttpException } from '../errors/http-exception';
import type { Endpoint } from './endpoint';
import { globalEnhancersOf, needsScope } from './enhancer';
import { answerByFilter } from './filters';
import { setErrorBody } from './handle-error';
import { errorViewKey, pageTokens, renderErrorPage } from './rendering';
import { send } from './send';

// The three ways in which the server hands a request over to be answered: to its endpoint, with an error of middleware
// or of an Express handler, or with no route. The errors of an endpoint's own steps go to handle-error.ts.

/** Answers with the built-in error page or with JSON, and logs a status of 500 or more. */
export function answerServerError(
  context: RequestContext,
  error: unknown,
  head: ErrorHead = { status: statusOf(error) },
): void {
  const { req, res } = context;
  if (head.status >= 500) context.logError(error);
  // This status is only for the log. The client will see a broken connection.
  if (res.headersSent && !res.writableEnded) res.statusCode = 500;
  sendError(req, res, error, context.isDevelopment, head);
}

/** Answers an error of middleware or of an Express handler, unless a global filter does. */
export function answerExpressError(context: RequestContext, thrown: unknown): void {
  withGlobalFilters(context, thrown, (error) => {
    const head = expressHeadOf(error);
    const { res } = context;
    if (!context.isInNestMiddleware || res.headersSent || (head && !isHttpException(error)))
      return answerServerError(context, error, head);
    const { status, body } = describeError(error, context);
    if (status >= 500) context.logError(error);
    res.status(status).json(body);
  });
}

/** Answers a request that has no route, as with 404 or 405, unless a global filter does. */
export function answerNoRoute(context: RequestContext, refusal: HttpError): void {
  withGlobalFilters(context, refusal, (error) => {
    if (error !== refusal) return answerServerError(context, error);
    // Nest sends its 404 as JSON to a browser too.
    if (!isHttpException(error) || context.res.headersSent) return answerWithErrorView(context, refusal);
    context.res.status(error.getStatus()).json(error.getResponse());
  });
}

function withGlobalFilters(context: RequestContext, error: unknown, answerByDefault: (error: unknown) => void): void {
  const { filters } = globalEnhancersOf(context.slice);
  if (filters.length === 0) return answerByDefault(error);
  const run = (): Promise<void> => answerByFilter(context, error, filters, answerByDefault);
  runEndpoint(context, { tokens: [], run }, filters.some(needsScope));
}

/** A browser gets the slice's error view, if there is one. */
function answerWithErrorView(context: RequestContext, error: HttpError): void {
  const { req, res, slice } = context;
  if (res.headersSent || !prefersPage(req) || !errorViewKey(slice)) return answerServerError(context, error);
  const tokens = pageTokens(slice);
  const run = async (): Promise<void> => {
    context.responseState.defaultStatus = error.status;
    setErrorBody(context, error.status, error);
    await renderErrorPage(context);
    await send(context);
  };
  runEndpoint(
    context,
    { tokens, run },
    tokens.some((token) => slice.needsScope(token)),
  );
}

/** Runs an endpoint, in a request scope if it needs one, and answers any error that escapes from it. */
export function runEndpoint(context: RequestContext, endpoint: Endpoint, inScope: boolean): void {
  context.hold();
  try {
    const work = inScope ? context.openScope().run(() => endpoint.run(context)) : endpoint.run(context);
    if (work) context.holdUntilSettled(work, (error) => answerServerError(context, error));
  } catch (error) {
    answerServerError(context, error);
  }
  context.release();
}
