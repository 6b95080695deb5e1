import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { dependenciesOf, Slice, type Class, type Finding, type Problem } from '../../index';
import { handlersOf, prefixesOf, type Handler } from './declarations';
import { inputWarnings } from './input-warnings';
import { ValidationPipe } from './pipes/validation';
import { pipesOf } from './piping';

/** What is wrong with a slice's controllers, and with the guards and pipes that no module registers. */
export function controllerProblems(slice: Slice): Problem[] {
  const checked = new Set<unknown>();
  return slice
    .components()
    .flatMap(({ Class }) =>
      checkClass(slice, Class, checked).map((finding) => ({ ...finding, source: Class, slice: slice.name })),
    );
}

/** `checked` holds the guards and pipes that have been seen, so that each is reported once. */
function checkClass(slice: Slice, Class: Class, checked: Set<unknown>): Finding[] {
  const findings: Finding[] = [];
  const handlers = handlersOf(Class);
  if (handlers.length > 0 && !prefixesOf(Class)) {
    findings.push({ code: 'INVALID', message: `${Class.name} has routes, but is no controller. Add @Controller().` });
  }
  for (const handler of handlers) {
    const readByType = { ...handler, parameters: handler.parameters.filter(({ schema }) => !schema) };
    findings.push(...untypedInput(readByType), ...inputWarnings(readByType));
    const pipes = handler.parameters.flatMap((parameter) => pipesOf(handler, parameter));
    for (const [role, method, list] of [
      ['guard', 'canActivate', handler.guards],
      ['pipe', 'transform', pipes],
    ] as const) {
      for (const given of list) {
        if (typeof given !== 'function') findings.push(...checkInstance(given, role, method, handler));
        else if (!checked.has(given) && checked.add(given) && !slice.has(given)) {
          findings.push(...checkUnregistered(slice, given, `${given.name}, a ${role} of ${handler.target},`));
        }
      }
    }
  }
  return findings;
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

function checkInstance(given: unknown, role: string, method: string, { target }: Handler): Finding[] {
  if (given === undefined) {
    const message = `A ${role} of ${target} is undefined. Two files probably import each other.`;
    return [{ code: 'UNDEFINED_TOKEN', message }];
  }
  if (typeof Object(given)[method] === 'function') return [];
  return [{ code: 'INVALID', message: `A ${role} of ${target} has no method ${method}.` }];
}

function checkUnregistered(slice: Slice, Class: Class, subject: string): Finding[] {
  const dependencies = dependenciesOf(Class);
  const register = `list ${Class.name} in the providers of slice '${slice.name}'`;
  const findings = dependencies
    .filter(({ token, kind, optional }) => kind !== 'all' && !optional && token !== Slice && !slice.has(token))
    .map(({ token }): Finding => {
      const name = typeof token === 'function' ? token.name : `'${String(token)}'`;
      const message = `${subject} needs ${name}, which slice '${slice.name}' cannot see.\nProvide it there, or import it.`;
      return { code: 'MISSING', message };
    });
  if (Class.length > dependencies.length) {
    const fix = `Add @Injectable() and @Inject(token), give it a default value, or pass an instance: new ${Class.name}(…).`;
    findings.push({ code: 'UNKNOWN_ARGUMENT', message: `${subject} takes an argument that has no token.\n${fix}` });
  }
  const hook = LIFECYCLE_HOOKS.find((name) => name in Class.prototype);
  if (hook) findings.push({ code: 'INVALID', message: `${subject} has ${hook}. For that to be called, ${register}.` });
  return findings;
}
