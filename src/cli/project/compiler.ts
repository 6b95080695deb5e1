/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import { dirname, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type * as Swc from '@swc/core';
import { getTsconfig, type TsConfigJson } from 'get-tsconfig';
import { isEsModule } from '../../common/es-modules';
import { SlicewireError, requirePeer } from '../../index';
import type { Project } from './project';
import { hasUnknownEncoding, readSource } from './source-text';
import { programCompilerFor, typeScriptOf } from './typescript';

export const TYPESCRIPT = /\.[cm]?ts$/;

export function swc(): typeof Swc {
  return requirePeer('@swc/core', () => require('@swc/core'));
}

export function hasSwc(): boolean {
  try {
    return Boolean(require.resolve('@swc/core'));
  } catch {
    return false;
  }
}

/** Compiles files in order to run them: a Nest project's with its own TypeScript, and others with SWC. */
export function loaderFor(project: Project): (file: string) => string {
  const create = (): ((file: string) => string) => {
    const prefersTypeScript = project.hasNest && (/\.module\.\w+$/.test(project.appFile) || !hasSwc());
    const ts = prefersTypeScript && typeScriptOf(project);
    if (ts) return programCompilerFor(project, ts);
    const compile = compilerFor(project);
    return (file) => compile(file).code;
  };
  // Of the two threads that load files, one may never need it.
  let load: ((file: string) => string) | undefined;
  return (file) => (load ??= create())(file);
}

/** The options in the project's tsconfig.json, and its path if there is one. */
export function compilerOptionsOf({ sources }: Project): { options: TsConfigJson.CompilerOptions; path?: string } {
  const tsconfig = getTsconfig(sources);
  return { options: tsconfig?.config.compilerOptions ?? { experimentalDecorators: true }, path: tsconfig?.path };
}

/** Compiles one file at a time, as the project's tsconfig.json asks, and checks no types. */
export function compilerFor(project: Project): (file: string, options?: Swc.Options) => Swc.Output {
  const { options: configured, path } = compilerOptionsOf(project);
  const { experimentalDecorators, useDefineForClassFields, verbatimModuleSyntax, paths, baseUrl = '.' } = configured;
  const decorators = experimentalDecorators
    ? { legacyDecorator: true, decoratorMetadata: true }
    : { decoratorVersion: '2022-03' as const };
  const jsc: Swc.JscConfig = {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { ...decorators, useDefineForClassFields, verbatimModuleSyntax },
    ...(paths && { paths, baseUrl: resolve(dirname(path!), baseUrl) }),
  };
  return (file, options) => {
    const module = isEsModule(file, project.isModule) ? ({ type: 'es6' } as const) : ({ type: 'commonjs' } as const);
    const { transformSync } = swc();
    const text = readSource(file);
    if (text.includes('\uFFFD') && hasUnknownEncoding(file))
      throw new SlicewireError('COMMAND_FAILED', `${file} does not compile.\nIt is not UTF-8. Save it as UTF-8.`);
    try {
      return transformSync(text, { filename: file, jsc, module, swcrc: false, sourceMaps: 'inline', ...options });
    } catch (error) {
      const parts = stripVTControlCharacters(Object(error).message ?? String(error)).split('Caused by:');
      // If the fault is not in the code, SWC's message has only the part after "Caused by:".
      const report = parts.find((part) => part.trim() !== '') ?? '';
      throw new SlicewireError('COMMAND_FAILED', `${file} does not compile.\n${report.replace(/^\n+/, '').trimEnd()}`);
    }
  };
}

/**
 * The syntax tree of a TypeScript file. `at` turns a node's position into an index of `text`: SWC counts bytes from
 * no fixed start, so it is given ASCII that begins with a statement.
 */
export function parse(text: string): { nodes: Swc.Node[]; at(position: number): number } {
  const ascii = text.replace(/[^\0-\x7f]/g, (character) => (/\s/.test(character) ? ' ' : '_')).replace(/^#!/, '//');
  const tree = swc().parseSync(`;${ascii}`, { syntax: 'typescript', decorators: true });
  const nodes: Swc.Node[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    if ('type' in value) nodes.push(value as Swc.Node);
    Object.values(value).forEach(visit);
  };
  visit(tree.body);
  const start = tree.body[0]!.span.start + 1;
  return { nodes, at: (position) => position - start };
}
