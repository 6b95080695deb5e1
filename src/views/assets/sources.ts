import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SlicewireError, type Slice } from '../../index';
import { viewsFolderOf } from '../options/views-options';

export interface AssetSource {
  readonly file: string;
  /** Its name in the manifest, such as `_admin/app.js`. */
  readonly name: string;
  readonly isEntry: boolean;
}

const ENTRY = /^js\/((?:.+\/)?app)\.[jt]sx?$/;
/** Files in these folders are not copied. They reach the browser only if an entry imports them. */
const BUNDLED = /^(js|css)\//;
const HIDDEN = /(^|\/)\./;

/** A slice's assets have a folder of their own. The underscore keeps it apart from the app's folders. */
export function prefixOf(slice: Slice): string {
  return slice.parent ? `${prefixOf(slice.parent)}_${slice.name}/` : '';
}

/** The entries of every slice, and the files to copy. A file's name lacks its first folder, such as `images/`. */
export function assetSourcesOf(app: Slice): AssetSource[] {
  const sources = new Map<string, AssetSource>();
  for (const slice of app.subtree()) {
    const home = viewsFolderOf(slice);
    const folder = home && join(home, 'assets');
    if (!folder || !existsSync(folder)) continue;
    for (const found of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      const [file, path] = [join(folder, found), found.replaceAll('\\', '/').normalize()];
      const entry = ENTRY.exec(path)?.[1];
      if (HIDDEN.test(path) || (!entry && BUNDLED.test(path))) continue;
      if (!statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
      const name = prefixOf(slice) + (entry ? `${entry}.js` : path.replace(/^[^/]+\//, ''));
      const rival = sources.get(name)?.file;
      if (rival) throw new SlicewireError('ASSETS_FAILED', `${rival} and ${file} are both '${name}'. Rename one.`);
      sources.set(name, { file, name, isEntry: entry !== undefined });
    }
  }
  return [...sources.values()];
}
