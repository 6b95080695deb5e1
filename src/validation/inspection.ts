import type { Class } from '../index';
import { declarationsOf } from './declarations';
import type { FieldTypes } from './options';
import { planOf, type Field } from './plan';
import { convertedScalarOf } from './shape';

/** `converted` is read as a type other than text. `untyped` keeps its text only because nothing tells its type. */
export type FieldKind = 'converted' | 'untyped' | 'other';

/** Whether any input can reach an instance of the class. */
export function declaresFields(Class: Class): boolean {
  return [...declarationsOf(Class).values()].some(({ excluded }) => !excluded);
}

/** What becomes of text in each field, by property name. */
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
