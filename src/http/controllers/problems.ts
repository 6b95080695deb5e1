import type { Class, Finding, Problem, Slice } from '../../index';
import { handlersOf, prefixesOf, type Handler } from './declarations';
import { inputWarnings } from './input-warnings';
import { ValidationPipe } from './pipes/validation';
import { pipesOf } from './piping';
import { unreadNestDecorators } from './unread';

/** What is wrong with a slice's controllers. */
export function controllerProblems(slice: Slice): Problem[] {
  return slice.components().flatMap(({ Class }) =>
    [...checkClass(Class), ...unreadNestDecorators(Class, slice)].map((finding) => ({
      ...finding,
      source: Class,
      slice: slice.name,
    })),
  );
}

function checkClass(Class: Class): Finding[] {
  const findings: Finding[] = [];
  const handlers = handlersOf(Class);
  if (handlers.length > 0 && !prefixesOf(Class)) {
    // Nest boots such a class, and its route decorators leave no name here.
    const severity = handlers.some(({ decorators }) => [...decorators].some(isRouteDecorator)) ? undefined : 'warning';
    const message = `${Class.name} has routes, but is no controller. Add @Controller().`;
    findings.push({ code: 'INVALID', message, ...(severity && { severity }) });
  }
  for (const handler of handlers.filter(({ isNest }) => !isNest && prefixesOf(Class))) {
    const readByType = { ...handler, parameters: handler.parameters.filter(({ schema }) => !schema) };
    findings.push(...untypedInput(readByType), ...inputWarnings(readByType));
  }
  return findings;
}

function isRouteDecorator(name: string): boolean {
  return /^(?:Get|Post|Put|Patch|Delete|Head|Options|All|Sse)$/.test(name);
}

/** Without emitted types, a class that was meant to be validated would silently not be. */
function untypedInput(handler: Handler): Finding[] {
  if (handler.types) return [];
  return handler.parameters
    .filter(({ source, data }) => ['body', 'query', 'param'].includes(source) && data === undefined)
    .filter((parameter) => !pipesOf(handler, parameter).some((pipe) => isTyping(pipe, parameter.pipes)))
    .map(({ index }) => ({
      code: 'UNKNOWN_ARGUMENT',
      message:
        `The compiler emitted no type for argument ${index + 1} of ${handler.target}, so it cannot be validated.\n` +
        'Give it new ValidationPipe({ expectedType: TheClass }), with Object for any input, or turn on emitDecoratorMetadata.',
    }));
}

function isTyping(pipe: unknown, own: readonly unknown[]): boolean {
  return pipe instanceof ValidationPipe
    ? pipe.expectedType !== undefined
    : pipe !== ValidationPipe && own.includes(pipe);
}
