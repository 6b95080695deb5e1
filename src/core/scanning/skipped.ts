import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { plain } from '../errors/wording';
import type { Token } from '../tokens/tokens';
import { SKIPPED_FOLDERS, createFilter, keyOfPath, withForwardSlashes } from './paths';

/** The file that a missing token is named after, if it lies in a folder that scanning skips, such as `lib/`. */
export function findSkippedFile(dir: string, token: Token): string | undefined {
  const isSource = createFilter([]);
  const lastWordOf = (key: string): string => key.split('.').at(-1)!.toLowerCase();
  // What lies in slices/ belongs to other slices.
  for (const folder of SKIPPED_FOLDERS.filter((name) => name !== 'slices' && existsSync(join(dir, name, '/')))) {
    for (const entry of readdirSync(join(dir, folder), { recursive: true, encoding: 'utf8' }).sort()) {
      const path = withForwardSlashes(entry);
      if (!isSource(path)) continue;
      const isNamedAfter = lastWordOf(keyOfPath(path)) === lastWordOf(plain(token));
      if (isNamedAfter || exportsClass(join(dir, folder, entry), token)) return `${folder}/${path}`;
    }
  }
  return undefined;
}

function exportsClass(file: string, token: Token): boolean {
  return typeof token === 'function' && Object.values(require.cache?.[file]?.exports ?? {}).includes(token);
}
