import { isDeepStrictEqual } from 'node:util';

/**
 * A JSON Schema of draft 2020-12, as OpenAPI 3.1 uses it.
 *
 * @example
 * const year: JsonSchema = { type: 'integer', minimum: 1 };
 */
export interface JsonSchema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly items?: JsonSchema;
  readonly enum?: readonly unknown[];
  readonly allOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly [keyword: string]: unknown;
}

/** A schema that accepts only what both accept. Keywords that the two disagree on go under `allOf`. */
export function intersect(one: JsonSchema, other: JsonSchema): JsonSchema {
  const merged: Record<string, unknown> = { ...one };
  const clashing: Record<string, unknown> = {};
  for (const [keyword, value] of Object.entries(other)) {
    const both = [merged[keyword], value];
    if (merged[keyword] === undefined || isDeepStrictEqual(merged[keyword], value)) merged[keyword] = value;
    else if (keyword === 'type' && both.includes('integer') && both.includes('number')) merged.type = 'integer';
    else if (keyword === 'items') merged.items = intersect(one.items!, other.items!);
    else clashing[keyword] = value;
  }
  if (Object.keys(clashing).length === 0) return merged;
  return { ...merged, allOf: [...((merged as JsonSchema).allOf ?? []), clashing] };
}

export function orNull(schema: JsonSchema): JsonSchema {
  if (Object.keys(schema).length === 0) return schema;
  const judgesNull = ['enum', 'allOf', 'anyOf', 'not', '$ref'].some((keyword) => keyword in schema);
  if (typeof schema.type === 'string' && !judgesNull) return { ...schema, type: [schema.type, 'null'] };
  return { anyOf: [schema, { type: 'null' }] };
}

/** For a parameter, since a URL cannot hold `null`. */
export function withoutNull(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema;
  if (anyOf?.length === 2 && anyOf[1]!.type === 'null') return { ...anyOf[0], ...rest };
  if (!Array.isArray(schema.type)) return schema;
  const types = schema.type.filter((type) => type !== 'null');
  return { ...schema, type: types.length === 1 ? types[0] : types };
}

/** Adds to the description, as sentences. */
export function withNotes(schema: JsonSchema, notes: readonly string[]): JsonSchema {
  if (notes.length === 0) return schema;
  const sentences = [...new Set(notes)].map((note) => (/[.!?]$/.test(note) ? note : `${note}.`));
  return { ...schema, description: [schema.description ?? [], sentences].flat().join(' ') };
}

export function objectOf(properties: readonly (readonly [string, JsonSchema])[], required: string[]): JsonSchema {
  return { type: 'object', properties: Object.fromEntries(properties), ...(required.length > 0 && { required }) };
}

/** A value's JSON form as `default`, if it has one that is the same for each request. */
export function defaultOf(value: unknown): JsonSchema {
  const isPlain = (each: unknown): boolean => ['string', 'boolean'].includes(typeof each) || Number.isFinite(each);
  return isPlain(value) || (Array.isArray(value) && value.every(isPlain)) ? { default: value } : {};
}

const BUILT_IN_TYPES = new Map<string, JsonSchema>([
  ['String', { type: 'string' }],
  ['Number', { type: 'number' }],
  ['BigInt', { type: 'integer' }],
  ['Boolean', { type: 'boolean' }],
  ['Date', { type: 'string', format: 'date-time' }],
  ['Array', { type: 'array', items: {} }],
  ...['Buffer', 'Uint8Array'].map((name) => [name, { type: 'string', format: 'binary' }] as const),
  // Compilers emit `Object` for unions and interfaces.
  ...['Object', 'Function', 'Symbol', 'Promise'].map((name) => [name, {}] as const),
]);

/** By name, because a test runner's sandbox has built-ins of its own. */
export function schemaOfBuiltIn({ name }: { readonly name: string }): JsonSchema | undefined {
  return BUILT_IN_TYPES.get(name);
}
