import type { Class } from '../index';
import { declarationsOf } from './declarations';
import type { FieldTypes } from './options';
import { planOf, type Field } from './plan';
import { convertedScalarOf } from './shape';

/** `converted` is read as a type other than text. `untyped` stays text only because its type is unknown. */
export type FieldKind = 'converted' | 'untyped' | 'other';

/** Whether the class has any field that input can set. */
export function declaresFields(Class: Class): boolean {
  return [...declarationsOf(Class).values()].some(({ excluded }) => !excluded);
}

/** How each field treats text, by property name. */
export function fieldKindsOf(Class: Class, types: FieldTypes): Map<string, FieldKind> {
  return new Map(planOf(Class, types).fields.map((field) => [field.name, kindOf(field)]));
}

function kindOf({ item, collection, transforms, rules, isUnion }: Field): FieldKind {
  if (transforms.length > 0) return 'other';
  if (convertedScalarOf(item)) return 'converted';
  // `@IsPort` is a rule for text, but a port is as often declared as a number.
  const names = rules.map(({ metadata }) => metadata.name);
  const mayBeNumber = names.includes('isPort') && !names.includes('isString');
  return isUnion && !collection && (item.kind === 'any' || mayBeNumber) ? 'untyped' : 'other';
}
