// Module hooks for an app made of ES modules. Node runs them in a separate thread.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isEsModule } from '../common/es-modules';
import { TYPESCRIPT, loaderFor } from './project/compiler';
import { IMPORTED } from './project/exported';
import type { Project } from './project/project';
import { sourceFinderFor, type SourceFinder } from './project/source-paths';

let project: Project;
let compile: (file: string) => string;
let findSource: SourceFinder;

export const initialize: InitializeHook<Project> = (data) => {
  project = data;
  compile = loaderFor(project);
  findSource = sourceFinderFor(project);
};

export const resolve: ResolveHook = (specifier, context, next) => {
  const source = context.parentURL?.startsWith('file:') && findSource(specifier, fileURLToPath(context.parentURL));
  return next(source ? pathToFileURL(source).href : specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!TYPESCRIPT.test(file)) return next(url, context);
  if (!isEsModule(file, project.isModule)) return { format: 'commonjs', shortCircuit: true };
  // ES modules have no `require.cache` to inspect, so each one adds itself to a global list as it loads.
  const source = `${compile(file)}\n;(globalThis[Symbol.for('${IMPORTED}')] ??= []).push(import.meta.url);`;
  return { format: 'module', source, shortCircuit: true };
};
