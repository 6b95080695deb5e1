import { SlicewireError, type Slice, type Token } from '../../index';
import type { Endpoint, Exchange } from '../exchange';
import type { SliceOptions } from '../options';
import { createEndpoint } from '../pipeline/endpoint';
import { setHeaders } from '../pipeline/header-text';
import type { Request } from '../pipeline/request';
import { answer, describeError } from './answers';
import { argumentsOf } from './arguments';
import { tokensOf } from './collaborators';
import type { Handler } from './declarations';
import { guarding } from './guards';
import { restoreMetadata } from './metadata';
import { pipesOf } from './piping';
import { then } from './sequence';

const ARGUMENTS = Symbol('arguments');

type Call = Exchange & { [ARGUMENTS]?: unknown[] };

/** One method of a controller, on the pipeline that actions use. */
export function handlerEndpoint(
  slice: Slice,
  token: Token,
  handler: Handler,
  verb: string,
  options: SliceOptions,
): Endpoint {
  const { Class, name, parameters, headers } = handler;
  restoreMetadata(Class, name);
  const collaborators = [...handler.guards, ...parameters.flatMap((parameter) => pipesOf(handler, parameter))];
  const guard = handler.guards.length > 0 ? guarding(slice, handler) : undefined;
  const readArguments = argumentsOf(slice, handler);
  const showsRequest = guard !== undefined || parameters.some(({ source }) => source === 'req' || source === 'custom');
  const takesRes = parameters.some(({ source }) => source === 'res');
  const answersItself = parameters.some(({ source, passthrough }) => source === 'res' && !passthrough);

  return createEndpoint({
    token,
    Class,
    options,
    tokens: collaborators.flatMap((given) => tokensOf(slice, given)),
    status: handler.status ?? (verb === 'POST' ? 201 : 200),
    describeError,
    guard(request, _response, exchange) {
      exchange.req.params = exchange.pathParams;
      if (showsRequest) furnish(request, exchange);
      return guard?.(exchange);
    },
    params(request, _response, exchange: Call) {
      for (const [header, value] of headers) {
        setHeaders(exchange.res, { [header]: typeof value === 'function' ? value() : value });
      }
      return readArguments((exchange[ARGUMENTS] = []), request, exchange);
    },
    invoke(controller, _request, response, exchange: Call) {
      const method: unknown = Reflect.get(Object(controller), name);
      if (typeof method !== 'function') {
        throw new SlicewireError('INVALID', `What stands in for ${Class.name} has no method ${String(name)}.`);
      }
      // Through `raw`, a response that the method sends by itself still carries the session.
      (takesRes ? response.raw : exchange.res).statusCode = response.status;
      if (answersItself) response.detach();
      const result: unknown = Reflect.apply(method, controller, exchange[ARGUMENTS]!);
      if (answersItself) return result;
      return then(result, (value) => answer(handler, value, response, exchange));
    },
  });
}

/** Puts on Express's request what code written for Nest looks for there. */
function furnish(request: Request, { req, options }: Exchange): void {
  // Express reads a query in its own way, and a guard must judge the same values that the method gets.
  if (!Object.hasOwn(req, 'query'))
    Object.defineProperty(req, 'query', { configurable: true, get: () => request.query });
  if (options.sessions && !('session' in req)) {
    Object.defineProperty(req, 'session', { configurable: true, get: () => request.session });
  }
}
