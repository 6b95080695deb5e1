import type { RequestContext } from '../context/request-context';
import { errorBody, errorPage, prefersPage, statusOf } from '../errors/error-response';
import { Halt } from '../errors/halt';
import { varyOn } from '../protocol/header-text';
import { callMethod, hasMethod, type Callbacks } from './callbacks';
import { renderPending } from './rendering';
import type { EndpointSpec } from './spec';
import { resolveComponent } from './steps';

/** Offers what a step threw to `@Handles` and `handles`. If neither answers it, it gives the error that remains. */
export async function offerToHandlers(
  context: RequestContext,
  error: unknown,
  spec: EndpointSpec,
  callbacks: Callbacks,
): Promise<{ readonly error: unknown } | undefined> {
  if (error instanceof Halt || !context.hasPassedChecks || context.res.headersSent) return { error };
  try {
    return (await tryHandlers(context, error, spec, callbacks)) ? undefined : { error };
  } catch (again) {
    return { error: again };
  }
}

/** Returns whether one of the class's handlers took the error. */
async function tryHandlers(
  context: RequestContext,
  error: unknown,
  spec: EndpointSpec,
  callbacks: Callbacks,
): Promise<boolean> {
  const { responseState: state, response } = context;
  for (const handler of callbacks.errorHandlersFor(error)) {
    if (typeof handler === 'number') {
      state.reset(handler);
      if (handler >= 400) setErrorBody(context, handler, error);
      return true;
    }
    await resolveComponent(context, spec);
    if (!hasMethod(context, handler)) continue;
    state.reset(statusOf(error));
    await state.detachIfOnlyRawIsUsed(() => callMethod(context, handler, error));
    await renderPending(context);
    if (state.body === undefined && response.status >= 400 && !state.isDetached)
      setErrorBody(context, response.status, error);
    return true;
  }
  return false;
}

export function answerHalt(context: RequestContext, { status, body }: Halt): void {
  const state = context.responseState;
  if (context.res.headersSent) return;
  state.reattach();
  state.status = status;
  state.setBody(body);
  if (body === undefined && status >= 400) setErrorBody(context, status, undefined);
  // Such text often quotes the client's input, so it must not be sent as HTML.
  else if (typeof body === 'string' && !state.chosen) state.chooseFormat('text/plain');
}

/** The default response to an error. */
export function answerError(context: RequestContext, error: unknown, spec: EndpointSpec): void {
  const { responseState: state, res } = context;
  const own = spec.describeError?.(error, context);
  const status = own?.status ?? statusOf(error);
  const { headersSent, writableEnded } = res;
  if (status >= 500 || headersSent) {
    state.discardCookies();
    context.logError(error);
  }
  // Breaking the connection is the only way to tell the client that the response is incomplete.
  if (headersSent) return void (writableEnded || res.destroy());
  state.reset(status);
  if (own) state.setBody(own.body);
  else setErrorBody(context, status, error);
  if (typeof own?.body === 'string') state.chooseFormat('text/plain');
}

/** Makes the body an error page for a browser, and JSON for any other client. */
export function setErrorBody(context: RequestContext, status: number, error: unknown): void {
  const state = context.responseState;
  const body = errorBody(status, error, context.isDevelopment);
  const isPage = state.negotiated ? state.negotiated.mediaType === 'text/html' : prefersPage(context.req);
  if (!state.negotiated) varyOn(context.res, 'Accept');
  state.dropBodyHeaders(/^content-(?:type|encoding|disposition)$/i);
  state.chooseFormat(isPage ? 'text/html' : undefined);
  if (!isPage) return state.setBody(body);
  // A page with a stack trace, which only development has, is not replaced by the slice's error view.
  state.setBody(errorPage(body), body.stack ? undefined : body);
}
