import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const BLOCK = 4096;

/** What npm has put in a project: the lockfile's entries, the files, and their size on a disk with 4 KB blocks. */
export function installedIn(project: string) {
  const lockfile = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const packages = Object.entries<any>(lockfile.packages)
    .filter(([path]) => path !== '')
    .map(([path, entry]) => ({ ...entry, name: path.split('node_modules/').at(-1) }));
  const files = readdirSync(join(project, 'node_modules'), { recursive: true, encoding: 'utf8' });
  const blocks = files.map((file) => Math.ceil(lstatSync(join(project, 'node_modules', file)).size / BLOCK));
  return { packages, files, bytes: BLOCK * blocks.reduce((sum, each) => sum + each) };
}
