import type { RuleDescription } from '../../validation/index';
import type { JsonSchema } from './json-schema';

export interface Keywords {
  readonly schema: JsonSchema;
  /** Whether the schema accepts nothing that the rule refuses. If not, the rule's message goes in the description. */
  readonly isExact: boolean;
}

const exact = (schema: JsonSchema): Keywords => ({ schema, isExact: true });
const roughly = (schema: JsonSchema = {}): Keywords => ({ schema, isExact: false });
const text = (keywords: JsonSchema): JsonSchema => ({ type: 'string', ...keywords });
const number = (keywords: JsonSchema): Keywords => exact({ type: 'number', ...keywords });
const list = (keywords: JsonSchema): Keywords => exact({ type: 'array', ...keywords });

/** What JSON Schema can say of one rule. `current` is the schema of the value so far. */
export function keywordsOf(rule: RuleDescription, current: JsonSchema): Keywords {
  if (rule.isConditional || rule.needsText) return roughly();
  if (rule.choices) return rule.choices.every(isJsonScalar) ? exact({ enum: [...new Set(rule.choices)] }) : roughly();
  return ofAnyValue(rule, current) ?? ofNumber(rule) ?? ofText(rule) ?? ofList(rule) ?? roughly();
}

function ofAnyValue({ name, constraints: [first] }: RuleDescription, current: JsonSchema): Keywords | undefined {
  const isTyped = current.type !== undefined || current.$ref !== undefined;
  switch (name) {
    case 'isDefined':
      return exact(isTyped ? {} : { not: { type: 'null' } });
    case 'isNotEmpty':
      if (!isTyped) return exact({ not: { enum: [null, ''] } });
      return exact(current.type === 'string' && !current.format && !current.minLength ? { minLength: 1 } : {});
    case 'notEquals':
      return isJsonScalar(first) ? exact({ not: { const: first } }) : undefined;
    case 'isNotIn':
      return Array.isArray(first) && first.every(isJsonScalar) ? exact({ not: { enum: first } }) : undefined;
    case 'isBoolean':
      return exact({ type: 'boolean' });
    case 'isDate':
      return exact(text({ format: 'date-time' }));
    case 'isObject':
      return exact({ type: 'object' });
  }
  return undefined;
}

function ofNumber({ name, constraints: [first] }: RuleDescription): Keywords | undefined {
  switch (name) {
    case 'isInt':
      return exact({ type: 'integer' });
    case 'isNumber':
      return Object(first).maxDecimalPlaces === undefined ? number({}) : roughly({ type: 'number' });
    case 'min':
      return number(Number.isFinite(first) ? { minimum: first } : {});
    case 'max':
      return number(Number.isFinite(first) ? { maximum: first } : {});
    case 'isPositive':
      return number({ exclusiveMinimum: 0 });
    case 'isNegative':
      return number({ exclusiveMaximum: 0 });
    case 'isDivisibleBy':
      return Number.isInteger(first) && Number(first) > 0 ? number({ multipleOf: first }) : undefined;
  }
  return undefined;
}

/** validator.js and JSON Schema differ on the edges of each of these, so they are hints beside the rule's message. */
const FORMATS = new Map<string | undefined, string>([
  ['isEmail', 'email'],
  ['isUrl', 'uri'],
  ['isUuid', 'uuid'],
  ['isFqdn', 'hostname'],
]);

function ofText({ name, constraints: [first, second] }: RuleDescription): Keywords | undefined {
  if (FORMATS.has(name)) return roughly(text({ format: FORMATS.get(name) }));
  switch (name) {
    case 'isString':
      return exact(text({}));
    case 'minLength':
      return exact(text({ minLength: first }));
    case 'maxLength':
      return exact(text({ maxLength: first }));
    case 'isLength':
      return exact(text({ minLength: first, ...(second !== undefined && { maxLength: second }) }));
    case 'contains':
      return exact(text({ pattern: String(first).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&') }));
    case 'matches': {
      const pattern = patternOf(typeof first === 'string' ? new RegExp(first, second as string) : (first as RegExp));
      return pattern === undefined ? roughly(text({})) : exact(text({ pattern }));
    }
  }
  return undefined;
}

function ofList({ name, constraints: [first] }: RuleDescription): Keywords | undefined {
  switch (name) {
    case 'isArray':
      return list({});
    case 'arrayNotEmpty':
      return list({ minItems: 1 });
    case 'arrayMinSize':
      return list({ minItems: first });
    case 'arrayMaxSize':
      return list({ maxItems: first });
    case 'arrayUnique':
      return { schema: { type: 'array', uniqueItems: true }, isExact: first === undefined };
  }
  return undefined;
}

/** A `pattern` has no flags, and is read as if it had `u`. Undefined if that would change what the expression means. */
export function patternOf({ source, flags }: RegExp): string | undefined {
  if (/[imsvy]/.test(flags)) return undefined;
  try {
    new RegExp(source, 'u');
    return source;
  } catch {
    return undefined;
  }
}

function isJsonScalar(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
