import { SlicewireError, WiringError, extension, type Entry, type Finding, type Slice } from '../index';
import { buildDocument } from './document/document';
import { checkOpenApiOptions, type OpenApiOptions } from './document/options';
import { addPageRoutes } from './page/routes';
import { swaggerFolder } from './page/swagger-ui';

const optionsBySlice = new WeakMap<Slice, OpenApiOptions>();

/**
 * Describes the routes of the module that lists it, and of the slices inside that, in OpenAPI 3.1. With `at`, it serves
 * the document and a page on which to try it.
 *
 * @example
 * @Module({ providers: [web({ routes }), openapi({ title: 'Bookshelf', version: '1', at: '/docs' })] })
 * class App {}
 */
export function openapi(options: OpenApiOptions): Entry {
  checkOpenApiOptions('openapi()', options);
  return extension({
    attach(slice) {
      if (!optionsBySlice.has(slice)) optionsBySlice.set(slice, options);
      if (options.at !== undefined) addPageRoutes(slice, options.at, options);
    },
    check: (slice) => [
      ...problemsOf(() => buildDocument(slice, options)),
      ...(options.at === undefined ? [] : problemsOf(swaggerFolder)),
    ],
  });
}

/** What the slice's first `openapi()` was given. */
export function openapiOptionsOf(slice: Slice): OpenApiOptions | undefined {
  return optionsBySlice.get(slice);
}

function problemsOf(work: () => unknown): Finding[] {
  try {
    work();
    return [];
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    // The core or `web()` has listed these already, and a boot reports what it cannot build, such as bad settings.
    if (error instanceof WiringError || error.code === 'CONSTRUCTION_FAILED') return [];
    return [{ code: error.code, message: error.message }];
  }
}
