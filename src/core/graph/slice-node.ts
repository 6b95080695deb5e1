import type { Dependency } from '../decorators/dependency';
import type { ModuleOptions } from '../decorators/entries';
import type { Class, Token } from '../decorators/tokens';
import { plain, quote } from '../errors/wording';
import { Binding } from './binding';
import type { Fault } from './fault';
import { Selection } from './selection';
import type { Folder } from './scanning/folder';

/** One item of `imports`. */
export interface Import {
  readonly source: SliceNode;
  /** A parent gives all that it sees; any other slice only what it exports. */
  readonly fromParent: boolean;
  readonly keys: Selection | undefined;
  /** With its dot, or empty. */
  readonly prefix: string;
}

/** One module in one app's graph. */
export class SliceNode {
  parent: SliceNode | undefined = undefined;
  children: SliceNode[] = [];
  readonly imports: Import[] = [];
  readonly exports = new Selection();
  /** The imports that it passes on whole. */
  readonly reexports: Import[] = [];
  readonly shared = new Selection();
  readonly own = new Map<Token, Binding>();
  readonly bindings: Binding[] = [];
  readonly providers = new Map<string, Binding>();
  /** Tokens and provider names that `when` keeps to other environments. */
  readonly elsewhere = new Set<Token>();
  readonly extensions: object[] = [];
  folder: Folder | undefined = undefined;
  /** The path of the scanned folder, if it is on the disk. */
  dir: string | undefined = undefined;
  /** Mistakes in the module's own declaration. */
  readonly faults: Fault[] = [];
  /** What it declares to no effect. */
  readonly warnings: Fault[] = [];
  /** The bindings through which `new` and `build` take their defaults here. */
  defaults: WeakMap<Dependency, Binding> | undefined = undefined;
  /** Answers `@Inject(Slice)`. */
  readonly self: Binding = new Binding(this, 'Slice', { kind: 'slice' }, 'singleton');

  constructor(
    readonly name: string,
    /** The class, or the object of a dynamic module. */
    readonly identity: object,
    readonly module: Class,
    /** The decorator's options, then a dynamic module's. */
    readonly declarations: readonly ModuleOptions[],
    readonly global: boolean,
  ) {}

  /** The module's name in source code, for a fix. */
  get title(): string {
    return plain(this.module);
  }

  declared(option: 'imports' | 'exports' | 'slices' | 'shared'): unknown[] {
    let items: unknown[] = [];
    for (const { [option]: more } of this.declarations) if (Array.isArray(more)) items = items.concat(more);
    return items;
  }

  /** Its own binding for a token, from a scanned file if need be. A class must have been located first. */
  provides(token: Token): Binding | undefined {
    const { own, folder } = this;
    if (!folder) return own.get(token);
    if (typeof token === 'string') folder.loadKey(token);
    if (!own.has(token)) folder.loadProviders();
    return own.get(token);
  }

  /** Its own tokens, and the keys of files that have yet to be loaded. */
  possibleTokens(): Iterable<Token> {
    this.folder?.loadProviders();
    return this.folder ? [...this.own.keys(), ...this.folder.keys()] : this.own.keys();
  }

  /** Records a declaration that cannot be understood. */
  reject(place: string, found: unknown, expected: string): void {
    const summary = `${this.title} has ${quote(found)} in ${place}.`;
    const cycle = 'Two files probably import each other. Break that cycle, or name it with forwardRef(() => …).';
    if (found === undefined) this.faults.push({ code: 'UNDEFINED_TOKEN', slice: this, summary, fix: cycle });
    else this.faults.push({ code: 'INVALID', slice: this, summary, fix: expected });
  }

  ancestors(): SliceNode[] {
    const ancestors: SliceNode[] = [];
    for (let slice = this.parent; slice; slice = slice.parent) ancestors.push(slice);
    return ancestors;
  }

  /** This slice and all below it, parents first. */
  subtree(): SliceNode[] {
    const subtree: SliceNode[] = [this];
    for (const slice of subtree) for (const child of slice.children) subtree.push(child);
    return subtree;
  }
}
