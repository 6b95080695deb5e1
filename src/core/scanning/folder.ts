import { isClass } from '../../common/is-class';
import { isPromise } from '../../common/is-promise';
import { canonicalToken, metadataOf } from '../classes/class-metadata';
import { injectableOptionsOf, keyOf, ownOptionsOf } from '../classes/component-options';
import { providerOptionsOf } from '../decorators/provider';
import { list, plain, quote, reasonOf } from '../errors/wording';
import type { Fault } from '../modules/fault';
import type { Registration } from '../modules/registration';
import type { SliceNode } from '../modules/slice-node';
import type { Class } from '../tokens/tokens';
import type { Scan, ScannedFile } from './listing';
import { NotLoadedError } from './not-loaded';

/** A class that a scanned file exports, and that is not registered. */
export interface PassedOver {
  readonly Class: Class;
  readonly path: string;
  readonly reason: string;
}

/** A slice's scanned files. Each is loaded and registered when it is first needed. */
export class Folder {
  /** The files that are not registered yet. */
  readonly waiting: Set<ScannedFile>;
  /** The path of the folder, if it is on the disk. */
  readonly dir: string | undefined;
  readonly isEmpty: boolean;
  readonly passedOver: PassedOver[] = [];
  readonly #byKey = new Map<string, ScannedFile[]>();
  readonly #providerFiles: ScannedFile[];
  readonly #loading = new Map<ScannedFile, Promise<unknown>>();
  /** Which file gave each key, or why it gave none. */
  readonly #sources = new Map<string, ScannedFile>();
  readonly #reasonsForNoKey = new Map<string, string>();

  constructor(
    private readonly slice: SliceNode,
    { files, dir }: Scan,
    private readonly registration: Registration,
  ) {
    // An entry in `providers` beats a file with the same key.
    this.waiting = new Set(files.filter((file) => !slice.own.has(file.key) || holdsProviders(file)));
    this.dir = dir;
    this.isEmpty = files.length === 0;
    this.#providerFiles = files.filter(holdsProviders);
    for (const file of this.waiting) this.#byKey.set(file.key, [...(this.#byKey.get(file.key) ?? []), file]);
  }

  /** The keys that files may have. */
  keys(): Iterable<string> {
    return this.#byKey.keys();
  }

  loadKey(key: string): void {
    for (const file of this.#byKey.get(key) ?? []) this.load(file);
  }

  /** `wanted` picks among the files that are not loaded yet, by key. */
  loadWaiting(wanted: (key: string) => boolean = () => true): void {
    for (const file of this.waiting) if (wanted(file.key)) this.load(file);
  }

  /** What providers offer cannot be told from their paths. */
  loadProviders(): void {
    for (const file of this.#providerFiles) this.load(file);
  }

  load(file: ScannedFile): void {
    const loading = this.begin(file);
    if (loading) throw new NotLoadedError(file.path, this.slice.name, loading);
  }

  /** Loads and registers a file. Gives a promise if that cannot be done at once. */
  begin(file: ScannedFile): Promise<unknown> | undefined {
    if (!this.waiting.has(file)) return undefined;
    if (this.#loading.has(file)) return this.#loading.get(file);
    let exports: unknown;
    try {
      exports = file.loader.load();
    } catch (error) {
      return void this.#fail(file, error);
    }
    if (!isPromise(exports)) return void this.register(file, exports);
    const loading = Promise.resolve(exports).then(
      (loaded) => this.register(file, loaded),
      (error) => this.#fail(file, error),
    );
    this.#loading.set(file, loading);
    return loading;
  }

  /** Why a file with this path has no key. */
  whyNoKey(key: string): string | undefined {
    return this.#reasonsForNoKey.get(key);
  }

  register(file: ScannedFile, exports: unknown): void {
    if (!this.waiting.delete(file)) return;
    const exported = exportedClasses(exports);
    const classes = injectableAmong(exported);
    for (const Provider of classes.filter(providerOptionsOf)) {
      if (holdsProviders(file)) this.registration.addScannedProvider(Provider);
      else if (!this.registration.lists(canonicalToken(Provider))) {
        const summary = `${this.#describe(file)} holds the provider ${plain(Provider)}.`;
        this.#report(file, { code: 'INVALID', summary, fix: 'Move it into providers/, or list it in providers.' });
      }
    }
    const components = classes.filter((Class) => !providerOptionsOf(Class));
    const preferred = (exports as { default?: unknown } | undefined)?.default;
    const component =
      components.length === 1
        ? components[0]
        : components.find((Class) => Class.prototype === Object(preferred).prototype);
    const chooseOne = `${file.path} exports ${list(components.map(plain))}. Make one the default export, or give each a file.`;
    for (const Class of exported) {
      if (Class === component || providerOptionsOf(Class) || ownOptionsOf(Class)?.register === false) continue;
      const reason = components.includes(Class) ? chooseOne : `Add @Injectable() to ${plain(Class)}.`;
      this.passedOver.push({ Class, path: file.path, reason });
    }
    if (component) return this.#addComponent(file, component);
    this.#reasonsForNoKey.set(
      file.key,
      components.length > 1
        ? chooseOne
        : `${file.path} exports no class to register. Export one with @Injectable(), and without register: false.`,
    );
  }

  #addComponent(file: ScannedFile, Class: Class): void {
    const declared = keyOf(Class) ?? file.key;
    const rival = this.#sources.get(file.key);
    if (rival) {
      const summary = `${list([rival.path, file.path].sort())} both have the key ${quote(file.key)} in slice ${quote(this.slice.name)}.`;
      return this.#report(file, { code: 'DUPLICATE', summary, fix: 'Rename one, or exclude it from scan.' });
    }
    this.#sources.set(file.key, file);
    this.registration.addScanned(file.key, Class);
    // A key that only loading reveals would be found in a booted app, and missed in a prepared one.
    if (declared === file.key || this.registration.lists(canonicalToken(Class))) return;
    const summary = `${this.#describe(file)} has the key ${quote(file.key)}, but ${plain(Class)} declares ${quote(declared)}.`;
    this.#report(file, {
      code: 'INVALID',
      summary,
      fix: `Remove the key option, or add to ${this.slice.title}: providers: [${plain(Class)}]`,
    });
  }

  #fail(file: ScannedFile, cause: unknown): void {
    if (!this.waiting.delete(file)) return;
    const isUncompiled = (cause as Error)?.name === 'SyntaxError' && /\.[cm]?tsx?$/.test(file.path);
    const fix = isUncompiled
      ? "If nothing compiles files on require, as in Vitest, use scan: { files: import.meta.glob('./**/*.ts') }."
      : undefined;
    this.#report(file, {
      code: 'LOAD_FAILED',
      summary: `${this.#describe(file)} failed to load: ${reasonOf(cause)}`,
      fix,
      cause,
    });
  }

  #report(file: ScannedFile, fault: Omit<Fault, 'slice'>): void {
    const { slice } = this;
    if (holdsProviders(file)) slice.faults.push({ ...fault, slice, file: file.path });
    else
      (slice.own.get(file.key) ?? this.registration.addBroken(file.key)).addFault({ ...fault, slice, file: file.path });
  }

  #describe({ path }: ScannedFile): string {
    return `The file ${quote(path)} of slice ${quote(this.slice.name)}`;
  }
}

function holdsProviders({ path }: ScannedFile): boolean {
  return path.startsWith('providers/');
}

/** A class that is exported twice, or beside its stand-in, counts once. */
function exportedClasses(exports: unknown): Class[] {
  const values: unknown[] = isClass(exports) ? [exports] : Object.values(exports ?? {});
  return [...new Map(values.filter(isClass).map((Class) => [Class.prototype, Class])).values()];
}

/** Those with our own `@Injectable`. If there are none, those that a decorator has subclassed, or that have Nest's. */
function injectableAmong(classes: readonly Class[]): Class[] {
  const ours = classes.filter((Class) => metadataOf(Class)?.options);
  return (ours.length > 0 ? ours : classes).filter((Class) => {
    const options = injectableOptionsOf(Class) ?? ownOptionsOf(Class);
    return options !== undefined && options.register !== false;
  });
}
