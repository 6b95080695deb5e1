/* eslint-disable @typescript-eslint/no-require-imports -- the user's own file */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isEsModule } from '../../common/es-modules';
import { moduleOptionsOf, prepare, type App, type Class, type DynamicModule } from '../../index';
import type * as Nest from '../../nest/index';
import { usageError } from '../output/failure';
import { shortPath } from '../output/terminal';
import { TYPESCRIPT, hasSwc } from './compiler';
import { installHooks } from './hooks';
import { openProject, type GlobalOptions, type Project } from './project';
import { readSource } from './source-text';

/** What an app's file exports. `fromNest` gives a dynamic module. */
export type RootModule = Class | DynamicModule;

/** Marks a folder that `build` has made, and so may replace. */
export const BUILD_MARK = '.slicewire-build';

/** In production the build is used if there is one, unless the command is about the sources. */
export async function loadRoot(project: Project, { sources = false } = {}): Promise<RootModule> {
  const isBuilt = !sources && project.env === 'production' && existsSync(join(project.dist, BUILD_MARK));
  const file = isBuilt ? join(project.dist, basename(project.appFile).replace(/ts$/, 'js')) : project.appFile;
  if (!existsSync(file))
    throw usageError(
      `There is no ${shortPath(file)}. Name the root module's file with slicewire.app in package.json, or --app.`,
    );
  if (TYPESCRIPT.test(file)) {
    if (project.env === 'production' && !sources && !project.hasNest && !hasSwc())
      throw usageError(
        'There is no build, and no compiler. Run slicewire build where the development dependencies are installed.',
      );
    installHooks(project);
  }
  if (project.isNestLayout) loadEnvAsMainDoes(project);
  process.setSourceMapsEnabled(true);
  const exports = isEsModule(file, project.isModule) ? await import(pathToFileURL(file).href) : require(file);
  const classes = Object.values(exports).filter((value) => typeof value === 'function');
  const root: unknown = await (exports.App ??
    exports.AppModule ??
    exports.default ??
    (classes.length === 1 && classes[0]));
  if (typeof root === 'function' || typeof Object(root).module === 'function') return root as RootModule;
  throw usageError(
    `${shortPath(file)} must export the root module as App, as AppModule, by default or as its only class.`,
  );
}

/** main.ts is never run, but the files below it may read at their top level what its first line has loaded. */
function loadEnvAsMainDoes({ sources }: Project): void {
  const main = join(sources, 'main.ts');
  const loadsEnv = existsSync(main) && /^import ['"]dotenv\/config(\.js)?['"]/m.test(readSource(main));
  if (loadsEnv) createRequire(main)('dotenv/config');
}

/** The commands that serve do not do this: they would leave out the guards and pipes that main.ts adds. */
async function adaptIfNest(Root: RootModule, { hasNest, isNestLayout }: Project): Promise<RootModule> {
  if (!hasNest || typeof Root !== 'function' || (moduleOptionsOf(Root) && !isNestLayout)) return Root;
  return (require('../../nest/index') as typeof Nest).fromNest(Root);
}

/** Runs work on the prepared app, and stops whatever that has started. */
export async function withApp<T>(
  options: GlobalOptions,
  work: (app: App, project: Project, Root: RootModule) => T | Promise<T>,
  { sources = false } = {},
): Promise<T> {
  const project = openProject(options);
  const Root = await adaptIfNest(await loadRoot(project, { sources }), project);
  const app = sources ? prepareWhole(Root, project.env) : prepare(Root, { concurrency: project.concurrency });
  try {
    await app.preload();
    return await work(app, project, Root);
  } finally {
    await app.stop();
  }
}

/** Prepares the app with all its slices, since generated files must not depend on which slices one process runs. */
export function prepareWhole(Root: RootModule, env: string): App {
  const { SLICEWIRE_SLICES: chosen } = process.env;
  delete process.env.SLICEWIRE_SLICES;
  try {
    return prepare(Root, { env });
  } finally {
    if (chosen !== undefined) process.env.SLICEWIRE_SLICES = chosen;
  }
}

/** For the commands that need an optional part of the library. */
export function assertHas(app: App, key: string, entry: string): void {
  if (!app.has(key)) throw usageError(`This app has no ${key}. Add ${entry} to the root module's providers.`);
}
