import { SlicewireError, type Class } from '../../index';
import { describeFields, type FieldDescription, type Policy } from '../../validation/index';
import { fieldSchema, type Refer } from './field-schema';
import { objectOf, withNotes, type JsonSchema } from './json-schema';
import { annotationsOf, apiPropertiesOf, apiSchemaOf, statedSchemaOf, type SwaggerType } from './swagger-models';

interface Property {
  readonly key: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** The schema of a class. Where a field has both rules and `@ApiProperty`, the rules decide what is valid. */
export function classSchema(Class: Class, refer: Refer, policy: Policy = {}): JsonSchema {
  const stated = apiPropertiesOf(Class);
  const fields = fieldsOf(Class, policy, stated.size > 0);
  const isClosed = policy.unknownFields === 'refuse';
  // To the server, a field that has only `@ApiProperty` is an unknown one.
  const onlyStated = [...stated].filter(([name]) => !isClosed && !fields.some((field) => field.name === name));
  const properties = [
    ...fields.map((field) => validatedProperty(field, stated.get(field.name), refer)),
    ...onlyStated.map(([name, options]) => statedProperty(name, options, refer)),
  ];
  const schema = objectOf(
    properties.map(({ key, schema }) => [key, schema]),
    properties.filter(({ isRequired }) => isRequired).map(({ key }) => key),
  );
  const { description } = apiSchemaOf(Class);
  return { ...schema, ...(isClosed && { additionalProperties: false }), ...(description && { description }) };
}

/** An app may describe its responses with `@ApiProperty` alone, and have no class-validator. */
function fieldsOf(Class: Class, policy: Policy, hasApiProperties: boolean): FieldDescription[] {
  try {
    return describeFields(Class, policy);
  } catch (error) {
    if (hasApiProperties && error instanceof SlicewireError && error.code === 'MISSING_PEER') return [];
    throw error;
  }
}

function validatedProperty(field: FieldDescription, options: SwaggerType | undefined, refer: Refer): Property {
  // Such a field has only `@Expose` or the like, as in a class for responses.
  const hasNoRules = field.rules.length === 0 && ['any', 'instance'].includes(field.item.kind);
  if (options && hasNoRules) return statedProperty(field.key, options, refer);
  const { description, ...derived } = fieldSchema(field, refer);
  const schema = withNotes({ ...derived, ...annotationsOf(options) }, description ? [description] : []);
  return { key: field.key, schema, isRequired: field.isRequired };
}

function statedProperty(name: string, options: SwaggerType, refer: Refer): Property {
  return {
    key: typeof options.name === 'string' ? options.name : name,
    schema: { ...statedSchemaOf(options, refer), ...annotationsOf(options) },
    isRequired: options.required !== false,
  };
}
