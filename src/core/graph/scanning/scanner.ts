import { injectableOptionsOf, keyOf, ownOptionsOf } from '../../decorators/component-options';
import { providerOptionsOf } from '../../decorators/provider';
import type { Class } from '../../decorators/tokens';
import type { SliceNode } from '../slice-node';
import type { Folder } from './folder';
import type { ScannedFile } from './listing';
import { NotLoadedError } from './not-loaded';

type Waiting = [Folder, ScannedFile];

/** The scanned folders of a whole app. */
export class Scanner {
  readonly #scanning: readonly SliceNode[];
  readonly #located = new WeakSet<Class>();

  constructor(private readonly slices: readonly SliceNode[]) {
    this.#scanning = slices.filter(({ folder }) => folder);
  }

  get isDone(): boolean {
    return this.#scanning.every(({ folder }) => folder!.waiting.size === 0);
  }

  /** The key that a class answers to as well: its own, or its file's. */
  keyOf(Class: Class): string | undefined {
    if (this.#scanning.length === 0) return keyOf(Class);
    this.locate(Class);
    return keyOf(Class) ?? this.#scanning.map(({ own }) => own.get(Class)?.key).find((key) => key !== undefined);
  }

  /** Registers the file that a class comes from, if it is scanned, and loads as few others as it can. */
  locate(Class: Class): void {
    if (this.#scanning.length === 0 || this.#located.has(Class)) return;
    const options = injectableOptionsOf(Class) ?? ownOptionsOf(Class);
    if (options && options.register !== false && !providerOptionsOf(Class)) this.#search(Class);
    this.#located.add(Class);
  }

  async loadAll(slices: readonly SliceNode[], wanted: (file: ScannedFile) => boolean = () => true): Promise<void> {
    // One after another, so that the order of registration is always the same.
    for (const [folder, file] of waitingIn(slices)) {
      const loading = wanted(file) && folder.begin(file);
      if (loading) await loading;
    }
  }

  /** Tries the work again each time that it meets a file which has to be awaited. */
  async whenLoaded<T>(work: () => T): Promise<Awaited<T>> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof NotLoadedError)) throw error;
        await error.loading;
      }
    }
  }

  #search(Class: Class): void {
    // The class exists, so its file has been loaded. CommonJS tells which files have.
    for (const [folder, file] of waitingIn(this.#scanning)) {
      const exports = file.loader.peek();
      if (exports !== undefined) folder.register(file, exports);
    }
    if (this.#scanning.some(({ own }) => own.get(Class)?.key !== undefined)) return;
    // ES modules do not, so files named like the class come first, and the rest only if that fails.
    const unknown = waitingIn(this.#scanning).filter(([, file]) => !file.loader.isPlain);
    const name = Class.name.toLowerCase();
    for (const [folder, file] of unknown) if (file.key.toLowerCase().split('.').at(-1) === name) folder.load(file);
    for (const [folder, file] of unknown) {
      if (this.slices.some(({ own }) => own.has(Class))) return;
      folder.load(file);
    }
  }
}

function waitingIn(slices: readonly SliceNode[]): Waiting[] {
  return slices.flatMap(({ folder }) => [...(folder?.waiting ?? [])].map((file): Waiting => [folder!, file]));
}
