import { SlicewireError, type Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import type { SliceOptions } from '../options/web-options';
import { createEndpoint, type Endpoint } from '../pipeline/endpoint';
import { tokensToResolve } from '../pipeline/instances';
import { then } from '../pipeline/sequence';
import { setHeaders } from '../protocol/header-text';
import type { ControllerTarget } from '../route-definitions/definitions';
import { argumentsReader } from './arguments';
import { handlersOf } from './declarations';
import { restoreMetadata } from './metadata';
import { pipesOf } from './piping';
import { applyResult, describeError } from './results';

/** The endpoint for one route of a controller's method. */
export function controllerEndpoint(
  slice: Slice,
  target: ControllerTarget,
  verb: string,
  options: SliceOptions,
): Endpoint {
  const handler = handlersOf(target.Class).find(({ name }) => name === target.methodName)!;
  const { Class, name, parameters, headers, guards } = handler;
  restoreMetadata(Class, name);
  const guardsAndPipes = [...guards, ...parameters.flatMap((parameter) => pipesOf(handler, parameter))];
  const readArguments = argumentsReader(slice, handler);
  const exposesRequest = guards.length > 0 || parameters.some(({ source }) => source === 'req' || source === 'custom');
  const takesRes = parameters.some(({ source }) => source === 'res');
  const sendsResponse = parameters.some(({ source, passthrough }) => source === 'res' && !passthrough);

  return createEndpoint({
    token: target.token,
    Class,
    options,
    tokens: guardsAndPipes.flatMap((given) => tokensToResolve(slice, given)),
    status: handler.status ?? (verb === 'POST' ? 201 : 200),
    guarded: guards.length > 0 ? { slice, Class, name, target: handler.target, guards } : undefined,
    describeError,
    prepareRequest(context) {
      context.req.params = context.pathParams;
      if (exposesRequest) exposeQueryAndSession(context);
    },
    readParams(context) {
      for (const [header, value] of headers) {
        setHeaders(context.res, { [header]: typeof value === 'function' ? value() : value });
      }
      return readArguments((context.args = []), context);
    },
    invoke(context) {
      const { component: controller, response } = context;
      const method: unknown = Reflect.get(Object(controller), name);
      if (typeof method !== 'function') {
        throw new SlicewireError('INVALID', `What stands in for ${Class.name} has no method ${String(name)}.`);
      }
      // Reading `raw` ensures that the session is saved even if the method sends the response itself.
      (takesRes ? response.raw : context.res).statusCode = response.status;
      if (sendsResponse) context.responseState.detach();
      const result: unknown = Reflect.apply(method, controller, context.args!);
      return sendsResponse ? result : then(result, (value) => applyResult(handler, value, context));
    },
  });
}

/** Code written for Nest expects `query` and `session` on Express's request. */
function exposeQueryAndSession({ req, request, options }: RequestContext): void {
  // Express parses a query differently, and a guard must see the same values as the method.
  if (!Object.hasOwn(req, 'query'))
    Object.defineProperty(req, 'query', { configurable: true, get: () => request.query });
  if (options.sessions && !('session' in req)) {
    Object.defineProperty(req, 'session', { configurable: true, get: () => request.session });
  }
}
