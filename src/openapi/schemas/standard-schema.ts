import { SlicewireError } from '../../index';
import type { JsonSchema } from './json-schema';

/** Whether a schema describes what a client sends or what it gets. */
export type Direction = 'input' | 'output';

/** The part of the Standard Schema and Standard JSON Schema interfaces that is read here. */
export interface StandardSchema {
  readonly '~standard': {
    readonly vendor: string;
    validate(value: unknown): { readonly issues?: unknown } | Promise<unknown>;
    readonly jsonSchema?: Record<Direction, (options: { target: string; libraryOptions?: object }) => JsonSchema>;
  };
}

export function isStandardSchema(value: unknown): value is StandardSchema {
  return '~standard' in Object(value);
}

export function jsonSchemaOf(schema: StandardSchema, direction: Direction): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'];
  if (!jsonSchema) {
    const fix =
      vendor === 'valibot'
        ? 'Wrap it in toStandardJsonSchema() from @valibot/to-json-schema'
        : 'Use a version of the library that implements Standard JSON Schema';
    throw new SlicewireError('INVALID', `Its ${vendor} schema gives no JSON Schema. ${fix}, or hide the route.`);
  }
  try {
    const libraryOptions = vendor === 'zod' ? ZOD_OPTIONS : undefined;
    const { $schema: _dialect, ...result } = jsonSchema[direction]({ target: 'draft-2020-12', libraryOptions });
    return result;
  } catch (cause) {
    const message = `Its ${vendor} schema has no JSON Schema: ${(cause as Error).message}`;
    throw new SlicewireError('INVALID', message, { cause });
  }
}

interface ZodNode {
  readonly zodSchema: { _zod: { def: { type: string; checks?: { _zod: { def: { check: string } } }[] } } };
  readonly jsonSchema: Record<string, unknown>;
}

const ZOD_TYPES_WITHOUT_JSON = ['bigint', 'custom', 'map', 'set', 'symbol', 'nan'];

/** Left to itself, Zod throws on a date, and drops a refinement without a word. */
const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodNode): void {
    const { type, checks = [] } = zodSchema._zod.def;
    if (type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
    const isRefined = checks.some((check) => check._zod.def.check === 'custom');
    if (!isRefined && !ZOD_TYPES_WITHOUT_JSON.includes(type)) return;
    const note = 'It must also pass a check that this schema does not show.';
    jsonSchema.description = jsonSchema.description ? `${String(jsonSchema.description)} ${note}` : note;
  },
};

/** JSON Schema cannot say this of a lone value, so the schema is asked. One that answers later is taken to refuse. */
export function acceptsAbsence(schema: StandardSchema): boolean {
  const result = schema['~standard'].validate(undefined);
  if (!('then' in result)) return !result.issues;
  result.then(undefined, () => {});
  return false;
}
