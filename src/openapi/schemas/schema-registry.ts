import type { Class } from '../../index';
import type { Policy } from '../../validation/index';
import { classSchema } from './class-schema';
import { schemaOfBuiltIn, type JsonSchema } from './json-schema';
import { isStandardSchema, jsonSchemaOf, type Direction, type StandardSchema } from './standard-schema';
import { apiSchemaOf } from './swagger-models';

const PREFIX = '#/components/schemas/';

/** Turns types into schemas, and holds the named ones of one document. */
export class SchemaRegistry {
  readonly #schemas = new Map<string, JsonSchema>();
  // By prototype, which a class shares with the constructor that `@Injectable` puts in its place.
  readonly #names = new Map<object, Map<string, string>>();

  /** The schema of a class, a Standard Schema, a list of one of those, or a JSON Schema. */
  schemaOf(type: unknown, direction: Direction, policy: Policy = {}): JsonSchema {
    if (isStandardSchema(type)) return this.#ofStandardSchema(type, direction);
    if (Array.isArray(type)) return { type: 'array', items: this.schemaOf(type[0], direction) };
    if (typeof type === 'function') return schemaOfBuiltIn(type) ?? this.#referUnder(policy, type as Class);
    return (type ?? {}) as JsonSchema;
  }

  readonly refer = (Class: Class): JsonSchema => this.#referUnder({}, Class);

  /** A class has one component for each policy that it is validated under. */
  #referUnder(policy: Policy, Class: Class): JsonSchema {
    const names = this.#names.get(Class.prototype) ?? new Map<string, string>();
    const variant = JSON.stringify([policy.groups, policy.unknownFields === 'refuse', Boolean(policy.skipsMissing)]);
    if (!names.has(variant)) {
      // The name comes first, since the class may refer to itself.
      const name = this.#reserve(apiSchemaOf(Class).name ?? Class.name);
      this.#names.set(Class.prototype, names.set(variant, name));
      this.#schemas.set(
        name,
        classSchema(Class, (Nested) => this.#referUnder(policy, Nested), policy),
      );
    }
    return { $ref: PREFIX + names.get(variant) };
  }

  /** The schema that a reference stands for. Any other schema is returned as it is. */
  resolve(schema: JsonSchema): JsonSchema {
    return (schema.$ref && this.#schemas.get(schema.$ref.slice(PREFIX.length))) || schema;
  }

  /** The named schemas that `value` refers to, directly or through others. */
  usedBy(value: unknown): Record<string, JsonSchema> {
    const used = new Set(namesIn(value));
    for (const name of used) for (const next of namesIn(this.#schemas.get(name) ?? {})) used.add(next);
    return Object.fromEntries([...this.#schemas].filter(([name]) => used.has(name)));
  }

  /** Two classes may have one name, as the `Params` of actions do. The later one gets a number. */
  #reserve(wanted: string): string {
    const base = wanted.replace(/[^\w.-]/g, '_') || 'Schema';
    let name = base;
    for (let count = 2; this.#schemas.has(name); count++) name = `${base}${count}`;
    this.#schemas.set(name, {});
    return name;
  }

  /** Its references start from its own root, so what they point at moves to the components. */
  #ofStandardSchema(standard: StandardSchema, direction: Direction): JsonSchema {
    const { $defs = {}, ...root } = jsonSchemaOf(standard, direction);
    const definitions = Object.entries($defs as Record<string, JsonSchema>);
    const targets = new Map(definitions.map(([name]) => [`#/$defs/${name}`, this.#reserve(name)]));
    if (referencesIn([root, $defs]).includes('#')) targets.set('#', this.#reserve('Schema'));
    const moved = (schema: JsonSchema): JsonSchema =>
      JSON.parse(JSON.stringify(schema), (key, value) =>
        key === '$ref' && targets.has(value) ? PREFIX + targets.get(value) : value,
      );
    for (const [name, schema] of definitions) this.#schemas.set(targets.get(`#/$defs/${name}`)!, moved(schema));
    if (targets.has('#')) this.#schemas.set(targets.get('#')!, moved(root));
    return moved(targets.has('#') ? { $ref: '#' } : root);
  }
}

/** The names of the components that a part of the document refers to. */
export function namesIn(value: unknown): string[] {
  return referencesIn(value).flatMap((target) => (target.startsWith(PREFIX) ? target.slice(PREFIX.length) : []));
}

function referencesIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, each]) =>
    key === '$ref' && typeof each === 'string' ? each : referencesIn(each),
  );
}
