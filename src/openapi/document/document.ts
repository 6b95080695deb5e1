import { Routes, describeEndpoints, linkPrefixOf, type EndpointDescription } from '../../http/index';
import { SlicewireError, type Slice } from '../../index';
import { annotationsFor, type Annotations } from '../annotations/annotations';
import { SchemaRegistry, namesIn } from '../schemas/schema-registry';
import { checkOpenApiOptions, type OpenApiOptions } from './options';
import { Paths } from './paths';
import { RequestBuilder } from './request';
import { responsesOf } from './responses';
import { SecuritySchemes } from './security';
import type { OpenApiDocument, OpenApiOperation } from './types';
import { withVersion } from './versions';

/** What a route for every verb is listed under. */
const COMMON_VERBS = ['get', 'post', 'put', 'patch', 'delete'];
const VERBS = [...COMMON_VERBS, 'head', 'options', 'trace'];

/**
 * The OpenAPI 3.1 document of an app, or of one slice and those inside it. It starts nothing, so a prepared app will do.
 *
 * @example
 * const document = await openapiDocument(prepare(App), { title: 'Bookshelf', version: '1' });
 */
export async function openapiDocument(slice: Slice, options: OpenApiOptions): Promise<OpenApiDocument> {
  checkOpenApiOptions('openapiDocument()', options);
  return withServers(buildDocument(slice, options), slice);
}

export function buildDocument(slice: Slice, options: OpenApiOptions): OpenApiDocument {
  if (!slice.app.has(Routes))
    throw new SlicewireError('INVALID', "OpenAPI needs routes to describe. Add web() to the root module's providers.");
  const { title, version, description, servers, routes: includes = () => true } = options;
  const schemas = new SchemaRegistry();
  const securitySchemes = new SecuritySchemes(options.securitySchemes);
  const paths = new Paths();

  const endpoints = describeEndpoints(slice).filter(({ route }) => includes(route));
  // A route for one verb comes before one for every verb, as it does in the router.
  const isForAll = ({ route }: EndpointDescription): number => Number(route.method === 'ALL');
  for (const endpoint of endpoints.toSorted((one, other) => isForAll(one) - isForAll(other))) {
    const annotations = annotationsFor(endpoint.Class, endpoint.methodName);
    if (annotations.hidden) continue;
    const { method } = endpoint.route;
    const verbs = method === 'ALL' ? COMMON_VERBS : VERBS.filter((verb) => verb === method.toLowerCase());
    naming(endpoint, () => {
      for (const verb of verbs) {
        const operation = operationOf(endpoint, verb, annotations, schemas, securitySchemes);
        paths.add(endpoint, verb, withVersion(operation, endpoint));
      }
    });
  }

  const security = options.security && securitySchemes.require(options.security);
  const components = { schemas: schemas.usedBy(paths.items), securitySchemes: securitySchemes.all() };
  const info = { title, version, description };
  const document = { openapi: '3.1.0', info, servers, security, paths: paths.items, components };
  const missing = namesIn(document).find((name) => !Object.hasOwn(components.schemas, name));
  if (missing) {
    const message = `A schema refers to '${missing}', which the OpenAPI document lacks. List that class in @ApiExtraModels.`;
    throw new SlicewireError('INVALID', message);
  }
  // This drops the undefined fields, and leaves no object that is shared with the app.
  return JSON.parse(JSON.stringify(document));
}

/** Paths start from the root of the app, which a proxy or another Express app may have moved. */
export function withServers(document: OpenApiDocument, slice: Slice): OpenApiDocument {
  const url = linkPrefixOf(slice);
  return document.servers || !url ? document : { ...document, servers: [{ url }] };
}

function operationOf(
  endpoint: EndpointDescription,
  verb: string,
  annotations: Annotations,
  schemas: SchemaRegistry,
  securitySchemes: SecuritySchemes,
): OpenApiOperation {
  const { summary, description, deprecated, operationId, tags, security, extraModels } = annotations;
  const { target } = endpoint.route;
  extraModels.forEach(schemas.refer);
  return {
    operationId: operationId ?? target.replace(/\W+/g, '_'),
    // `Books` of `BooksController#show`, and `books` of `books.show`.
    tags: [...(tags ?? [target.split(/[#.]/)[0]!.replace(/(?<=.)Controller$/, '')])],
    summary,
    description,
    deprecated,
    security: security && securitySchemes.require(security),
    ...new RequestBuilder(endpoint, verb, schemas).build(annotations),
    responses: responsesOf(endpoint, annotations, schemas),
  };
}

/** Adds the route to the message of an error. */
function naming({ route }: EndpointDescription, work: () => void): void {
  try {
    work();
  } catch (cause) {
    if (!(cause instanceof SlicewireError)) throw cause;
    const message = `OpenAPI cannot describe ${route.method} ${route.path} (${route.target}). ${cause.message}`;
    throw new SlicewireError(cause.code, message, { cause });
  }
}
