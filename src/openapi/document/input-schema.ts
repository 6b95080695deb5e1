import type { InputDescription } from '../../http/index';
import { defaultOf, schemaOfBuiltIn, withNotes, type JsonSchema } from '../schemas/json-schema';
import type { SchemaRegistry } from '../schemas/schema-registry';
import { acceptsAbsence, isStandardSchema } from '../schemas/standard-schema';

const FILE: JsonSchema = { type: 'string', format: 'binary' };

/** The schema of what one parameter of a controller's method reads, or of an action's params. */
export function inputSchema(input: InputDescription, schemas: SchemaRegistry): JsonSchema {
  const notes = (input.otherPipes ?? []).map((name) => `It must pass ${name}`);
  return withNotes({ ...valueSchema(input, schemas), ...defaultOf(input.defaultValue) }, notes);
}

/** Whether a request that lacks the one key that `input` reads is refused. */
export function isRequiredKey(input: InputDescription, schema: JsonSchema, schemas: SchemaRegistry): boolean {
  if (input.isRequired) return true;
  if (input.defaultValue !== undefined) return false;
  return isStandardSchema(input.type) ? !acceptsAbsence(input.type) : Boolean(schemas.resolve(schema).required);
}

function valueSchema(input: InputDescription, schemas: SchemaRegistry): JsonSchema {
  const { source, key, type, parsedAs, otherPipes = [] } = input;
  if (source === 'file') return FILE;
  if (source === 'files') return { type: 'array', items: FILE };
  if (isStandardSchema(type)) return schemas.schemaOf(type, 'input');
  if (parsedAs) return parsedSchema(parsedAs, schemas);
  // A pipe may make the declared type from something else, such as a Book from its id.
  const isMadeByPipe = key !== undefined && otherPipes.length > 0 && !schemaOfBuiltIn(Object(type));
  const schema = isMadeByPipe ? {} : schemas.schemaOf(type, 'input', input.policy);
  const isText = source !== 'body' && key !== undefined && Object.keys(schema).length === 0;
  return isText ? { type: 'string' } : schema;
}

function parsedSchema(parsedAs: NonNullable<InputDescription['parsedAs']>, schemas: SchemaRegistry): JsonSchema {
  switch (parsedAs.kind) {
    case 'date':
      return { type: 'string', format: 'date-time' };
    case 'uuid':
      return withNotes({ type: 'string', format: 'uuid' }, parsedAs.version ? [`Of version ${parsedAs.version}`] : []);
    case 'enum':
      return { enum: parsedAs.values };
    case 'list':
      return { type: 'array', items: schemas.schemaOf(parsedAs.items, 'input') };
    default:
      return { type: parsedAs.kind };
  }
}
