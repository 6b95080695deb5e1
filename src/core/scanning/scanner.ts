import { injectableOptionsOf, keyOf, ownOptionsOf } from '../classes/component-options';
import { providerOptionsOf } from '../decorators/provider';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Class, Token } from '../tokens/tokens';
import type { Folder } from './folder';
import type { ScannedFile } from './listing';
import { NotLoadedError } from './not-loaded';

type Waiting = [Folder, ScannedFile];

/** The scanned folders of a whole app. */
export class Scanner {
  readonly #scanning: readonly SliceNode[];
  readonly #located = new WeakSet<Class>();

  constructor(
    private readonly slices: readonly SliceNode[],
    private readonly folders: ReadonlyMap<SliceNode, Folder>,
  ) {
    this.#scanning = [...folders.keys()];
  }

  /** Whether every file has been loaded. */
  get isDone(): boolean {
    return this.#scanning.every((slice) => this.folders.get(slice)!.waiting.size === 0);
  }

  folderOf(slice: SliceNode): Folder | undefined {
    return this.folders.get(slice);
  }

  /** A slice's own binding for a token, from a scanned file if need be. A class must have been located first. */
  ownBinding(slice: SliceNode, token: Token): Binding | undefined {
    const folder = this.folders.get(slice);
    if (folder && typeof token === 'string') folder.loadKey(token);
    if (folder && !slice.own.has(token)) folder.loadProviders();
    return slice.own.get(token);
  }

  /** A slice's own tokens, and the keys of its files that have yet to be loaded. */
  possibleTokens(slice: SliceNode): Iterable<Token> {
    const folder = this.folders.get(slice);
    folder?.loadProviders();
    return folder ? [...slice.own.keys(), ...folder.keys()] : slice.own.keys();
  }

  loadProviders(): void {
    for (const folder of this.folders.values()) folder.loadProviders();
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
    for (const [folder, file] of this.#waitingIn(slices)) {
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
    for (const [folder, file] of this.#waitingIn(this.#scanning)) {
      const exports = file.loader.peek();
      if (exports !== undefined) folder.register(file, exports);
    }
    if (this.#scanning.some(({ own }) => own.get(Class)?.key !== undefined)) return;
    // ES modules do not, so files named like the class come first, and the rest only if that fails.
    const unknown = this.#waitingIn(this.#scanning).filter(([, file]) => !file.loader.isPlain);
    const name = Class.name.toLowerCase();
    for (const [folder, file] of unknown) if (file.key.toLowerCase().split('.').at(-1) === name) folder.load(file);
    for (const [folder, file] of unknown) {
      if (this.slices.some(({ own }) => own.has(Class))) return;
      folder.load(file);
    }
  }

  #waitingIn(slices: readonly SliceNode[]): Waiting[] {
    const folders = slices.flatMap((slice) => this.folders.get(slice) ?? []);
    return folders.flatMap((folder) => [...folder.waiting].map((file): Waiting => [folder, file]));
  }
}
