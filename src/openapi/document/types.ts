import type { JsonSchema } from '../schemas/json-schema';

/** A body's schema for each media type. */
export type Content = Record<string, { schema: JsonSchema }>;

export type Security = Readonly<Record<string, readonly string[]>>[];

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  description?: string;
  schema: JsonSchema;
  style?: 'deepObject';
  explode?: boolean;
}

/**
 * What the document says of one verb at one path.
 *
 * @example
 * const operation: OpenApiOperation | undefined = document.paths['/books/{id}']?.get;
 */
export interface OpenApiOperation {
  operationId: string;
  tags: string[];
  summary?: string;
  description?: string;
  deprecated?: boolean;
  security?: Security;
  parameters?: Parameter[];
  requestBody?: { required: boolean; description?: string; content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

/**
 * An OpenAPI 3.1 document, as plain data that is yours to change.
 *
 * @example
 * const document: OpenApiDocument = await openapiDocument(app, { title: 'Bookshelf', version: '1' });
 */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description?: string };
  servers?: { url: string; description?: string }[];
  security?: Security;
  /** By path, then by verb in lower case. */
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes?: Record<string, object> };
}
