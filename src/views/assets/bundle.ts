/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import { relative, resolve } from 'node:path';
import type * as Esbuild from 'esbuild';
import { SlicewireError, requirePeer, type App } from '../../index';
import type { AssetOptions } from '../options/asset-options';
import { appRootOf } from '../options/views-options';
import { assetsUrlOf } from './assets';
import { CONTENT_HASH } from './hash';
import { outputFolderOf } from './manifest';
import type { AssetSource } from './sources';

export interface Output {
  /** Its name in the manifest. A file that only scripts and styles refer to has no name. */
  readonly name: string | undefined;
  /** Below `public/assets/`. */
  readonly path: string;
  readonly contents: Uint8Array;
}

interface Bundles {
  readonly outputs: Output[];
  /** Every source file that went into the bundles. */
  readonly inputs: string[];
  readonly warnings: string[];
}

const IMPORTED_FILES = 'avif eot gif ico jpeg jpg otf png svg ttf webp woff woff2'.split(' ');

/** Runs esbuild on the entries, and writes nothing. */
export async function bundle(app: App, entries: readonly AssetSource[], options: AssetOptions): Promise<Bundles> {
  if (entries.length === 0 && !options.esbuild) return { outputs: [], inputs: [], warnings: [] };
  const esbuild = requirePeer('esbuild', () => require('esbuild') as typeof Esbuild);
  const [root, folder, isProduction] = [appRootOf(app), outputFolderOf(app), app.env === 'production'];
  const describe = (messages: Esbuild.Message[], kind: 'error' | 'warning'): Promise<string[]> =>
    esbuild.formatMessages(messages, { kind, color: false });
  // The manifest depends on these options, so the app's `esbuild` hook cannot change them.
  const fixed = {
    absWorkingDir: root,
    outdir: folder,
    entryNames: isProduction ? '[dir]/[name]-[hash]' : '[dir]/[name]',
    assetNames: '_/[name]-[hash]',
    chunkNames: '_/[name]-[hash]',
    write: false,
    metafile: true,
    logLevel: 'silent',
  } as const;
  const defaults: Esbuild.BuildOptions = {
    ...fixed,
    entryPoints: entries.map(({ file, name }) => ({ in: file, out: name.replace(/\.js$/, '') })),
    bundle: true,
    format: 'esm',
    minify: isProduction,
    sourcemap: !isProduction,
    publicPath: assetsUrlOf(options),
    loader: Object.fromEntries(IMPORTED_FILES.map((extension) => [`.${extension}`, 'file'])),
  };
  const changes = await options.esbuild?.(defaults);
  const { outputFiles, metafile, warnings } = await esbuild
    .build({ ...defaults, ...changes, ...fixed })
    .catch(async (cause: Esbuild.BuildFailure) => {
      const details = cause.errors ? (await describe(cause.errors, 'error')).join('') : cause.message;
      throw new SlicewireError('ASSETS_FAILED', `The assets did not compile.\n${details.trimEnd()}`, { cause });
    });

  const outputs = outputFiles.map(({ path: file, contents }) => {
    const path = relative(folder, file).replaceAll('\\', '/');
    const name = isProduction ? path.replace(CONTENT_HASH, '$1') : path;
    return { name: path.endsWith('.map') || path.startsWith('_/') ? undefined : name, path, contents };
  });
  const inputs = Object.keys(metafile.inputs).map((input) => resolve(root, input));
  return { outputs, inputs, warnings: await describe(warnings, 'warning') };
}
