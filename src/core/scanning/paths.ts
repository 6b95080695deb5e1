import { lowerFirstWord } from '../modules/slice-names';

const SOURCE = /\.[cm]?[jt]sx?$/;
const TEST_OR_DECLARATION = /(^|[./])(test|spec|e2e-spec)\.[cm]?[jt]sx?$|\.d\.[cm]?ts$/;
const SKIPPED_ANYWHERE = /(^|\/)(\.|node_modules(\/|$)|__(tests|mocks|fixtures|snapshots)__(\/|$))/;
export const SKIPPED_FOLDERS = ['assets', 'config', 'db', 'entities', 'lib', 'slices', 'structs', 'templates'];
const SKIPPED_AT_THE_TOP = new RegExp(`^(${SKIPPED_FOLDERS.join('|')})/`);

/** Tells which paths below a scanned folder count. They have forward slashes, and a folder's ends with one. */
export function createFilter(exclude: readonly (string | RegExp)[]): (path: string) => boolean {
  const patterns = exclude.map((pattern) => (typeof pattern === 'string' ? globToRegExp(pattern) : pattern));
  const skipped = [SKIPPED_ANYWHERE, SKIPPED_AT_THE_TOP, TEST_OR_DECLARATION, ...patterns];
  return (path) => (path.endsWith('/') || SOURCE.test(path)) && skipped.every((pattern) => path.search(pattern) < 0);
}

/** `users/users.service.ts` is `users.usersService`. */
export function keyOfPath(path: string): string {
  // macOS may spell an accent as a character of its own.
  return withoutExtension(path).normalize().split('/').map(camelCase).join('.');
}

export function withoutExtension(path: string): string {
  return path.replace(SOURCE, '');
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\.\//, '');
}

function camelCase(name: string): string {
  const [first = name, ...rest] = name.split(/[-_.\s]+/).filter(Boolean);
  return lowerFirstWord(first) + rest.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
}

/** A pattern names a file with any extension, so that it holds for compiled files too, or a folder with all in it. */
function globToRegExp(glob: string): RegExp {
  const wildcards: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*' };
  const path = withoutExtension(withForwardSlashes(glob)).replace(/\/$/, '');
  const source = path.replace(/\*\*\/?|[^\w/]/g, (text) => wildcards[text] ?? `\\${text}`);
  return new RegExp(`^${source}(/|${SOURCE.source})`);
}
