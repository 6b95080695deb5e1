import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInModulePackage } from '../../common/es-modules';
import type { ScanOptions } from '../decorators/entries';
import { didYouMean } from '../errors/suggestions';
import { quote } from '../errors/wording';
import type { SliceNode } from '../modules/slice-node';
import { fileLoader, globLoader, preferredOf, type Loader } from './loader';
import { createFilter, keyOfPath, withForwardSlashes, withoutExtension } from './paths';

/** A file that may hold a component. */
export interface ScannedFile {
  /** From the scanned folder, with forward slashes. */
  readonly path: string;
  readonly key: string;
  readonly loader: Loader;
}

/** What a slice's `scan` option stands for. */
export interface Scan {
  readonly files: readonly ScannedFile[];
  /** The path of the folder, if it is on the disk. */
  readonly dir: string | undefined;
}

type Listing = [path: string, loader: Loader][];
type Filter = (path: string) => boolean;

const OPTIONS = ['dir', 'files', 'exclude', 'prefix'];
const USAGE = 'Write scan: __dirname, scan: import.meta.url, { dir, exclude: [ … ], prefix } or { files }.';

/** The files that a `scan` option stands for, sorted. None is loaded. */
export function listFiles(slice: SliceNode, scan: unknown): Scan {
  const options = (typeof scan === 'object' && scan && !('href' in scan) ? scan : { dir: scan }) as ScanOptions;
  const { dir, files, exclude = [], prefix } = options;
  const unknown = Object.keys(options).find((option) => !OPTIONS.includes(option));
  if (unknown) slice.reject('scan', unknown, `There is no such option.${didYouMean(unknown, OPTIONS)}`);
  const filter = createFilter([exclude].flat());
  let listing: Listing = [];
  let root: string | undefined;
  if (files) listing = listGlob(files, String(dir ?? ''), filter);
  else if (typeof dir === 'string' || dir?.href) root = findFolder(slice, String(dir));
  else slice.reject('scan', scan ?? null, USAGE);
  if (root !== undefined) listing = listFolder(root, filter);
  const start = prefix ? `${prefix.replace(/\.$/, '')}.` : '';
  listing.sort(([one], [other]) => (one < other ? -1 : 1));
  return { dir: root, files: listing.map(([path, loader]) => ({ path, key: start + keyOfPath(path), loader })) };
}

function listGlob(files: Readonly<Record<string, unknown>>, dir: string, filter: Filter): Listing {
  const paths = Object.keys(files).map(withForwardSlashes);
  const base = dir ? withForwardSlashes(dir).replace(/\/?$/, '/') : commonBase(paths);
  return Object.values(files).flatMap((value, index): Listing => {
    const path = paths[index]!.startsWith(base) ? paths[index]!.slice(base.length) : paths[index]!;
    return filter(path) ? [[path, globLoader(value)]] : [];
  });
}

/** Paths below the importing file are keys as they stand. Others lose the folder that they all lie in. */
function commonBase(paths: readonly string[]): string {
  if (!paths.some((path) => /^(\.\.\/|\/|\w:\/)/.test(path))) return '';
  let base = paths[0]!;
  do base = base.replace(/[^/]*\/?$/, '');
  while (!paths.every((path) => path.startsWith(base)));
  return base;
}

function findFolder(slice: SliceNode, dir: string): string | undefined {
  const place = dir.startsWith('file:') ? fileURLToPath(dir) : resolve(dir);
  if (!existsSync(place)) {
    const summary = `${slice.title} scans ${quote(place)}, which does not exist.`;
    const fix = 'Give scan: __dirname or import.meta.url. In a bundle there is no folder, so give scan: { files }.';
    slice.faults.push({ code: 'MISSING_FOLDER', slice, summary, fix });
    return undefined;
  }
  return realpathSync(statSync(place).isDirectory() ? place : dirname(place));
}

function listFolder(root: string, filter: Filter): Listing {
  const isModule = isInModulePackage(root);
  // The program's entry file is still running, and would start the app again or wait for itself.
  const entry = process.argv[1] && existsSync(process.argv[1]) ? realpathSync(process.argv[1]) : undefined;
  const found = new Map<string, [path: string, file: string]>();
  for (const [path, file] of walk(root, '', filter, [root])) {
    const stem = withoutExtension(path);
    const isTwin = found.has(stem) && [path, found.get(stem)![0]].every((each) => /\.[jt]sx?$/.test(each));
    if (file === entry || (isTwin && preferredOf(withoutExtension(file)) !== file)) continue;
    found.set(found.has(stem) && !isTwin ? path : stem, [path, file]);
  }
  return [...found.values()].map(([path, file]) => [path, fileLoader(file, isModule)]);
}

function* walk(folder: string, prefix: string, filter: Filter, above: readonly string[]): Generator<[string, string]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const place = join(folder, entry.name);
    if (entry.isSymbolicLink() && !existsSync(place)) continue;
    const real = entry.isSymbolicLink() ? realpathSync(place) : place;
    const isFolder = (entry.isSymbolicLink() ? statSync(real) : entry).isDirectory();
    const path = prefix + entry.name + (isFolder ? '/' : '');
    if (!filter(path) || above.includes(real)) continue;
    if (isFolder) yield* walk(real, path, filter, [...above, real]);
    else yield [path, real];
  }
}
