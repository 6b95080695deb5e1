import type { RouteDescription } from '../../http/index';
import { SlicewireError, checkOptions } from '../../index';
import type { SecurityRequirement } from '../annotations/doc';

/**
 * The options of `openapi()` and `openapiDocument()`.
 *
 * @example
 * openapi({ title: 'Bookshelf', version: '1', at: '/docs' });
 */
export interface OpenApiOptions {
  readonly title: string;
  /** The version of your API. */
  readonly version: string;
  readonly description?: string;
  /** The path of the page, from the root of the app. The document is at `openapi.json` below it. */
  readonly at?: string;
  /** Chooses the routes to describe. By default, those of every action and controller. */
  readonly routes?: (route: RouteDescription) => boolean;
  /** Where the API is reached. By default, where the document is. */
  readonly servers?: readonly { readonly url: string; readonly description?: string }[];
  /** OpenAPI's Security Scheme objects, by name. `bearer` and `basic` need no entry. */
  readonly securitySchemes?: Readonly<Record<string, { readonly type: string; readonly [field: string]: unknown }>>;
  /** What a route needs, unless its `@Doc` says otherwise. */
  readonly security?: readonly SecurityRequirement[];
}

const OPTIONS = ['title', 'version', 'description', 'at', 'routes', 'servers', 'securitySchemes', 'security'];

export function checkOpenApiOptions(owner: string, options: OpenApiOptions): void {
  const refuse = (name: string, wanted: string): never => {
    throw new SlicewireError('INVALID', `The option '${name}' of ${owner} takes ${wanted}.`);
  };
  checkOptions(owner, options ?? {}, OPTIONS);
  if (typeof options?.title !== 'string') refuse('title', "text, such as 'Bookshelf'");
  if (typeof options.version !== 'string') refuse('version', "text, such as '1'");
  const { at = '/', routes = () => true, servers = [], security = [], securitySchemes = {} } = options;
  if (typeof at !== 'string' || !/^\/[\w./~-]*$/.test(at)) refuse('at', "a fixed path, such as '/docs'");
  if (typeof routes !== 'function') refuse('routes', 'a function that is given a route');
  if (!Array.isArray(servers) || !servers.every((server) => typeof server?.url === 'string'))
    refuse('servers', "a list, such as [{ url: 'https://example.com' }]");
  if (!Array.isArray(security)) refuse('security', "a list, such as ['bearer']");
  if (!Object.values(securitySchemes).every((scheme) => typeof scheme?.type === 'string'))
    refuse('securitySchemes', "schemes by name, such as { key: { type: 'apiKey', in: 'header', name: 'X-Key' } }");
}
