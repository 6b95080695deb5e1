import type { TypeMetadata } from 'class-transformer';
import { SlicewireError, type Class } from '../index';
import { isPlain } from './limits';
import { isInputError, addMismatch, type FieldContext } from './parsed-object';
import { itemOfClass, type Item } from './shape';

/** An object that has fields, unlike a list, a date or a buffer. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isPlain(value) || Object.prototype.toString.call(value) === '[object Object]';
}

/**
 * The type that a `@Type` function chooses for this input. Undefined if it finds no class, which is a type mismatch.
 */
export function chosenItemOf(
  context: FieldContext,
  type: TypeMetadata,
  value: unknown,
  path: string,
): Item | undefined {
  const { parsed, input, field } = context;
  try {
    const chosen = type.typeFunction({ newObject: parsed.instance, object: input, property: field.name });
    const item = itemOfClass(chosen, field.needsObject);
    if (item.kind !== 'nested' || item.Class || !isPlain(value)) return item;
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
  return addMismatch(context, path, value, 'is not of a known type');
}

/** The class to read a nested value as. Undefined if there is none, which is a type mismatch. */
export function nestedClassOf(
  context: FieldContext,
  item: Item & { kind: 'nested' },
  value: unknown,
  path: string,
): Class | undefined {
  if (!isRecord(value)) return addMismatch(context, path, value, 'must be an object');
  const discriminator = item.type?.options.discriminator;
  if (discriminator) {
    const { property, subTypes } = discriminator;
    const chosen =
      subTypes.find(({ name }) => name === value[property]) ??
      subTypes.find((subType) => value.constructor === subType.value);
    if (chosen) return chosen.value;
    return addMismatch(
      context,
      path,
      value,
      `must have a ${property} of ${subTypes.map(({ name }) => name).join(' or ')}`,
    );
  }
  const isInstance: boolean = item.Class ? value instanceof item.Class : !isPlain(value);
  if (isInstance) return value.constructor as Class;
  if (item.Class) return item.Class;
  throw new SlicewireError(
    'INVALID',
    `${context.parsed.plan.Class.name}.${context.field.name} has @ValidateNested, but its class is not known. Add @Type(() => TheClass).`,
  );
}
