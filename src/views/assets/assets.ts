import { SlicewireError, type App, type Slice } from '../../index';
import type { AssetOptions } from '../options/asset-options';
import { selfAndAncestors } from '../options/views-options';
import { outputFolderOf, readManifest, type Manifest, type ManifestEntry } from './manifest';
import { assetSourcesOf, prefixOf } from './sources';

export function assetsUrlOf({ baseUrl = '' }: AssetOptions): string {
  return `${baseUrl.replace(/\/$/, '')}/assets`;
}

/**
 * Finds compiled assets by name. Inject it by this class, or as `'assets'`.
 *
 * @example
 * assets.url('app.js'); // '/assets/app-5ZQ4XK2M.js'
 */
export class Assets {
  readonly #slice: Slice;
  readonly #options: AssetOptions;
  readonly #read: () => Manifest | undefined;

  /** @internal */
  constructor(slice: Slice, options: AssetOptions, read = manifestReader(slice.app)) {
    this.#slice = slice;
    this.#options = options;
    this.#read = read;
  }

  /** The assets as a slice sees them: its own, and then its ancestors'. */
  of(slice: Slice): Assets {
    return new Assets(slice, this.#options, this.#read);
  }

  url(name: string): string {
    return `${assetsUrlOf(this.#options)}/${this.#entry(name).path.split('/').map(encodeURIComponent).join('/')}`;
  }

  integrity(name: string): string | undefined {
    return this.#entry(name).integrity;
  }

  #entry(name: string): ManifestEntry {
    const manifest = this.#read();
    if (!manifest)
      throw new SlicewireError('MISSING_ASSET', `No assets have been compiled. Run: slicewire assets compile`);
    const prefixes = selfAndAncestors(this.#slice).map(prefixOf);
    const entry = prefixes.map((prefix) => manifest.get(prefix + String(name).normalize())).find(Boolean);
    if (entry) return entry;
    const below = (prefix: string): string[] =>
      [...manifest.keys()].flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
    const known = [...new Set(prefixes.flatMap(below))].filter((key) => !key.startsWith('_'));
    const hint = known.length > 0 ? `There are: ${known.slice(0, 20).join(', ')}.` : 'There are none.';
    throw new SlicewireError('MISSING_ASSET', `There is no asset '${name}'. ${hint} Compile again after adding one.`);
  }
}

/**
 * In development the manifest is read again as it changes. In tests it is derived from the sources, so they need no
 * build.
 */
function manifestReader(app: App): () => Manifest | undefined {
  if (app.env === 'development') return () => readManifest(outputFolderOf(app));
  let manifest: Manifest | undefined;
  return () => (manifest ??= app.env === 'test' ? manifestOfSources(app) : readManifest(outputFolderOf(app)));
}

function manifestOfSources(app: App): Manifest {
  const sources = assetSourcesOf(app);
  const names = sources.flatMap(({ name, isEntry }) => (isEntry ? [name, name.replace(/js$/, 'css')] : name));
  return new Map(names.map((name) => [name, { path: name }]));
}
