import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SlicewireError, type Slice } from '../../index';
import { appRootOf } from '../options/views-options';

export interface ManifestEntry {
  /** Below `public/assets/`. */
  readonly path: string;
  readonly integrity?: string;
}

export type Manifest = ReadonlyMap<string, ManifestEntry>;

export const MANIFEST_FILE = 'manifest.json';

export function outputFolderOf(app: Slice): string {
  return join(appRootOf(app), 'public', 'assets');
}

export function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, MANIFEST_FILE);
  if (!existsSync(file)) return undefined;
  try {
    return new Map(Object.entries(JSON.parse(readFileSync(file, 'utf8'))));
  } catch (cause) {
    throw new SlicewireError('MISSING_ASSET', `${file} is damaged. Run: slicewire assets compile`, { cause });
  }
}

export function writeManifest(folder: string, manifest: Manifest): void {
  writeAtomically(join(folder, MANIFEST_FILE), `${JSON.stringify(Object.fromEntries(manifest), null, 2)}\n`);
}

/** Writes atomically, so that a running server never serves half a file, which a browser might cache for a year. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const draft = join(dirname(file), `.draft-${process.pid}`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, contents);
  renameSync(draft, file);
}
