import { types } from 'node:util';
import type { Field } from './plan';
import type { ParsedObject } from './parsed-object';
import type { Rule } from './rule';
import { isBlank, toText } from './scalars';
import { convertedScalarOf } from './shape';

/** What a rule judges: the field's value, or with `each` its items. A rule for text gets the text as it was sent. */
export function subjectsOf({ sent }: ParsedObject, field: Field, rule: Rule, value: unknown): unknown[] {
  if (!rule.metadata.each && !rule.needsText) return [value];
  const given = sent?.get(field);
  const items = itemsOf(value);
  if (!items) return [rule.needsText ? textOf(given, value) : value];
  if (!rule.metadata.each) return [value];
  if (given === undefined) return rule.needsText ? items.map(toText) : items;
  const givenItems = itemsOf(given) ?? (field.collection === 'Map' ? Object.values(given as object) : [given]);
  if (!rule.needsText) return givenItems.some(isBlank) ? [...items, ...givenItems.filter(isBlank)] : items;
  const scalar = convertedScalarOf(field.item)!;
  return givenItems.map((item) => textOf(item, scalar.read(item)));
}

function textOf(given: unknown, read: unknown): unknown {
  return typeof given === 'string' ? given : toText(read);
}

function itemsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return types.isSet(value) || types.isMap(value) ? [...value.values()] : undefined;
}
