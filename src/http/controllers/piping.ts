import type { Class, Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { getterOf, globalEnhancersOf, type Enhancer } from '../pipeline/enhancer';
import { eachInOrder, then } from '../pipeline/sequence';
import type { Handler, ParameterDeclaration } from './declarations';
import type { ArgumentMetadata, Pipe, PipeTransform } from './pipes/pipe';
import { VALIDATES, ValidationPipe, isOwnClass } from './pipes/validation';

type Piping = (value: unknown, context: RequestContext) => unknown;

const byType = new ValidationPipe();
const PIPED = ['param', 'query', 'body', 'custom'];

/** The controller's pipes, the method's, then the parameter's own. */
export function pipesOf(handler: Handler, { source, pipes }: ParameterDeclaration): Pipe[] {
  return PIPED.includes(source) ? [...handler.pipes, ...pipes] : [];
}

/** Takes a value through its pipes, and reads it as its parameter's type unless a listed ValidationPipe does. */
export function pipingOf(slice: Slice, handler: Handler, parameter: ParameterDeclaration): Piping | undefined {
  const { source, data, index, schema, isNest } = parameter;
  if (!PIPED.includes(source)) return undefined;
  const metatype = handler.types?.[index] as Class | undefined;
  const metadata = { type: source, metatype, data, ...(isNest && schema && { schema }) } as ArgumentMetadata;
  const stepOf = (pipe: Enhancer): Piping => {
    const find = getterOf<PipeTransform>(pipe);
    return (value, context) => then(find(context), (found) => apply(found, value, metadata, context));
  };
  const own = pipesOf(handler, parameter).map((given): Enhancer => ({
    kind: 'pipes',
    slice,
    owner: handler.target,
    given,
  }));
  const pipes = [...globalEnhancersOf(slice).pipes, ...own];
  const listed = chain(pipes.map(stepOf));
  if (handler.isNest || source === 'custom' || !metatype) return listed;
  if (pipes.some(({ given }) => isValidationPipe(given as Pipe))) return listed;

  const checked = withUsualCheck(listed, metadata, metatype);
  // Whether an `APP_PIPE` with a value or a factory is a ValidationPipe shows only once it has been resolved.
  const unknown = pipes.filter(({ given }) => !given).map((pipe) => getterOf<PipeTransform>(pipe));
  if (unknown.length === 0) return checked;
  return async (value, context) => {
    for (const find of unknown) if (isValidationPipe(await find(context))) return listed!(value, context);
    return checked(value, context);
  };
}

function withUsualCheck(piped: Piping | undefined, metadata: ArgumentMetadata, metatype: Class): Piping {
  const typed: Piping = (value, context) => apply(byType, value, metadata, context);
  if (!piped) return typed;
  if (metadata.data === undefined) return chain([typed, piped])!;
  // For a single key the pipes run first, since one may produce the declared type, such as a Book from its id.
  const hasType = (result: unknown, sent: unknown): boolean =>
    isOwnClass(metatype) ? result instanceof metatype : result !== sent && typeof result !== 'string';
  return (sent, context) =>
    then(piped(sent, context), (result) => (hasType(result, sent) ? result : typed(result, context)));
}

export function isValidationPipe(pipe: Pipe): boolean {
  const methods: object = Object(typeof pipe === 'function' ? pipe.prototype : pipe);
  const isNests = 'createExceptionFactory' in methods && 'toValidate' in methods;
  return pipe === ValidationPipe || methods instanceof ValidationPipe || isNests;
}

function apply(pipe: PipeTransform, value: unknown, metadata: ArgumentMetadata, context: RequestContext): unknown {
  if (!Object.hasOwn(pipe, VALIDATES)) return pipe.transform(value, metadata);
  return (pipe as ValidationPipe).transform(value, metadata, context);
}

function chain(steps: readonly Piping[]): Piping | undefined {
  if (steps.length < 2) return steps[0];
  return (sent, context) => {
    let value = sent;
    const done = eachInOrder(steps, (step) => then(step(value, context), (result) => void (value = result)));
    return then(done, () => value);
  };
}
