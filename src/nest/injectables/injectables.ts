import { HTTP_REQUEST } from '../../common/http-tokens';
import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { InjectionContext, Slice, SlicewireError, extension, lazy } from '../../index';
import type { App, Class, Constructor, Entry, FactoryEntry, Token } from '../../index';
import type { ModuleGraph, ModuleNode } from '../reading/module-graph';
import type { NestCore } from '../reading/nest-core';
import { toToken } from '../reading/references';
import { Contexts } from './contexts';
import { createModulesContainer, discoveryServiceFor } from './discovery';
import { createHttpAdapter } from './http-adapter';
import { SliceModuleRef } from './module-ref';

/** What `@nestjs/core` provides to every module, for one app and its forks. */
export class Injectables {
  readonly DiscoveryService: Constructor;
  /** The app itself, and none of its forks. */
  #original!: App;
  readonly #contexts = new WeakMap<App, Contexts>();

  constructor(
    private readonly graph: ModuleGraph,
    private readonly core: NestCore,
  ) {
    this.DiscoveryService = discoveryServiceFor(core);
  }

  /** The entries of the global module, and the tokens that it exports. */
  entries(): { providers: Entry[]; exports: Token[] } {
    const { core, graph } = this;
    const exported: FactoryEntry[] = [
      { provide: core.Reflector, useFactory: () => new core.Reflector() },
      { provide: 'Reflector', inject: [core.Reflector], useFactory: (reflector: unknown) => reflector },
      { provide: core.ApplicationConfig, useFactory: () => new core.ApplicationConfig() },
      {
        provide: core.HttpAdapterHost,
        useFactory: () => Object.assign(new core.HttpAdapterHost(), { httpAdapter: createHttpAdapter() }),
      },
      { provide: core.LazyModuleLoader, useFactory: () => ({ load: refuseLazyLoading }) },
      { provide: core.ExternalContextCreator, useFactory: () => refusingEveryCall(core.ExternalContextCreator) },
      { provide: core.SerializedGraph, useFactory: () => refusingEveryCall(core.SerializedGraph) },
      {
        provide: core.ModulesContainer,
        inject: [Slice],
        useFactory: ({ app }: Slice) => createModulesContainer(app, graph, this.#contextsOf(app), core),
      },
      {
        provide: core.ModuleRef,
        scope: 'transient',
        inject: [Slice, InjectionContext],
        useFactory: ({ app }: Slice, { consumers }: InjectionContext) =>
          this.#moduleRef(app.slice(consumers[1]?.module ?? graph.modules[0]!.reference)),
      },
      {
        provide: 'INQUIRER',
        scope: 'transient',
        inject: [InjectionContext],
        // The first is this entry, and the second the transient that injects it. The third is not constructed yet.
        useFactory: ({ consumers }: InjectionContext) =>
          consumers[2]?.Class && inquirerOf(consumers[2].Class.prototype),
      },
      {
        provide: 'REQUEST',
        scope: 'request',
        inject: [HTTP_REQUEST, Slice, InjectionContext],
        useFactory: (request: unknown, { app }: Slice, { scope }: InjectionContext) => (
          this.#contextsOf(app).adopt(request, scope!),
          request
        ),
      },
    ];
    return {
      providers: [
        exported,
        { provide: HTTP_REQUEST, supplied: true },
        extension({ attach: ({ app }) => void (this.#original = app) }),
      ],
      exports: exported.map(({ provide }) => provide),
    };
  }

  /**
   * A `ModuleRef` for a module's class that closes the module's connections. Unlike the usual one it does not inject
   * `Slice`, so that forks can share the class along with those connections.
   */
  closersModuleRef(module: ModuleNode, connections: readonly Token[]): FactoryEntry {
    return {
      provide: Symbol('ModuleRef'),
      inject: connections.map((token) => lazy(token)),
      useFactory: (...getters: (() => unknown)[]) => {
        const moduleRef = this.#moduleRef(this.#original.slice(module.reference));
        const getOther = moduleRef.get.bind(moduleRef);
        moduleRef.get = (token, options) => {
          const get = getters[connections.indexOf(toToken(token))];
          return get ? ifStarted(get) : getOther(token, options);
        };
        return moduleRef;
      },
    };
  }

  #moduleRef(slice: Slice): SliceModuleRef {
    const { app } = slice;
    const provides = (module: ModuleNode, owner: Slice, token: Token): boolean =>
      module.isNest
        ? module.byToken.has(token)
        : owner.components().some((each) => each.token === token || each.key === token);
    const ownersOf = (token: Token): Slice[] =>
      [...this.graph.slicesIn(app)].flatMap(([module, owner]) => (provides(module, owner, token) ? owner : []));
    return new SliceModuleRef(slice, this.#contextsOf(app), this.core, ownersOf);
  }

  #contextsOf(app: App): Contexts {
    if (!this.#contexts.has(app)) this.#contexts.set(app, new Contexts(app, this.core));
    return this.#contexts.get(app)!;
  }
}

/** An object of the class, but without its hooks, which the container would otherwise call on it. */
function inquirerOf(prototype: object): object {
  const hooks = LIFECYCLE_HOOKS.map((hook) => [hook, { value: undefined }]);
  return Object.create(prototype, Object.fromEntries(hooks));
}

/** A connection that failed to open leaves nothing to close. */
function ifStarted(get: () => unknown): unknown {
  try {
    return get();
  } catch (error) {
    if (error instanceof SlicewireError && error.code === 'NOT_READY') return undefined;
    throw error;
  }
}

/** Stands in for a part of Nest's own machinery, so that an app which injects it can still be checked. */
function refusingEveryCall(Class: Class): object {
  const refuse = (name: string) => (): never => {
    throw new SlicewireError(
      'NEST_ONLY',
      `${Class.name}.${name}() works only on Nest. Keep the module that calls it on Nest, and bring in slices with SlicewireModule.forRoot.`,
    );
  };
  const methods = Object.getOwnPropertyNames(Class.prototype).filter((name) => name !== 'constructor');
  return Object.fromEntries(methods.map((name) => [name, refuse(name)]));
}

function refuseLazyLoading(): never {
  throw new SlicewireError(
    'NEST_ONLY',
    'LazyModuleLoader works only on Nest. List the module in imports: a prepared app builds nothing until it is asked.',
  );
}
