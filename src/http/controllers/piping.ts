import type { Class, Slice } from '../../index';
import type { Exchange } from '../exchange';
import { finderOf } from './collaborators';
import type { Handler, ParameterDeclaration } from './declarations';
import type { ArgumentMetadata, Pipe, PipeTransform } from './pipes/pipe';
import { VALIDATES, ValidationPipe, isOwnClass } from './pipes/validation';
import { inTurn, then } from './sequence';

type Piping = (value: unknown, exchange: Exchange) => unknown;

const byType = new ValidationPipe();
const PIPED = ['param', 'query', 'body', 'custom'];

/** The controller's pipes, the method's, then the parameter's own. */
export function pipesOf(handler: Handler, { source, pipes }: ParameterDeclaration): Pipe[] {
  return PIPED.includes(source) ? [...handler.pipes, ...pipes] : [];
}

/** Takes a value through its pipes, and reads it as its parameter's type unless a listed ValidationPipe does. */
export function pipingOf(slice: Slice, handler: Handler, parameter: ParameterDeclaration): Piping | undefined {
  const { source, data, index } = parameter;
  if (!PIPED.includes(source)) return undefined;
  const metatype = handler.types?.[index] as Class | undefined;
  const metadata = { type: source, metatype, data } as ArgumentMetadata;
  const stepOf = (pipe: Pipe): Piping => {
    const find = finderOf<PipeTransform>(slice, pipe);
    return (value, exchange) => then(find(exchange), (found) => apply(found, value, metadata, exchange));
  };
  const pipes = pipesOf(handler, parameter);
  if (source === 'custom' || !metatype || pipes.some(isValidationPipe)) return chain(pipes.map(stepOf));

  const typed: Piping = (value, exchange) => apply(byType, value, metadata, exchange);
  if (data === undefined || pipes.length === 0) return chain([typed, ...pipes.map(stepOf)]);
  // One key's pipes may be what makes the type, as one that finds a Book by its id does.
  const piped = chain(pipes.map(stepOf))!;
  const hasType = (result: unknown, sent: unknown): boolean =>
    isOwnClass(metatype) ? result instanceof metatype : result !== sent && typeof result !== 'string';
  return (sent, exchange) =>
    then(piped(sent, exchange), (result) => (hasType(result, sent) ? result : typed(result, exchange)));
}

export function isValidationPipe(pipe: Pipe): boolean {
  return pipe === ValidationPipe || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof ValidationPipe;
}

function apply(pipe: PipeTransform, value: unknown, metadata: ArgumentMetadata, exchange: Exchange): unknown {
  if (!Object.hasOwn(pipe, VALIDATES)) return pipe.transform(value, metadata);
  return (pipe as ValidationPipe).transform(value, metadata, exchange);
}

function chain(steps: readonly Piping[]): Piping | undefined {
  if (steps.length < 2) return steps[0];
  return (sent, exchange) => {
    let value = sent;
    const done = inTurn(steps, (step) => then(step(value, exchange), (result) => void (value = result)));
    return then(done, () => value);
  };
}
