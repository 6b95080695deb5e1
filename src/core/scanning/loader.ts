import { pathToFileURL } from 'node:url';
import { isEsModule } from '../../common/es-modules';

/** How one scanned file's exports are reached. */
export interface Loader {
  /** Whether it is CommonJS for certain: it then loads synchronously, and `peek` misses nothing. */
  readonly isPlain: boolean;
  /** The exports, if the file has been loaded by someone else already. */
  peek(): unknown;
  /** The exports, or a promise of them where the runtime cannot load the file synchronously. */
  load(): unknown;
}

const NEEDS_IMPORT = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE', 'ERR_REQUIRE_CYCLE_MODULE'];

/** For a value of what `import.meta.glob` returns: a module, or a function that imports it. */
export function globLoader(value: unknown): Loader {
  if (typeof value !== 'function') return { isPlain: true, peek: () => value, load: () => value };
  return { isPlain: false, peek: () => undefined, load: () => value() };
}

/** Loads a file as the same module that a plain import of it gives. */
export function fileLoader(file: string, inModulePackage: boolean): Loader {
  const isEsm = isEsModule(file, inModulePackage);
  const importIt = (): Promise<unknown> => import(pathToFileURL(file).href).catch(explainUncompiled);
  return {
    isPlain: !isEsm && !isJestWithEsm(),
    peek() {
      const cached = require.cache?.[file];
      return cached?.loaded && !requireMakesACopy(file, isEsm) ? cached.exports : undefined;
    },
    load() {
      if (requireMakesACopy(file, isEsm)) return importIt();
      try {
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- synchronous, and Jest's own inside Jest
        return require(file);
      } catch (error) {
        if (NEEDS_IMPORT.includes((error as NodeJS.ErrnoException)?.code ?? '')) return importIt();
        throw error;
      }
    },
  };
}

/** Of a source and its compiled otherName, the one that an import without an extension gives. */
export function preferredOf(stem: string): string {
  return require.resolve(stem);
}

/** Node's own `require` shares an ES module with `import`. A compiler's hook, such as tsx's, compiles a second copy. */
function requireMakesACopy(file: string, isEsm: boolean): boolean {
  // Jest's settings decide what is an ES module. It has no main module while the test file is one.
  if (isJest()) return isJestWithEsm() && !require.main;
  return isEsm && (/\.m?tsx?$/.test(file) || require.extensions?.['.ts'] !== undefined);
}

/** Node 20 refuses TypeScript by its extension and later versions by its syntax. The cure is the same. */
function explainUncompiled(cause: NodeJS.ErrnoException): never {
  throw cause?.code === 'ERR_UNKNOWN_FILE_EXTENSION' ? new SyntaxError(cause.message, { cause }) : cause;
}

function isJest(): boolean {
  return require.extensions !== undefined && require.extensions['.js'] === undefined;
}

function isJestWithEsm(): boolean {
  return isJest() && [...process.execArgv, process.env.NODE_OPTIONS].join().includes('--experimental-vm-modules');
}
