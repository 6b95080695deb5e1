import { repeatable, type App, type Class, type Slice, type Token } from '../../index';
import { readProvider, type NestProvider } from './providers';
import {
  classOf,
  follow,
  isModule,
  isNestModule,
  listsOf,
  modulesListedBy,
  toToken,
  type ModuleDefinition,
} from './references';

/** A module may list each of these several times. */
const GLOBAL_ENHANCERS: readonly Token[] = ['APP_GUARD', 'APP_PIPE', 'APP_INTERCEPTOR', 'APP_FILTER'].map(repeatable);

/** One module of either library. Only for one of Nest's are the providers and exports read. */
export interface ModuleNode {
  /** What the core knows it by. */
  readonly reference: ModuleDefinition;
  /** Its own definition, or that of its replacement. */
  readonly definition: ModuleDefinition;
  readonly isNest: boolean;
  readonly isGlobal: boolean;
  readonly imports: ModuleNode[];
  /** Its controllers, its providers and its own class. Of two with one token, only the later is here. */
  readonly providers: readonly NestProvider[];
  readonly byToken: ReadonlyMap<Token, NestProvider>;
  /** Providers that a later one in the same list has taken the place of. */
  readonly shadowed: readonly NestProvider[];
  /** Entries in `providers` that are ours, or that are no entries at all. The core deals with them. */
  readonly otherEntries: readonly unknown[];
  /** Tokens, and the classes of modules that are passed on. */
  readonly exports: readonly Token[];
}

export interface Provided {
  readonly module: ModuleNode;
  readonly provider: NestProvider;
}

/** The modules below a root, and what a token means in each by Nest's rules. */
export class ModuleGraph {
  /** Depth first, as Nest meets them. The first is the root. */
  readonly modules: ModuleNode[] = [];
  readonly #byReference = new Map<unknown, ModuleNode>();
  readonly #globals: readonly ModuleNode[];

  constructor(
    root: ModuleDefinition,
    private readonly replacements: ReadonlyMap<Class, ModuleDefinition>,
  ) {
    this.#read(root);
    this.#globals = this.modules.filter(({ isGlobal }) => isGlobal);
  }

  /** Every provider of Nest's modules. */
  get provided(): Provided[] {
    return this.modules.flatMap((module) => module.providers.map((provider) => ({ module, provider })));
  }

  /** The modules that an app has loaded, with their slices. Its `slices` option may have left some out. */
  slicesIn(app: App): Map<ModuleNode, Slice> {
    const slices = new Map<ModuleNode, Slice>();
    for (const module of this.modules) {
      try {
        slices.set(module, app.slice(module.reference));
      } catch (error) {
        if (app.leftOut.length === 0) throw error;
      }
    }
    return slices;
  }

  /** The provider that a module gets for a token, if that is in one of Nest's modules. */
  find(module: ModuleNode, token: Token): Provided | undefined {
    const own = module.byToken.get(token);
    return own ? { module, provider: own } : this.offeredTo(module, token).next().value;
  }

  /** All that a module's imports offer under a token, in the order in which Nest looks. */
  *offeredTo(module: ModuleNode, token: Token): Generator<Provided, undefined> {
    const seen = new Set([module]);
    function* search(modules: readonly ModuleNode[]): Generator<Provided, undefined> {
      for (const each of modules) {
        if (seen.has(each)) continue;
        seen.add(each);
        const provider = each.exports.includes(token) ? each.byToken.get(token) : undefined;
        if (provider) yield { module: each, provider };
        else yield* search(each.imports.filter(({ reference }) => each.exports.includes(classOf(reference))));
      }
    }
    yield* search([...module.imports, ...this.#globals]);
  }

  #read(reference: ModuleDefinition): ModuleNode {
    const definition = this.replacements.get(classOf(reference)) ?? reference;
    const isNest = isNestModule(definition);
    const node: ModuleNode = {
      reference,
      definition,
      isNest,
      isGlobal: declaresGlobal(reference) || declaresGlobal(definition),
      imports: [],
      ...readProviders(isNest ? definition : undefined),
      exports: isNest ? listsOf(definition, 'exports').flat().map(exportedToken) : [],
    };
    this.modules.push(node);
    this.#byReference.set(reference, node);
    for (const listed of modulesListedBy(definition).map(follow).filter(isModule)) {
      node.imports.push(this.#byReference.get(listed) ?? this.#read(listed));
    }
    return node;
  }
}

function declaresGlobal(definition: ModuleDefinition): boolean {
  return (
    (typeof definition === 'object' && definition.global === true) ||
    Reflect.getMetadata('__module:global__', classOf(definition)) === true
  );
}

function exportedToken(item: unknown): Token {
  const value = follow(item);
  if (isModule(value)) return classOf(value);
  return toToken('provide' in Object(value) ? (value as { provide: unknown }).provide : value);
}

function readProviders(
  definition: ModuleDefinition | undefined,
): Pick<ModuleNode, 'providers' | 'byToken' | 'shadowed' | 'otherEntries'> {
  const byToken = new Map<Token, NestProvider>();
  const [repeated, shadowed, otherEntries]: [NestProvider[], NestProvider[], unknown[]] = [[], [], []];
  const readList = (items: readonly unknown[], role: NestProvider['role']): void => {
    for (const item of items) {
      const provider = readProvider(item, role);
      const earlier = provider && byToken.get(provider.token);
      if (earlier && earlier.declared !== item && items.includes(earlier.declared)) shadowed.push(earlier);
      if (!provider) otherEntries.push(item);
      else if (GLOBAL_ENHANCERS.includes(provider.token)) repeated.push(provider);
      else byToken.set(provider.token, provider);
    }
  };
  if (definition) {
    for (const list of listsOf(definition, 'controllers')) readList(list, 'controller');
    for (const list of listsOf(definition, 'providers')) readList(list, 'provider');
    if (!byToken.has(classOf(definition))) readList([classOf(definition)], 'module');
  }
  return { providers: [...byToken.values(), ...repeated], byToken, shadowed, otherEntries };
}
