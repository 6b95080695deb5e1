import { SlicewireError, type Class, type Finding } from '../../index';
import { declaresFields } from '../../validation/index';
import type { Handler, ParameterDeclaration } from './declarations';
import { DefaultValuePipe } from './pipes/parse';
import { ParseArrayPipe } from './pipes/parse-array';
import type { Pipe } from './pipes/pipe';
import { ValidationPipe, isOwnClass } from './pipes/validation';
import { isValidationPipe, pipesOf } from './piping';

const DECORATORS: Record<string, string | undefined> = { body: '@Body', query: '@Query', param: '@Param' };

/** A warning for each argument whose type promises a check that it would not get. */
export function inputWarnings(handler: Handler): Finding[] {
  return handler.parameters.flatMap((parameter): Finding[] => {
    const decorator = DECORATORS[parameter.source];
    const fault = decorator && faultOf(handler, parameter);
    if (!fault) return [];
    const message = `Argument ${parameter.index + 1} of ${handler.target}, its ${decorator}, ${fault}`;
    return [{ severity: 'warning', code: 'UNVALIDATED_INPUT', message }];
  });
}

function faultOf(handler: Handler, parameter: ParameterDeclaration): string | undefined {
  const pipes = pipesOf(handler, parameter);
  const isWhole = parameter.data === undefined;
  const expected = pipes.map(expectedTypeOf).find(Boolean);
  if (expected) return isOwnClass(expected) ? faultOfClass(expected) : undefined;

  const Type = handler.types?.[parameter.index] as Class | undefined;
  const hasOwnPipe = pipes.some((pipe) => !isPlainPipe(pipe));
  if (isOwnClass(Type)) {
    // A whole input is validated before its pipes, so they cannot save it.
    const mayBeMadeByPipe = hasOwnPipe && (!isWhole || pipes.some(isValidationPipe));
    return mayBeMadeByPipe ? undefined : faultOfClass(Type);
  }
  if (hasOwnPipe) return undefined;
  // tsc emits Function for a class that it may not refer to.
  if (Type?.name === 'Function') {
    return 'is not validated, because its class is imported with `import type`.\nImport the class as a value.';
  }
  if (Type?.name === 'Array' && (isWhole || parameter.source === 'body')) {
    return (
      "is not validated, because no compiler emits the type of a list's items.\n" +
      'Give it new ParseArrayPipe({ items: TheClass }), with Object for any items.'
    );
  }
  return undefined;
}

function faultOfClass(Type: Class): string | undefined {
  try {
    if (declaresFields(Type)) return undefined;
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    return `cannot be validated as ${Type.name}.\n${error.message}`;
  }
  return (
    `would arrive empty, because ${Type.name} has no field that takes input.\n` +
    'Give each field a decorator such as @IsString() or @Allow(), or use an interface to take the input unchecked.'
  );
}

function expectedTypeOf(pipe: Pipe): Class | undefined {
  return pipe instanceof ValidationPipe || pipe instanceof ParseArrayPipe ? pipe.expectedType : undefined;
}

/** One of ours that is known to add no check of fields or items. A user's pipe, or a subclass, may do anything. */
function isPlainPipe(pipe: Pipe): boolean {
  const Class: unknown = typeof pipe === 'function' ? pipe : pipe?.constructor;
  return Class === ValidationPipe || Class === ParseArrayPipe || Class === DefaultValuePipe;
}
