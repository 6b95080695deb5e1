import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SlicewireError, type Slice } from '../../index';
import { EnvVariables } from '../../standard/index';
import type { AssetOptions } from './asset-options';

/**
 * The options of `views()`.
 *
 * @example
 * views({ dir: __dirname, layout: 'admin' });
 */
export interface ViewsOptions {
  /** The folder that holds `templates/` and `assets/`. Defaults to the scanned folder, or for the app to its root. */
  readonly dir?: string | URL;
  /** The layout of views that name none. Defaults to `'app'`, if there is such a file. */
  readonly layout?: string | false;
  /** For the root module only. */
  readonly assets?: AssetOptions;
}

/** The token of the options of the nearest `views()`. */
export const VIEWS_OPTIONS = Symbol('views.options');

/** A slice and its ancestors, the nearest first. */
export function selfAndAncestors(slice: Slice): Slice[] {
  return slice.parent ? [slice, ...selfAndAncestors(slice.parent)] : [slice];
}

/** The options of the slice's own `views()`, without those that it inherits. */
export function ownOptionsOf(slice: Slice): ViewsOptions {
  if (!slice.app.has(VIEWS_OPTIONS))
    throw new SlicewireError('NO_VIEWS', "This app has no views. Add views() to the root module's providers.");
  const nearest = slice.get<ViewsOptions>(VIEWS_OPTIONS);
  return nearest === slice.parent?.get(VIEWS_OPTIONS) ? {} : nearest;
}

/** The folder that holds the slice's own `templates/` and `assets/`. */
export function viewsFolderOf(slice: Slice): string | undefined {
  const { dir } = ownOptionsOf(slice);
  if (dir === undefined) return slice.dir ?? (slice.parent ? undefined : appRootOf(slice));
  if (!String(dir).startsWith('file:')) return resolve(appRootOf(slice), String(dir));
  // import.meta.url names a file in the folder.
  const path = fileURLToPath(dir);
  return /\.[cm]?[jt]sx?$/.test(path) ? dirname(path) : path;
}

/** The folder of the .env files and of `public/`. */
export function appRootOf({ app }: Slice): string {
  return app.has(EnvVariables) ? app.get(EnvVariables).root : process.cwd();
}
