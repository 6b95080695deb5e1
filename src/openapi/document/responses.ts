import { STATUS_CODES } from 'node:http';
import type { EndpointDescription, InputDescription } from '../../http/index';
import type { Annotations, ResponseAnnotation } from '../annotations/annotations';
import type { JsonSchema } from '../schemas/json-schema';
import type { SchemaRegistry } from '../schemas/schema-registry';
import { statedSchemaOf } from '../schemas/swagger-models';
import type { OpenApiOperation } from './types';

/** The stated responses, the usual success unless another is stated, and the refusal of bad input. */
export function responsesOf(
  endpoint: EndpointDescription,
  { responses: stated, produces }: Annotations,
  schemas: SchemaRegistry,
): OpenApiOperation['responses'] {
  const statesSuccess = Object.keys(stated).some((status) => /^[23]/.test(status));
  const refusals = endpoint.inputs.filter(canBeRefused).map(({ refusalStatus }) => refusalStatus);
  const all: Record<string, ResponseAnnotation> = {
    ...(!statesSuccess && { [endpoint.status]: {} }),
    ...Object.fromEntries(refusals.map((status) => [status, { description: 'The input is not valid' }])),
    ...stated,
  };
  const declared = produces ?? endpoint.sends;
  const types = declared.length > 0 ? declared : ['application/json'];
  // What an action without formats sends is unknown, and is often a page.
  const isTypeKnown = declared.length > 0 || endpoint.route.kind === 'controller';

  const entries = Object.entries(all).map(([status, response]) => {
    const hasBody = isTypeKnown && /^2(?!0[45])/.test(status);
    const schema = bodySchema(response, schemas) ?? (hasBody ? {} : undefined);
    const description = response.description || (STATUS_CODES[status] ?? 'Any other response');
    return [status, { description, content: schema && Object.fromEntries(types.map((type) => [type, { schema }])) }];
  });
  return Object.fromEntries(entries);
}

function bodySchema({ body, swagger }: ResponseAnnotation, schemas: SchemaRegistry): JsonSchema | undefined {
  if (body) return schemas.schemaOf(body, 'output');
  return swagger?.type || swagger?.schema ? statedSchemaOf(swagger, schemas.refer) : undefined;
}

function canBeRefused({ source, type, parsedAs }: InputDescription): boolean {
  const isUnchecked = type === undefined || (typeof type === 'function' && /^(?:Object|String|Array)$/.test(type.name));
  return parsedAs !== undefined || (!isUnchecked && !['headers', 'file', 'files'].includes(source));
}
