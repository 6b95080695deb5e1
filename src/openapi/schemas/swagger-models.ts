// Reads what @ApiProperty and @ApiSchema of @nestjs/swagger leave in a class's metadata. The package is never loaded.
import { constructorsOf, type Class } from '../../index';
import type { Refer } from './field-schema';
import { orNull, schemaOfBuiltIn, type JsonSchema } from './json-schema';

/** The options that `@ApiProperty`, `@ApiResponse`, `@ApiBody`, `@ApiQuery` and `@ApiParam` have in common. */
export interface SwaggerType {
  readonly type?: unknown;
  readonly isArray?: boolean;
  readonly schema?: JsonSchema;
  readonly required?: boolean | readonly string[];
  readonly description?: string;
  readonly [option: string]: unknown;
}

/** The options that say nothing of which values are valid. */
const ANNOTATIONS = ['title', 'description', 'deprecated', 'readOnly', 'writeOnly'];
const CONSTRAINTS = `format pattern enum default minimum maximum multipleOf minLength maxLength minItems maxItems
  uniqueItems items properties additionalProperties oneOf anyOf allOf`.split(/\s+/);

/** The options of each `@ApiProperty`, by property name. */
export function apiPropertiesOf({ prototype }: Class): Map<string, SwaggerType> {
  const marked: string[] = Reflect.getMetadata('swagger/apiModelPropertiesArray', prototype) ?? [];
  const names = marked.map((name) => name.slice(':'.length));
  return new Map(names.map((name) => [name, Reflect.getMetadata('swagger/apiModelProperties', prototype, name)]));
}

export function apiSchemaOf(Class: Class): { readonly name?: string; readonly description?: string } {
  return (
    constructorsOf(Class)
      .flatMap((each) => Reflect.getOwnMetadata('swagger/apiSchema', each) ?? [])
      .at(-1) ?? {}
  );
}

export function annotationsOf(options: SwaggerType = {}): JsonSchema {
  const examples = options.example === undefined ? options.examples : [options.example];
  return { ...pick(options, ANNOTATIONS), ...(Array.isArray(examples) && { examples }) };
}

/** The schema that the options state, without their annotations. */
export function statedSchemaOf(options: SwaggerType, refer: Refer): JsonSchema {
  if (options.schema) return fromOpenApi30(options.schema) as JsonSchema;
  const type = isLazy(options.type) ? options.type() : options.type;
  const item = typeSchema(Array.isArray(type) ? type[0] : type, refer);
  const isList = (options.isArray || Array.isArray(type)) && type !== 'array';
  const constraints = fromOpenApi30(pick(options, CONSTRAINTS)) as JsonSchema;
  const schema = { ...(isList ? { type: 'array', items: item } : item), ...constraints };
  return options.nullable ? orNull(schema) : schema;
}

function typeSchema(type: unknown, refer: Refer): JsonSchema {
  if (typeof type === 'string') return type === 'file' ? { type: 'string', format: 'binary' } : { type };
  return typeof type === 'function' ? (schemaOfBuiltIn(type) ?? refer(type as Class)) : {};
}

/** `type: () => Author`, which breaks an import cycle. */
function isLazy(type: unknown): type is () => unknown {
  return typeof type === 'function' && (!type.prototype || type.name === 'type');
}

/** Nest's schemas are written for OpenAPI 3.0, which has `nullable`, and may hold `String` in place of `'string'`. */
function fromOpenApi30(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(fromOpenApi30);
  if (typeof value === 'function') return schemaOfBuiltIn(value)?.type ?? 'object';
  if (typeof value !== 'object' || value === null) return value;
  const isFlag = ([key, each]: [string, unknown]): boolean =>
    (key === 'nullable' || key === 'required') && typeof each === 'boolean';
  const entries = Object.entries(value).filter((entry) => !isFlag(entry));
  const schema = Object.fromEntries(entries.map(([key, each]) => [key, fromOpenApi30(each)]));
  return Reflect.get(value, 'nullable') === true ? orNull(schema) : schema;
}

function pick(options: SwaggerType, names: readonly string[]): JsonSchema {
  return Object.fromEntries(names.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])));
}
