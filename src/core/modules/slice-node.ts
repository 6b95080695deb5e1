import type { Dependency } from '../classes/dependency';
import type { AdaptedModule } from '../decorators/adapter';
import type { ModuleOptions } from '../decorators/entries';
import { plain, quote } from '../errors/wording';
import type { Class, Token } from '../tokens/tokens';
import { Binding } from './binding';
import type { ExtensionHooks } from './extension-hooks';
import type { Fault } from './fault';
import { TokenList } from './token-list';

/** One item of `imports`. */
export interface Import {
  readonly source: SliceNode;
  /** A parent gives all that it sees; any other slice only what it exports. */
  readonly fromParent: boolean;
  readonly keys: TokenList | undefined;
  /** With its dot, or empty. */
  readonly prefix: string;
}

/** One module in one app's graph. Its lists are filled while the graph is made, and as scanned files are loaded. */
export class SliceNode {
  #parent: SliceNode | undefined;
  #children: SliceNode[] = [];
  readonly imports: Import[] = [];
  readonly exports = new TokenList();
  /** The imports that it passes on whole. */
  readonly reexports: Import[] = [];
  readonly shared = new TokenList();
  readonly own = new Map<Token, Binding>();
  readonly bindings: Binding[] = [];
  readonly providers = new Map<string, Binding>();
  /** For each repeatable token, the bindings of its entries in order. */
  readonly repeated = new Map<Token, Binding[]>();
  /** Tokens and provider names that `when` keeps to other environments. */
  readonly inOtherEnvironments = new Set<Token>();
  readonly extensions: ExtensionHooks[] = [];
  /** Mistakes in the module's own declaration. */
  readonly faults: Fault[] = [];
  /** What it declares to no effect. */
  readonly warnings: Fault[] = [];
  /** The bindings through which `new` and `build` take their defaults here. */
  #defaults: WeakMap<Dependency, Binding> | undefined;
  /** Answers `@Inject(InjectionContext)`. */
  readonly context: Binding = new Binding(this, 'InjectionContext', { kind: 'context' }, 'transient');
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
    /** The class whose declarations are read. It differs from `module` if that is replaced. */
    readonly declaredBy: Class,
    /** Set if it is a module of another framework. */
    readonly adapted?: AdaptedModule,
  ) {}

  get parent(): SliceNode | undefined {
    return this.#parent;
  }

  get children(): readonly SliceNode[] {
    return this.#children;
  }

  /** The module's name in source code, for a fix. */
  get title(): string {
    return plain(this.module);
  }

  declared(option: 'imports' | 'exports' | 'slices' | 'shared'): unknown[] {
    let items: unknown[] = [];
    for (const { [option]: more } of this.declarations) if (Array.isArray(more)) items = items.concat(more);
    return items;
  }

  adopt(child: SliceNode): void {
    child.#parent = this;
    this.#children.push(child);
  }

  /** Drops the children that this process does not load. */
  keepChildren(loaded: ReadonlySet<SliceNode>): void {
    this.#children = this.#children.filter((child) => loaded.has(child));
  }

  bindingOfDefault(dependency: Dependency, Class: Class): Binding {
    const defaults = (this.#defaults ??= new WeakMap());
    if (!defaults.has(dependency))
      defaults.set(dependency, new Binding(this, Class, { kind: 'default', dependency }, 'transient'));
    return defaults.get(dependency)!;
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

/** The declared bindings of some slices, in order. It avoids `flatMap`, which is slow on long lists. */
export function bindingsOf(slices: readonly SliceNode[]): Binding[] {
  const all: Binding[] = [];
  for (const { bindings } of slices) bindings.forEach((binding) => all.push(binding));
  return all;
}
