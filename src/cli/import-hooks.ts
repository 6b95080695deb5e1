// Module hooks for an app made of ES modules. Node runs them in a separate thread.
import { existsSync } from 'node:fs';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isEsModule } from '../common/es-modules';
import { TYPESCRIPT, compilerFor } from './project/compiler';
import { IMPORTED } from './project/exported';
import type { Project } from './project/project';

let project: Project;
let compile: ReturnType<typeof compilerFor>;

export const initialize: InitializeHook<Project> = (data) => {
  project = data;
  compile = compilerFor(project);
};

export const resolve: ResolveHook = (specifier, context, next) => {
  const url =
    /^\.\.?\/.*js$/.test(specifier) && context.parentURL?.startsWith('file:') && new URL(specifier, context.parentURL);
  const source = url && !existsSync(url) && new URL(url.href.replace(/js$/, 'ts'));
  return next(source && existsSync(source) ? source.href : specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!TYPESCRIPT.test(file)) return next(url, context);
  if (!isEsModule(file, project.isModule)) return { format: 'commonjs', shortCircuit: true };
  // ES modules have no `require.cache` to inspect, so each one adds itself to a global list as it loads.
  const source = `${compile(file).code}\n;(globalThis[Symbol.for('${IMPORTED}')] ??= []).push(import.meta.url);`;
  return { format: 'module', source, shortCircuit: true };
};
