import { isPromise } from '../../common/is-promise';
import type { RequestContext } from '../context/request-context';
import { readBody, type Body } from '../input/body';
import { varyOn } from '../protocol/header-text';
import { jsonTypesOf } from '../protocol/media-types';
import { callMethod, type Callbacks } from './callbacks';
import { Formats } from './formats';
import { checkGuards } from './guards';
import { callInsideInterceptors, intercept } from './interceptors';
import { renderPending } from './rendering';
import { then } from './sequence';
import type { EndpointSpec, Step } from './spec';

/**
 * The steps of a request to an action or a controller, in order. The list is built once for each route, and leaves out
 * the steps that the route does not need. Middleware has run before the first step. After the last one, or after one
 * that throws, `Pipeline` sends the response.
 */
export function stepsOf(spec: EndpointSpec, callbacks: Callbacks): Step[] {
  const { options, enhanced, invoke, respond } = spec;
  const formats = spec.formats ?? options.formats ?? [];
  const checksCsrf = Boolean(options.sessions) && (spec.csrf ?? options.csrf);
  const receive = receiveBody(jsonTypesOf(formats, options.mediaTypes));

  // These decide whether the request may go on.
  const admission = onlyNeeded([
    formats.length > 0 && checkFormats(new Formats(formats, options)),
    spec.leavesMultipart ? unlessMultipart(receive) : receive,
    checksCsrf && verifyCsrf,
    markChecksPassed,
    spec.prepareRequest,
    enhanced && enhanced.guards.length > 0 && checkGuards(enhanced, enhanced.guards),
    spec.prepareResponse,
  ]);

  // These work out the response. None of them reads the request's stream, or sends the response itself.
  const beforeMethod = onlyNeeded([
    spec.readParams,
    (context) => resolveComponent(context, spec),
    ...callbacks.before.map((name) => unlessDetached((context) => callMethod(context, name))),
  ]);
  const afterMethod = onlyNeeded([
    renderPending,
    ...callbacks.after.map(
      (name): Step =>
        (context) =>
          callMethod(context, name),
    ),
    callbacks.after.length > 0 && renderPending,
  ]);

  if (enhanced && respond && enhanced.interceptors.length > 0) {
    const hasAfter = callbacks.after.length > 0;
    const call = callInsideInterceptors(beforeMethod, unlessDetached(invoke), respond, hasAfter ? afterMethod : []);
    return [...admission, intercept(enhanced, enhanced.interceptors, { call, respond }), renderPending];
  }
  const method: Step = respond ? (context) => then(invoke(context), (result) => respond(result, context)) : invoke;
  return [...admission, ...beforeMethod, unlessDetached(method), ...afterMethod];
}

function onlyNeeded(steps: readonly (Step | false | undefined)[]): Step[] {
  return steps.filter((step) => typeof step === 'function');
}

/** Skips a step once the user's code has taken over the response. */
function unlessDetached(step: Step): Step {
  return (context) => (context.responseState.isDetached ? undefined : step(context));
}

function unlessMultipart(step: Step): Step {
  return (context) => (/^multipart\//i.test(context.req.headers['content-type'] ?? '') ? undefined : step(context));
}

function checkFormats(formats: Formats): Step {
  return ({ req, res, responseState }) => {
    if (formats.varies) varyOn(res, 'Accept');
    responseState.negotiated = formats.negotiate(req.headers);
    formats.checkContentType(req.headers);
  };
}

function receiveBody(jsonTypes: ReadonlySet<string>): Step {
  return (context) => {
    if (context.body) return undefined;
    const body: Body | PromiseLike<Body> = readBody(context.req, context.options.limits, jsonTypes);
    if (isPromise(body)) return body.then((read) => void (context.body = read));
    context.body = body;
  };
}

function verifyCsrf({ cookieState, body }: RequestContext): void {
  cookieState.verifyCsrf(body?.fields);
}

function markChecksPassed(context: RequestContext): void {
  context.hasPassedChecks = true;
}

export function resolveComponent(context: RequestContext, { token }: EndpointSpec): unknown {
  if (context.component) return undefined;
  const found = context.resolve(token) as object | PromiseLike<object>;
  if (isPromise(found)) return found.then((component) => void (context.component = component));
  context.component = found;
}
