import { libraries } from './libraries';
import { isInputError, addMismatch, type FieldContext } from './parsed-object';
import { isBlank } from './scalars';

/** Runs a field's `@Transform` functions. Undefined if they fail on the value, which is a type mismatch. */
export function transform(context: FieldContext, given: unknown): unknown {
  const { parsed, field, input } = context;
  const mismatches = parsed.mismatches?.length;
  let value = Array.isArray(given)
    ? given.map((item, index) => applyType(context, item, `${field.key}.${index}`))
    : applyType(context, given, field.key);
  if (parsed.mismatches?.length !== mismatches || (value === undefined && !field.transformsAbsence)) return undefined;
  try {
    for (const step of field.transforms) {
      value = step({ value, key: field.name, obj: input, type: libraries().plainToClass, options: {} });
    }
    return value;
  } catch (error) {
    if (!isInputError(error)) throw error;
    // The rules decide whether a field may be missing or null.
    return value === undefined || value === null ? value : addMismatch(context, field.key, given, 'is not valid');
  }
}

function applyType(context: FieldContext, value: unknown, path: string): unknown {
  const scalar = context.field.beforeTransforms;
  if (!scalar || value === undefined || value === null) return value;
  return (
    scalar.read(value) ?? (isBlank(value) ? undefined : addMismatch(context, path, value, `must be ${scalar.wanted}`))
  );
}
