import type { RequestContext } from '../context/request-context';
import { ANSWER_BY_DEFAULT, catches, type ExceptionFilter } from '../enhancers/filter';
import { statusOf } from '../errors/error-response';
import { asHttpException } from '../errors/exception-response';
import { Halt } from '../errors/halt';
import { setHeaders } from '../protocol/header-text';
import { classOf, getterOf, type Enhancer } from './enhancer';
import { HttpHost } from './execution-context';
import { completeNestBaseFilter, inFiltersTerms } from './nest-filters';
import { isObservable } from './sequence';

/** Sends the response that an error gets without filters. */
type AnswerByDefault = (error: unknown) => void | Promise<void>;

/**
 * Lets the nearest filter that takes an error answer it. `filters` has the nearest last, as they are declared. What a
 * filter throws goes to those before it.
 */
export async function answerByFilter(
  context: RequestContext,
  thrown: unknown,
  filters: readonly Enhancer[],
  answerByDefault: AnswerByDefault,
): Promise<void> {
  let error = thrown;
  for (const filter of filters.toReversed()) {
    if (error instanceof Halt || context.res.headersSent) break;
    try {
      if (await tryFilter(context, error, filter, answerByDefault)) return;
    } catch (again) {
      error = again;
    }
  }
  await answerByDefault(error);
}

/** Returns whether the filter took the error. */
async function tryFilter(
  context: RequestContext,
  error: unknown,
  enhancer: Enhancer,
  answerByDefault: AnswerByDefault,
): Promise<boolean> {
  const exception = asHttpException(error);
  // The declared class decides, so a test's stand-in gets the same errors.
  const Declared = classOf(enhancer);
  if (!catches(Declared, exception) && !catches(Declared, error)) return false;
  const filter = await getterOf<ExceptionFilter>(enhancer)(context);
  const taken = [exception, error].findIndex((each) => catches(Declared ?? filter.constructor, each));
  if (taken < 0) return false;

  prepareResponse(context, error);
  completeNestBaseFilter(filter);
  const offered = taken === 0 ? inFiltersTerms(exception, filter, context.slice) : error;
  const host = new FilterHost(context, (given) =>
    answerByDefault(given === exception || given === offered ? error : given),
  );
  const result = await filter.catch(offered, host);
  // A filter that has the response may send it later, as `res.render` does. Any other would leave the client waiting.
  const gaveUp = !host.hasGivenResponse || result instanceof Error || isObservable(result);
  if (gaveUp && !host.answering && !context.res.headersSent) host[ANSWER_BY_DEFAULT](exception);
  await host.answering;
  return true;
}

/** Clears what the failed request had begun to answer, and keeps what the usual response to the error would keep. */
function prepareResponse(context: RequestContext, error: unknown): void {
  const { responseState: state, res } = context;
  const status = statusOf(error);
  state.reset(status);
  res.statusCode = status;
  if (state.headers) setHeaders(res, state.headers);
  if (status >= 500) state.discardCookies();
  else state.noteRawUse(context);
}

class FilterHost extends HttpHost {
  hasGivenResponse = false;
  /** Set once the filter has asked for the usual response. */
  answering: Promise<void> | undefined;
  readonly [ANSWER_BY_DEFAULT]: (error: unknown) => void;

  constructor(context: RequestContext, answerByDefault: AnswerByDefault) {
    super(context);
    this[ANSWER_BY_DEFAULT] = (error) => void (this.answering ??= Promise.resolve(answerByDefault(error)));
  }

  override getResponse<T>(): T {
    this.hasGivenResponse = true;
    return super.getResponse();
  }

  /** Passing the error on must not bring it back to this filter. */
  override getNext<T>(): T {
    return this[ANSWER_BY_DEFAULT] as T;
  }
}
