import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Whether the nearest package.json says `"type": "module"`. */
export function isInModulePackage(folder: string): boolean {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8').trim()).type === 'module';
  return dirname(folder) !== folder && isInModulePackage(dirname(folder));
}

/** Whether Node takes a file for an ES module. A caller with many files of one package can pass what it knows. */
export function isEsModule(file: string, inModulePackage?: boolean): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  return inModulePackage ?? isInModulePackage(dirname(file));
}
