import type { Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { validateSchema, type StandardSchema } from '../input/schema';
import { HttpExecutionContext } from '../pipeline/execution-context';
import { eachInOrder, then } from '../pipeline/sequence';
import type { Handler, ParameterDeclaration } from './declarations';
import { refusal } from './pipes/pipe';
import { pipingOf } from './piping';
import { readUpload } from './uploads';

type Reader = (context: RequestContext) => unknown;

/** Fills `args` for one request. As in Nest, the last parameter is read first, so its refusal is the one sent. */
export function argumentsReader(slice: Slice, handler: Handler): (args: unknown[], context: RequestContext) => unknown {
  // The declared type of a file, or of what a schema gives, is not one to validate against.
  const untyped = { ...handler, types: undefined };
  const parameters = handler.parameters.map((parameter) => {
    const read = readerOf(handler, parameter);
    const isAsInNest = handler.isNest && parameter.isNest;
    return {
      index: parameter.index,
      // Nest hands a schema to the pipes, and checks nothing itself.
      read: isAsInNest ? read : checkedBySchema(read, parameter),
      pipe: pipingOf(slice, !isAsInNest && (parameter.schema || parameter.upload) ? untyped : handler, parameter),
      mayBePromise: parameter.source === 'custom' || parameter.schema !== undefined,
    };
  });
  return (args, context) =>
    eachInOrder(parameters, ({ index, read, pipe, mayBePromise }) => {
      const value = read(context);
      if (!pipe && !mayBePromise) return void (args[index] = value);
      const piped = pipe ? then(value, (ready) => pipe(ready, context)) : value;
      return then(piped, (result) => void (args[index] = result));
    });
}

function checkedBySchema(read: Reader, { schema, data }: ParameterDeclaration): Reader {
  return schema ? (context) => parse(schema, read(context), data as string | undefined) : read;
}

/** A schema's messages do not name their field, so each starts with its path. */
async function parse(schema: StandardSchema, input: unknown, key: string | undefined): Promise<unknown> {
  const { valid, value, errors } = await validateSchema(schema, input);
  if (valid) return value;
  throw refusal(
    Object.entries(errors).flatMap(([path, messages]) => {
      const field = [key, path].filter(Boolean).join('.');
      return messages.map((message) => (field ? `${field}: ${message}` : message));
    }),
  );
}

function readerOf(handler: Handler, { source, data, factory, upload, isNest }: ParameterDeclaration): Reader {
  if (upload && !(isNest && handler.isNest)) return (context) => readUpload(upload, context);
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
      return keyed(({ req, request }) => (handler.isNest || Object.hasOwn(req, 'query') ? req.query : request.query));
    case 'ip':
      return ({ req }) => req.ip;
    case 'req':
      return ({ req }) => req;
    case 'res':
      return ({ res }) => res;
    case 'session':
      return ({ req }) => Reflect.get(req, 'session');
    case 'next':
      return (context) => new HttpExecutionContext(handler, context).getNext();
    case 'custom':
      return (context) => factory!(data as never, new HttpExecutionContext(handler, context));
  }
}

function fieldOf(fields: unknown, key: string): unknown {
  return typeof fields === 'object' && fields && Object.hasOwn(fields, key) ? Reflect.get(fields, key) : undefined;
}
