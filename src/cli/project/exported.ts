import { existsSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readSource } from './source-text';

/** The global list of the ES modules that have been compiled. */
export const IMPORTED = 'slicewire.imported';

/** The folder above the bundled command's. */
const LIBRARY = dirname(__dirname);

const TYPESCRIPT_OR_JAVASCRIPT = /\.[cm]?[jt]s$/;

export interface Exported {
  readonly value: object;
  readonly name: string;
  readonly file: string;
  /** Such as `slicewire/http`, if it is the library's. */
  readonly entryPoint?: string;
}

/** Indexes the exports of the app's loaded files and of the library's entry points, to find the file of a class. */
export class Exports {
  readonly #byValue = new Map<unknown, Exported>();
  readonly #appFiles = new Set<string>();

  static async ofLoadedFiles(): Promise<Exports> {
    const exports = new Exports();
    for (const [file, module] of Object.entries(require.cache)) {
      const entryPoint = entryPointOf(file);
      if (entryPoint || isTheApps(file)) exports.#add(file, module?.exports, entryPoint);
    }
    const imported = (Reflect.get(globalThis, Symbol.for(IMPORTED)) ?? []) as string[];
    for (const url of imported.toReversed()) {
      // A file that failed to load fails again here. Reporting that is left to `check`.
      exports.#add(fileURLToPath(url), await import(url).catch(() => ({})));
    }
    return exports;
  }

  all(): Exported[] {
    return [...this.#byValue.values()];
  }

  of(value: unknown): Exported | undefined {
    return this.#byValue.get(identityOf(value));
  }

  /** Whether a class is written in the app's own files, and not in a package. */
  isTheApps(Class: { name: string }): boolean {
    const exported = this.of(Class);
    if (exported) return !exported.entryPoint && declares(exported);
    return [...this.#appFiles].some(
      (file) => TYPESCRIPT_OR_JAVASCRIPT.test(file) && declares({ value: Class, name: '', file }),
    );
  }

  /** The classes of that name. */
  named(name: string | null): Exported[] {
    return this.all().filter(({ value }) => typeof value === 'function' && value.name === name);
  }

  /** The file that exports what `defineRoutes` gave. */
  get routesFile(): string | undefined {
    return this.all().find(({ value }) => value.constructor?.name === 'RouteDefinitions')?.file;
  }

  #add(file: string, exports: unknown, entryPoint?: string): void {
    if (!entryPoint) this.#appFiles.add(file);
    for (const name of Object.keys(Object(exports))) {
      try {
        const value: unknown = Reflect.get(Object(exports), name);
        if (Object(value) !== value) continue;
        const found = { value: value as object, name, file, entryPoint };
        const known = this.of(value);
        if (!known || isBetterExport(found, known)) this.#byValue.set(identityOf(value), found);
      } catch {
        // A file that failed as it loaded may have exports that cannot be read.
      }
    }
  }
}

/** Identifies a class by its prototype, which it shares with the wrapper that `@Injectable` may put in its place. */
function identityOf(value: unknown): unknown {
  return typeof value === 'function' ? (value.prototype ?? value) : value;
}

/** If two files export one value, prefer the one that declares it to the one that re-exports it. */
function isBetterExport(found: Exported, known: Exported): boolean {
  if (known.entryPoint || found.entryPoint) return !known.entryPoint;
  return declares(found) || !declares(known);
}

function declares({ value, name, file }: Exported): boolean {
  const own = typeof value === 'function' && value.name ? value.name : name;
  const text = existsSync(file) ? readSource(file) : '';
  const declarations = text.matchAll(/\b(?:class|function|const|let|var)\s+([\p{ID_Continue}$]+)/gu);
  return [...declarations].some(([, declared]) => declared === own);
}

function entryPointOf(file: string): string | undefined {
  const [, entry] = /^([\w/]+)\/index\.js$/.exec(relative(LIBRARY, file).replaceAll('\\', '/')) ?? [];
  return entry && `slicewire/${entry}`;
}

function isTheApps(file: string): boolean {
  return !file.split(sep).includes('node_modules') && !file.startsWith(LIBRARY + sep);
}
