import { canonicalToken } from '../classes/class-metadata';
import { SlicewireError, WiringError } from '../errors/errors';
import { plain, quote } from '../errors/wording';
import type { Binding } from '../modules/binding';
import { connectModules } from '../modules/imports';
import { ModuleTree, type Replacements } from '../modules/module-tree';
import { Registration } from '../modules/registration';
import { chooseSlices, findSlice } from '../modules/slice-names';
import type { SliceNode } from '../modules/slice-node';
import { Folder } from '../scanning/folder';
import { listFiles } from '../scanning/listing';
import { Scanner } from '../scanning/scanner';
import type { Class, Token } from '../tokens/tokens';
import { candidateTokens } from './candidates';
import { Registrars } from './registrars';
import { Visibility } from './visibility';

export interface GraphOptions {
  readonly env: string;
  readonly slices?: readonly string[];
  readonly replace?: Replacements;
}

/** An app's slices and bindings. It constructs nothing, and is shared by the app's forks. */
export class Graph {
  readonly env: string;
  readonly root: SliceNode;
  /** The slices that are loaded. */
  readonly slices: readonly SliceNode[];
  readonly leftOut: readonly SliceNode[];
  /** Every declared binding. Scanned ones join as their files are loaded. */
  readonly bindings: Binding[] = [];
  readonly scanner: Scanner;
  readonly visibility: Visibility;
  readonly registrars: Registrars;
  /** Whether any slice is another framework's, whose starts go side by side. */
  readonly hasAdaptedModules: boolean;
  readonly #registrations = new Map<SliceNode, Registration>();
  readonly #found = new Map<string | object, SliceNode>();
  #slots = 0;
  #hasReadLeftOut = false;

  constructor(root: unknown, { env, slices: names, replace }: GraphOptions) {
    const tree = new ModuleTree(root, replace);
    connectModules(tree);
    rejectUnused(tree.unusedReplacements(), tree.root);
    const chosen = names ? chooseSlices(tree.slices, names) : new Set(tree.slices);
    this.env = env;
    this.root = tree.root;
    this.slices = tree.slices.filter((slice) => chosen.has(slice));
    this.leftOut = tree.slices.filter((slice) => !chosen.has(slice));
    this.hasAdaptedModules = this.slices.some(({ adapted }) => adapted);
    const folders = new Map<SliceNode, Folder>();
    for (const slice of this.slices) {
      slice.keepChildren(chosen);
      const registration = new Registration(slice, env, this.bindings);
      this.#registrations.set(slice, registration);
      registration.addAll();
      const scanning = slice.declarations.findLast((options) => options.scan !== undefined);
      if (scanning) folders.set(slice, new Folder(slice, listFiles(slice, scanning.scan), registration));
    }
    this.scanner = new Scanner(this.slices, folders);
    this.registrars = new Registrars(this.bindings, this.scanner);
    this.visibility = new Visibility(
      this.slices.filter((slice) => slice.global),
      this.scanner,
    );
  }

  find(slice: SliceNode, token: Token): Binding | undefined {
    return this.visibility.find(slice, canonicalToken(token));
  }

  /** Every token visible in a slice, among those that `wanted` lets through. */
  tokens(slice: SliceNode, wanted: (token: Token) => boolean = () => true): Token[] {
    const candidates = [
      ...candidateTokens(slice, this.visibility.globals, (each) => this.scanner.possibleTokens(each)),
    ];
    return candidates.filter((token) => wanted(token) && this.visibility.find(slice, token));
  }

  /** The visible string keys that begin with `prefix`, sorted. */
  keys(slice: SliceNode, prefix = ''): string[] {
    return (this.tokens(slice, (token) => typeof token === 'string' && token.startsWith(prefix)) as string[]).sort();
  }

  slice(wanted: string | object): SliceNode {
    const found = this.#found.get(wanted) ?? findSlice([...this.slices, ...this.leftOut], wanted);
    if (found instanceof SlicewireError) throw found;
    if (this.leftOut.includes(found)) {
      const message = `Slice ${quote(found.name)} is not loaded. Add it to the slices option, or to SLICEWIRE_SLICES.`;
      throw new SlicewireError('UNKNOWN_SLICE', message);
    }
    this.#found.set(wanted, found);
    return found;
  }

  /** Binds a class in a slice, unless the slice sees it already. */
  register(slice: SliceNode, Class: Class): void {
    if (!this.find(slice, Class)) this.#registrations.get(slice)!.addUnlisted(Class);
  }

  /** A slice that is left out has its entries read on the first call, into bindings that the graph does not hold. */
  leftOutWith(token: string | symbol): SliceNode[] {
    if (!this.#hasReadLeftOut) for (const slice of this.leftOut) new Registration(slice, this.env, []).addAll();
    this.#hasReadLeftOut = true;
    return this.leftOut.filter(({ own }) => own.has(token));
  }

  /** Slots are handed out on first use, which keeps a scope's array short. */
  slotOf(binding: Binding): number {
    return binding.slot ?? binding.assignSlot(this.#slots++);
  }
}

function rejectUnused(modules: readonly Class[], root: SliceNode): void {
  if (modules.length === 0) return;
  const message = (module: Class): string =>
    `The app has no module ${plain(module)} to replace. Remove it from replace.`;
  throw new WiringError(
    modules.map((module) => ({ code: 'UNUSED_OVERRIDE', slice: root.name, message: message(module) })),
  );
}
