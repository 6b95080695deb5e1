import type { Class } from '../../index';
import type { FieldDescription, ItemDescription, RuleDescription } from '../../validation/index';
import { defaultOf, intersect, objectOf, orNull, withNotes, type JsonSchema } from './json-schema';
import { keywordsOf } from './rule-keywords';

/** Gives the schema that stands for a class: a reference to its component. */
export type Refer = (Class: Class) => JsonSchema;

/** The schema of one field. What JSON Schema cannot express goes in its description. */
export function fieldSchema(field: FieldDescription, refer: Refer): JsonSchema {
  const { collection, rules } = field;
  const notes: string[] = [];
  const apply = (schema: JsonSchema, rule: RuleDescription): JsonSchema => {
    const keywords = keywordsOf(rule, schema);
    if (!keywords.isExact) notes.push(rule.isConditional ? `In some cases, ${rule.message}` : rule.message);
    return intersect(schema, keywords.schema);
  };

  const ofItems = rules.filter(({ each }) => each || !collection);
  const ofWhole = rules.filter((rule) => !ofItems.includes(rule));
  const item = ofItems.reduce(apply, itemSchema(field.item, refer, notes));
  const schema = ofWhole.reduce(apply, collectionSchema(collection, item));

  if (field.isConditional) notes.push('Whether it is needed, and checked, depends on the rest of the input');
  if (field.isTransformed) notes.push('It is transformed before it is checked');
  const stated = {
    ...(field.isOptional ? orNull(schema) : schema),
    ...(!field.isRequired && defaultOf(field.defaultValue)),
  };
  return withNotes(stated, notes);
}

function collectionSchema(collection: FieldDescription['collection'], item: JsonSchema): JsonSchema {
  switch (collection) {
    case 'Array':
      return { type: 'array', items: item };
    case 'Set':
      return { type: 'array', items: item, uniqueItems: true };
    case 'Map':
      return { type: 'object', additionalProperties: item };
    case 'AsSent':
      return { anyOf: [item, { type: 'array', items: item }] };
    default:
      return item;
  }
}

function itemSchema(item: ItemDescription, refer: Refer, notes: string[]): JsonSchema {
  switch (item.kind) {
    case 'string':
    case 'number':
    case 'boolean':
      return { type: item.kind };
    case 'bigint':
      // A JSON number cannot hold every bigint.
      return { type: 'string', pattern: '^[+-]?\\d+$' };
    case 'date':
      return { type: 'string', format: 'date-time' };
    case 'url':
      notes.push('It must be a URL');
      return { type: 'string', format: 'uri' };
    case 'list':
      return { type: 'array', items: itemSchema(item.item, refer, notes) };
    case 'nested':
      return refer(item.Class);
    case 'oneOf': {
      const tagged = ([name, Class]: [string, Class]): JsonSchema => ({
        allOf: [refer(Class), objectOf([[item.property, { const: name }]], [item.property])],
      });
      return { oneOf: [...item.classes].map(tagged) };
    }
    case 'instance':
      notes.push(`It must be an instance of ${item.Class.name}, which a request cannot hold`);
      return {};
    case 'computed':
      notes.push('Its type depends on the input');
      return {};
    case 'any':
      return {};
  }
}
