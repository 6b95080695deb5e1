import { SlicewireError, type App, type Class, type Constructor, type Slice, type Token } from '../../index';
import type { ModuleGraph, ModuleNode } from '../reading/module-graph';
import type { NestCore } from '../reading/nest-core';
import type { CustomProvider } from '../reading/providers';
import { classOf } from '../reading/references';
import type { Contexts } from './contexts';

/** What discovery sees of a module. */
interface DiscoveredModule {
  readonly id: string;
  readonly token: string;
  readonly name: string;
  readonly metatype: Class;
  readonly isGlobal: boolean;
  readonly providers: Map<Token, InstanceWrapper>;
  readonly controllers: Map<Token, InstanceWrapper>;
  readonly injectables: Map<Token, InstanceWrapper>;
  readonly imports: Set<DiscoveredModule>;
  readonly exports: Set<Token>;
}

/** The result of one load, in the form in which `@nestjs/event-emitter` awaits a request-scoped listener. */
interface ContextLoad {
  readonly isPending: true;
  readonly donePromise: Promise<void>;
  instance?: unknown;
}

/** What discovery sees of a provider. Its `instance` is the fork's, so an override reaches whoever found it. */
class InstanceWrapper {
  readonly name: unknown;
  readonly metatype: unknown;
  readonly inject: readonly unknown[] | undefined;
  readonly isAlias: boolean;
  readonly #slice: Slice;
  readonly #contexts: Contexts;
  readonly #Class: Class | undefined;
  readonly #loads = new WeakMap<object, ContextLoad>();
  #isStatic: boolean | undefined;
  #placeholder: object | undefined;

  constructor(
    readonly host: DiscoveredModule,
    readonly token: Token,
    declared: Class | CustomProvider,
    readonly isTransient: boolean,
    place: { slice: Slice; contexts: Contexts },
  ) {
    const custom: Partial<CustomProvider> = typeof declared === 'function' ? { useClass: declared } : declared;
    this.name = typeof token === 'function' ? token.name : token;
    this.metatype = custom.useClass ?? custom.useFactory ?? null;
    this.inject = custom.useFactory && (custom.inject ?? []);
    this.isAlias = 'useExisting' in custom;
    this.#Class = custom.useClass;
    this.#slice = place.slice;
    this.#contexts = place.contexts;
  }

  /** As in Nest, what has no one instance yet shows as an object that has only its class's methods. */
  get instance(): unknown {
    try {
      if (!this.isTransient && this.isDependencyTreeStatic()) return this.#slice.get(this.token);
    } catch (error) {
      if (!(error instanceof SlicewireError) || !['NOT_READY', 'CYCLE'].includes(error.code)) throw error;
    }
    return this.#Class && (this.#placeholder ??= Object.create(this.#Class.prototype));
  }

  isDependencyTreeStatic(): boolean {
    return (this.#isStatic ??= !this.#slice.needsScope(this.token));
  }

  isDependencyTreeDurable(): boolean {
    return false;
  }

  getEnhancersMetadata(): never[] {
    return [];
  }

  getInstanceByContextId(contextId: object): ContextLoad {
    if (!this.#loads.has(contextId)) {
      const resolving = this.#contexts.resolve(this.#slice, this.token, contextId);
      const load: ContextLoad = {
        isPending: true,
        donePromise: resolving.then((value) => void (load.instance = value)),
      };
      this.#loads.set(contextId, load);
    }
    return this.#loads.get(contextId)!;
  }
}

/** Nest's `ModulesContainer` for one app or fork. It has our own modules too, with the classes that they register. */
export function createModulesContainer(app: App, graph: ModuleGraph, contexts: Contexts, core: NestCore): object {
  const discovered = new Map(
    [...graph.slicesIn(app)].map(([module, slice], index) => [
      module,
      discover(module, String(index), slice, contexts),
    ]),
  );
  const container = new core.ModulesContainer();
  for (const [module, each] of discovered) {
    for (const imported of module.imports) if (discovered.has(imported)) each.imports.add(discovered.get(imported)!);
    container.set(each.token, each);
  }
  return container;
}

function discover(module: ModuleNode, id: string, slice: Slice, contexts: Contexts): DiscoveredModule {
  const metatype = classOf(module.definition);
  const host: DiscoveredModule = {
    id,
    token: id,
    name: metatype.name,
    metatype,
    isGlobal: module.isGlobal,
    providers: new Map(),
    controllers: new Map(),
    injectables: new Map(),
    imports: new Set(),
    exports: new Set(module.exports),
  };
  const components = slice.components();
  const transient = new Set(components.filter(({ scope }) => scope === 'transient').map(({ token }) => token));
  const listed = module.isNest
    ? [...module.byToken.values()]
    : components.map(({ token, Class }) => ({ token, declared: Class, role: 'provider' }));
  for (const { token, declared, role } of listed) {
    const wrapper = new InstanceWrapper(host, token, declared, transient.has(token), { slice, contexts });
    host[role === 'controller' ? 'controllers' : 'providers'].set(token, wrapper);
  }
  return host;
}

/** Nest's own finds `{ metadataKey }` in an index that its scanner fills, so this one looks at the classes. */
export function discoveryServiceFor({ DiscoveryService: NestDiscovery }: NestCore): Constructor {
  type Options = { metadataKey?: string };
  const bearing = ({ metadataKey }: Options, wrappers: object[]): object[] =>
    (wrappers as InstanceWrapper[]).filter((wrapper) => {
      if (metadataKey === undefined) return true;
      const Class: unknown =
        wrapper.inject || !wrapper.metatype ? Object(wrapper.instance).constructor : wrapper.metatype;
      return !wrapper.isAlias && typeof Class === 'function' && Reflect.hasOwnMetadata(metadataKey, Class);
    });
  return class DiscoveryService extends NestDiscovery {
    override getProviders({ metadataKey, ...options }: Options = {}, modules?: unknown): object[] {
      return bearing({ metadataKey }, super.getProviders(options, modules));
    }

    override getControllers({ metadataKey, ...options }: Options = {}, modules?: unknown): object[] {
      return bearing({ metadataKey }, super.getControllers(options, modules));
    }
  };
}
