import { SlicewireError, type Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { describeError } from '../errors/exception-response';
import type { SliceOptions } from '../options/web-options';
import { createEndpoint, type Endpoint } from '../pipeline/endpoint';
import { exposeQueryAndSession, exposeSession } from '../pipeline/express-request';
import { withLastValue } from '../pipeline/observables';
import type { EndpointSpec } from '../pipeline/spec';
import { setHeaders } from '../protocol/header-text';
import type { ControllerTarget } from '../route-definitions/definitions';
import { argumentsReader } from './arguments';
import { handlersOf } from './declarations';
import { enhancersOf } from './enhancers';
import { restoreMetadata } from '../enhancers/metadata';
import {
  applyNestResult,
  checksCsrf,
  describeNestError,
  fillEmptyBody,
  leavesMultipart,
  refuseUnsupported,
} from './nest-behaviour';
import { applyResult } from './results';
import { sendingEvents } from './sse';

/** The endpoint for one route of a controller's method. */
export function controllerEndpoint(
  slice: Slice,
  target: ControllerTarget,
  verb: string,
  options: SliceOptions,
): Endpoint {
  const handler = handlersOf(target.Class).find(({ name }) => name === target.methodName)!;
  const { Class, name, parameters, headers, isNest } = handler;
  refuseUnsupported(handler);
  restoreMetadata(Class, name);
  const enhancers = enhancersOf(slice, handler);
  const isIntercepted = enhancers.interceptors.length > 0;
  const readArguments = argumentsReader(slice, handler);
  const exposesRequest =
    isIntercepted ||
    enhancers.guards.length > 0 ||
    enhancers.filters.length > 0 ||
    parameters.some(({ source }) => source === 'req' || source === 'custom' || source === 'session');
  const expose = isNest ? exposeSession : exposeQueryAndSession;
  const takesRes = parameters.some(({ source }) => source === 'res');
  const sendsResponse = parameters.some(
    ({ source, passthrough }) => (source === 'res' || source === 'next') && !passthrough,
  );
  const source = isIntercepted ? `${handler.target}, or one of its interceptors,` : handler.target;
  const applyOwn = isNest ? applyNestResult : applyResult;
  const apply = (value: unknown, context: RequestContext): unknown =>
    context.responseState.isDetached || applyOwn(handler, value, context);

  function prepareResponse({ res, response }: RequestContext): void {
    for (const [header, value] of headers) setHeaders(res, { [header]: typeof value === 'function' ? value() : value });
    res.statusCode = response.status;
  }

  const spec: EndpointSpec = {
    token: target.token,
    Class,
    options,
    status: handler.status ?? (verb === 'POST' ? 201 : 200),
    enhanced: { Class, name, target: handler.target, ...enhancers },
    csrf: checksCsrf(handler, options),
    leavesMultipart: leavesMultipart(handler, enhancers.interceptors),
    describeError: isNest ? describeNestError : describeError,
    prepareRequest(context) {
      context.req.params = context.pathParams;
      if (isNest) fillEmptyBody(context);
      if (exposesRequest) expose(context);
    },
    prepareResponse: headers.length > 0 || isIntercepted ? prepareResponse : undefined,
    readParams: (context) => readArguments((context.args = []), context),
    invoke(context) {
      const { component: controller, response } = context;
      const method: unknown = Reflect.get(Object(controller), name);
      if (typeof method !== 'function') {
        throw new SlicewireError('INVALID', `What stands in for ${Class.name} has no method ${String(name)}.`);
      }
      // Reading `raw` ensures that the session is saved even if the method sends the response itself.
      const res = takesRes ? response.raw : context.res;
      // A status that an interceptor has set stays, unless `@Before` has set another.
      if (!isIntercepted || context.responseState.status !== undefined) res.statusCode = response.status;
      if (sendsResponse) context.responseState.detach();
      return Reflect.apply(method, controller, context.args!);
    },
    respond: (result, context) => withLastValue(result, source, context, apply),
  };
  return createEndpoint(handler.sendsEvents ? sendingEvents(spec, handler, isIntercepted) : spec);
}
