import { dirname, relative } from 'node:path';
import type { Project } from '../project/project';

/** The path by which one file of the project imports another. */
export function importPath(importer: string, file: string, { isModule }: Project): string {
  const path = relative(dirname(importer), file).replaceAll('\\', '/');
  const extension = (_all: string, kind: string): string => (kind || isModule ? `.${kind}js` : '');
  return path.replace(/^(?!\.\.\/)/, './').replace(/\.([cm]?)[jt]s$/, extension);
}
