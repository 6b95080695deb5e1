import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve, sep } from 'node:path';
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import type { Project } from './project';

/** Gives the source file that an import names, or `undefined` if Node can be left to find it. */
export type SourceFinder = (specifier: string, importer: string) => string | undefined;

export function sourceFinderFor(project: Project): SourceFinder {
  // SWC rewrites `paths` as it compiles, and TypeScript does not.
  const tsconfig = project.hasNest ? getTsconfig(project.sources) : null;
  const matchPaths = tsconfig && createPathsMatcher(tsconfig);
  return (specifier, importer) => {
    const isRelative = /^\.\.?(\/|$)/.test(specifier);
    const beside = resolve(dirname(importer), specifier);
    if (!project.hasNest || importer.split(sep).includes('node_modules'))
      return isRelative && specifier.endsWith('js') && !isFile(beside) ? [sourceOf(beside)].find(isFile) : undefined;
    if (isBuiltin(specifier)) return undefined;
    const paths = isRelative ? [beside] : (matchPaths?.(specifier) ?? []);
    return paths.flatMap((path) => [path, sourceOf(path), `${path}.ts`, resolve(path, 'index.ts')]).find(isFile);
  };
}

/** In TypeScript, `./mailer.js` refers to mailer.ts. */
function sourceOf(path: string): string {
  return path.replace(/js$/, 'ts');
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
