import { join } from 'node:path';
import { WEB_ADDITIONS, type WebAdditions } from '../http/index';
import { checkOptions, extension, type Entry, type Slice } from '../index';
import { Assets } from './assets/assets';
import { publicFiles } from './assets/serve';
import { viewProblems } from './check';
import { checkAssetOptions } from './options/asset-options';
import { VIEWS_OPTIONS, appRootOf, type ViewsOptions } from './options/views-options';
import { TEMPLATE_LOADERS } from './slice-views';

/**
 * In the root module it turns on views and assets for every slice, and serves `public/`. In a slice it sets that slice's
 * `dir` and `layout`. It also takes a function of the settings.
 *
 * @example
 * @Module({ providers: [web({ routes }), views()], slices: [MainSlice] })
 * class App {}
 */
export function views<Settings>(options: ViewsOptions | ((settings: Settings) => ViewsOptions) = {}): Entry {
  return extension({
    entries(_env, { isRoot }) {
      const source =
        typeof options === 'function'
          ? { useFactory: (settings: Settings) => checked(options(settings), isRoot), inject: ['settings'] }
          : { useValue: checked(options, isRoot) };
      return [{ provide: VIEWS_OPTIONS, shared: true, ...source }, isRoot ? rootEntries() : []];
    },
    check: viewProblems,
  });
}

function checked(options: ViewsOptions, isRoot: boolean): ViewsOptions {
  checkOptions(isRoot ? 'views()' : "A slice's views()", options, ['dir', 'layout', ...(isRoot ? ['assets'] : [])]);
  checkAssetOptions(options.assets ?? {});
  return { ...options };
}

/** The factories capture the app instead of injecting it, because forks cannot share a value that injects `Slice`. */
function rootEntries(): Entry {
  let app: Slice;
  return [
    extension({ attach: (slice) => void (app = slice) }),
    { provide: TEMPLATE_LOADERS, shared: true, useValue: new Map() },
    {
      provide: 'assets',
      shared: true,
      useFactory: ({ assets = {} }: ViewsOptions) => new Assets(app.app, assets),
      inject: [VIEWS_OPTIONS],
    },
    { provide: Assets, shared: true, useExisting: 'assets' },
    {
      provide: WEB_ADDITIONS,
      useFactory: ({ assets: { baseUrl = '' } = {} }: ViewsOptions): WebAdditions => ({
        middleware: [publicFiles(join(appRootOf(app), 'public'))],
        origins: URL.canParse(baseUrl) ? [new URL(baseUrl).origin] : [],
      }),
      inject: [VIEWS_OPTIONS],
    },
  ];
}
