export { Doc, type BodyType, type DocOptions, type ResponseDoc, type SecurityRequirement } from './annotations/doc';
export { openapiDocument } from './document/document';
export type { OpenApiOptions } from './document/options';
export type { OpenApiDocument, OpenApiOperation } from './document/types';
export { openapi } from './openapi';
/** @internal */
export { openapiOptionsOf } from './openapi';
export type { JsonSchema } from './schemas/json-schema';
