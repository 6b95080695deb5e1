import type { Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { HttpExecutionContext } from '../pipeline/execution-context';
import { eachInOrder, then } from '../pipeline/sequence';
import type { Handler, ParameterDeclaration } from './declarations';
import { pipingOf } from './piping';

type Reader = (context: RequestContext) => unknown;

/** Fills `args` for one request. As in Nest, the last parameter is read first, so its refusal is the one sent. */
export function argumentsReader(slice: Slice, handler: Handler): (args: unknown[], context: RequestContext) => unknown {
  const parameters = handler.parameters.map((parameter) => ({
    index: parameter.index,
    read: readerOf(handler, parameter),
    pipe: pipingOf(slice, handler, parameter),
    isCustom: parameter.source === 'custom',
  }));
  return (args, context) =>
    eachInOrder(parameters, ({ index, read, pipe, isCustom }) => {
      const value = read(context);
      if (!pipe && !isCustom) return void (args[index] = value);
      const piped = pipe ? then(value, (ready) => pipe(ready, context)) : value;
      return then(piped, (result) => void (args[index] = result));
    });
}

function readerOf(handler: Handler, { source, data, factory }: ParameterDeclaration): Reader {
  const keyed = (read: Reader): Reader =>
    data === undefined ? read : (context) => fieldOf(read(context), data as string);
  switch (source) {
    // From Express's request, where middleware or a guard may have changed them.
    case 'param':
      return keyed(({ req }) => req.params);
    case 'body':
      return keyed(({ req }) => req.body);
    case 'headers':
      return keyed(({ req }) => req.headers);
    case 'query':
      return keyed(({ req, request }) => (Object.hasOwn(req, 'query') ? req.query : request.query));
    case 'ip':
      return ({ req }) => req.ip;
    case 'req':
      return ({ req }) => req;
    case 'res':
      return ({ res }) => res;
    case 'custom':
      return (context) => factory!(data as never, new HttpExecutionContext(handler, context));
  }
}

function fieldOf(fields: unknown, key: string): unknown {
  return typeof fields === 'object' && fields && Object.hasOwn(fields, key) ? Reflect.get(fields, key) : undefined;
}
