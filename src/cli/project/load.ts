/* eslint-disable @typescript-eslint/no-require-imports -- the user's own file */
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isEsModule } from '../../common/es-modules';
import { prepare, type App, type Class } from '../../index';
import { usageError } from '../output/failure';
import { shortPath } from '../output/terminal';
import { TYPESCRIPT } from './compiler';
import { installHooks } from './hooks';
import { openProject, type GlobalOptions, type Project } from './project';

/** Marks a folder that `build` has made, and so may replace. */
export const BUILD_MARK = '.slicewire-build';

/** In production the build is used if there is one, unless the command is about the sources. */
export async function loadRoot(project: Project, { sources = false } = {}): Promise<Class> {
  const isBuilt = !sources && project.env === 'production' && existsSync(join(project.dist, BUILD_MARK));
  const file = isBuilt ? join(project.dist, basename(project.appFile).replace(/ts$/, 'js')) : project.appFile;
  if (!existsSync(file))
    throw usageError(
      `There is no ${shortPath(file)}. Name the root module's file with slicewire.app in package.json, or --app.`,
    );
  if (TYPESCRIPT.test(file)) {
    if (project.env === 'production' && !sources && !hasCompiler())
      throw usageError(
        'There is no build, and no compiler. Run slicewire build where the development dependencies are installed.',
      );
    installHooks(project);
  }
  process.setSourceMapsEnabled(true);
  const exports = isEsModule(file, project.isModule) ? await import(pathToFileURL(file).href) : require(file);
  const classes = Object.values(exports).filter((value) => typeof value === 'function');
  const root: unknown = exports.App ?? exports.AppModule ?? exports.default ?? (classes.length === 1 && classes[0]);
  if (typeof root === 'function') return root as Class;
  throw usageError(
    `${shortPath(file)} must export the root module as App, as AppModule, by default or as its only class.`,
  );
}

function hasCompiler(): boolean {
  try {
    return Boolean(require.resolve('@swc/core'));
  } catch {
    return false;
  }
}

/** Runs work on the prepared app, and stops whatever that has started. */
export async function withApp<T>(
  options: GlobalOptions,
  work: (app: App, project: Project) => T | Promise<T>,
  { sources = false } = {},
): Promise<T> {
  const project = openProject(options);
  const Root = await loadRoot(project, { sources });
  const app = sources ? prepareWhole(Root, project.env) : prepare(Root);
  try {
    await app.preload();
    return await work(app, project);
  } finally {
    await app.stop();
  }
}

/** Prepares the app with all its slices, since generated files must not depend on which slices one process runs. */
export function prepareWhole(Root: Class, env: string): App {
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
