import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { usageError } from '../output/failure';

export interface GlobalOptions {
  readonly app?: string;
  readonly env?: string;
}

export interface Project {
  /** The folder of package.json, which becomes the working directory. */
  readonly root: string;
  readonly appFile: string;
  /** The folder of the root module, which holds all the sources. */
  readonly sources: string;
  readonly dist: string;
  readonly keysFile: string;
  /** Whether package.json says `"type": "module"`. */
  readonly isModule: boolean;
  readonly env: string;
  /** How many things may be starting at one time. */
  readonly concurrency: number;
  /** Whether package.json lists `@nestjs/core`. */
  readonly hasNest: boolean;
  /** Whether nothing names the app, so that it is the one where `nest new` puts it. */
  readonly isNestLayout: boolean;
}

interface Manifest {
  readonly type?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly slicewire?: {
    readonly app?: string;
    readonly dist?: string;
    readonly keys?: string;
    readonly concurrency?: number;
  };
}

/** Tests, tools' files and what an app writes as it runs. */
const NO_SOURCE =
  /(^|\/)(\.|node_modules(\/|$)|__\w+__(\/|$))|^(coverage|dist|log|public|tests?|vendor)(\/|$)|\.(test|spec|e2e-spec)\.\w+$|\.sqlite[\w-]*$|~$/;
/** Matches the folders of browser code. A folder named `assets` among the actions or views is server code. */
const ASSETS = /^(slices\/[^/]+\/)*assets(\/|$)/;

/** Finds the project around the working directory or the given app, and moves into it. */
export function openProject({ app, env }: GlobalOptions): Project {
  const given = app === undefined ? undefined : resolve(app);
  const root = nearestPackage(given ? dirname(given) : process.cwd());
  const manifest = root ? readJson<Manifest>(join(root, 'package.json')) : {};
  const { app: declared, dist = 'dist', keys, concurrency = 1 } = manifest.slicewire ?? {};
  const named = given ?? (root && typeof declared === 'string' ? resolve(root, declared) : undefined);
  const hasNest = '@nestjs/core' in { ...manifest.dependencies, ...manifest.devDependencies };
  const file = named ?? (root && hasNest ? nestAppFileIn(root) : undefined);
  if (!root || !file) {
    throw usageError(
      root
        ? `${join(root, 'package.json')} names no app. Add "slicewire": { "app": "src/app.ts" }, or pass --app FILE.`
        : 'There is no package.json here or above. Run this in an app, or create one: slicewire new NAME',
    );
  }
  if (!Number.isInteger(concurrency) || concurrency < 1)
    throw usageError(
      `In package.json, slicewire.concurrency is ${JSON.stringify(concurrency)}. Give a whole number from 1.`,
    );
  const folder = existsSync(dirname(file)) ? realpathSync(dirname(file)) : dirname(file);
  process.chdir(root);
  if (env !== undefined) process.env.SLICEWIRE_ENV = env;
  return {
    root: process.cwd(),
    appFile: join(folder, relative(dirname(file), file)),
    sources: folder,
    dist: resolve(dist),
    keysFile: keys ? resolve(keys) : join(folder, 'keys.ts'),
    isModule: manifest.type === 'module',
    env: process.env.SLICEWIRE_ENV?.trim() || process.env.NODE_ENV?.trim() || 'development',
    concurrency,
    hasNest,
    isNestLayout: named === undefined,
  };
}

/** In a monorepo, `sourceRoot` is that of the default app. */
function nestAppFileIn(root: string): string {
  const config = join(root, 'nest-cli.json');
  const { sourceRoot = 'src' } = existsSync(config) ? readJson<{ sourceRoot?: string }>(config) : {};
  return resolve(root, String(sourceRoot), 'app.module.ts');
}

function nearestPackage(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : nearestPackage(dirname(folder));
}

function readJson<T>(file: string): T {
  try {
    return Object(JSON.parse(readFileSync(file, 'utf8').trim()));
  } catch (error) {
    throw usageError(`${file} is not valid JSON: ${(error as Error).message}`);
  }
}

export function isInside(folder: string, path: string): boolean {
  const below = relative(folder, path);
  return !/^\.\.([\\/]|$)/.test(below) && !isAbsolute(below);
}

/** Whether a file or a folder is part of what runs on the server. */
export function isSource({ sources, dist }: Project, path: string): boolean {
  const below = relative(sources, path).replaceAll('\\', '/');
  return isInside(sources, path) && !isInside(dist, path) && !NO_SOURCE.test(below) && !ASSETS.test(below);
}

export function sourceFilesOf(project: Project, folder = project.sources): string[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => isSource(project, path) && existsSync(path))
    .flatMap((path) => (statSync(path).isDirectory() ? sourceFilesOf(project, path) : path));
}
