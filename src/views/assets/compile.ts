import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SlicewireError, type App } from '../../index';
import { ownOptionsOf } from '../options/views-options';
import { bundle, type Output } from './bundle';
import { integrityOf, withHash } from './hash';
import { MANIFEST_FILE, outputFolderOf, writeManifest, writeAtomically, type ManifestEntry } from './manifest';
import { assetSourcesOf, type AssetSource } from './sources';

/**
 * What one compilation wrote.
 *
 * @example
 * const { assets, warnings } = await compileAssets(app);
 */
export interface AssetBuild {
  /** The folder that holds them and the manifest. */
  readonly folder: string;
  readonly assets: readonly { readonly name: string; readonly path: string; readonly bytes: number }[];
  readonly warnings: readonly string[];
}

/**
 * Bundles and copies the assets of every slice into `public/assets/`. In production they are minified, and their names
 * carry a hash. Earlier files stay, for pages that are still open.
 *
 * @example
 * await compileAssets(prepare(App, { env: 'production' }));
 */
export async function compileAssets(app: App): Promise<AssetBuild> {
  return (await compile(app)).build;
}

/** `inputs` are the files that went into the bundles. */
export async function compile(app: App): Promise<{ build: AssetBuild; inputs: string[] }> {
  const { assets: options = {} } = ownOptionsOf(app);
  const [folder, sources] = [outputFolderOf(app), assetSourcesOf(app)];
  const [entries, files] = [sources.filter((each) => each.isEntry), sources.filter((each) => !each.isEntry)];
  const { outputs, inputs, warnings } = await bundle(app, entries, options);
  assertNamesAreFree(files, outputs);

  const manifest = new Map<string, ManifestEntry>();
  const assets: AssetBuild['assets'][number][] = [];
  const write = ({ name, path, contents }: Output): void => {
    writeAtomically(join(folder, path), contents);
    if (name === undefined) return;
    manifest.set(name, { path, integrity: integrityOf(contents, options.integrity) });
    assets.push({ name, path, bytes: contents.length });
  };
  outputs.forEach(write);
  for (const { file, name } of files) {
    const contents = readFileSync(file);
    write({ name, path: app.env === 'production' ? withHash(name, contents) : name, contents });
  }
  writeManifest(folder, manifest);
  return { build: { folder, assets, warnings }, inputs };
}

function assertNamesAreFree(files: readonly AssetSource[], bundles: readonly Output[]): void {
  const taken = new Set([MANIFEST_FILE, ...bundles.map(({ name, path }) => name ?? path)]);
  const clash = files.find(({ name }) => taken.has(name));
  if (clash)
    throw new SlicewireError('ASSETS_FAILED', `${clash.file} would replace the compiled '${clash.name}'. Rename it.`);
}
