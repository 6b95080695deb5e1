import { libraries } from './libraries';
import { isInputError, misread, type Place } from './reading';
import { isBlank } from './scalars';

/** Runs a field's `@Transform` functions. Undefined if they cannot take the value, which is then a misread. */
export function transform(place: Place, given: unknown): unknown {
  const { reading, field, input } = place;
  const misreads = reading.misreads?.length;
  let value = Array.isArray(given)
    ? given.map((item, index) => applyType(place, item, `${field.key}.${index}`))
    : applyType(place, given, field.key);
  if (reading.misreads?.length !== misreads || (value === undefined && !field.transformsAbsence)) return undefined;
  try {
    for (const step of field.transforms) {
      value = step({ value, key: field.name, obj: input, type: libraries().plainToClass, options: {} });
    }
    return value;
  } catch (error) {
    if (!isInputError(error)) throw error;
    // The rules decide whether a field may be missing or null.
    return value === undefined || value === null ? value : misread(place, field.key, given, 'is not valid');
  }
}

function applyType(place: Place, value: unknown, path: string): unknown {
  const scalar = place.field.beforeTransforms;
  if (!scalar || value === undefined || value === null) return value;
  return scalar.read(value) ?? (isBlank(value) ? undefined : misread(place, path, value, `must be ${scalar.wanted}`));
}
