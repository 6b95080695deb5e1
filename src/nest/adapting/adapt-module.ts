import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { injectableOptionsOf } from '../../index';
import type { AdaptedModule, BindingAddress, BindingRules, Class, Entry, FactoryEntry, Token } from '../../index';
import type { Injectables } from '../injectables/injectables';
import { Links } from '../reading/links';
import type { ModuleGraph, ModuleNode, Provided } from '../reading/module-graph';
import type { NestCore } from '../reading/nest-core';
import {
  blankArgumentsOf,
  readProvider,
  type CustomProvider,
  type Need,
  type NestProvider,
} from '../reading/providers';
import { classOf, follow, isPromise, listsOf } from '../reading/references';
import { cycleProxyEntry } from './cycle-proxy';
import { closersOf, closesThroughModuleRef, isAsyncFactory, isPerFork } from './fork-rules';
import { Phases } from './phases';
import { findSetUpFactories } from './set-up-factories';

type InjectItem = NonNullable<FactoryEntry['inject']>[number];

/** Turns the Nest modules of one app into modules of ours, with the rules that make them behave as in Nest. */
export class NestModuleAdapter {
  readonly #links: Links;
  readonly #phases: Phases;
  /** Global modules that export a token which another does too. Importing them by name keeps Nest's order. */
  readonly #rivalGlobals: readonly ModuleNode[];
  readonly #setUpFactories: ReadonlyMap<NestProvider, readonly Provided[]>;

  constructor(
    graph: ModuleGraph,
    private readonly core: NestCore,
    private readonly injectables: Injectables,
  ) {
    this.#links = new Links(graph);
    this.#phases = new Phases(graph, this.#links);
    const globals = graph.modules.filter(({ isGlobal }) => isGlobal);
    this.#rivalGlobals = globals.filter((one) =>
      globals.some((other) => other !== one && other.exports.some((token) => one.exports.includes(token))),
    );
    this.#setUpFactories = findSetUpFactories(graph, this.#links);
  }

  adapt(module: ModuleNode): AdaptedModule {
    const helpers: Entry[] = [];
    const rules = new Map<unknown, BindingRules>();
    const entries = module.providers.map((provider) => {
      const items = new Map(provider.needs.map((need) => [need.at, this.#itemFor(module, provider, need, helpers)]));
      const entry = this.#entryFor(provider, [...items.values()]);
      rules.set(entry, this.#rulesFor(module, provider, items));
      return entry;
    });
    // A guard or the like that no module lists is registered later, by the extension that needs it.
    const rulesOfUnlisted = (Class: Class): BindingRules => {
      const provider = readProvider(Class, 'provider')!;
      return this.#rulesFor(module, provider, new Map(provider.needs.map((need) => [need.at, need])));
    };
    const rivals = this.#rivalGlobals.filter((global) => global !== module).map(({ reference }) => reference);
    return {
      module: classOf(module.definition),
      global: module.isGlobal,
      imports: [...listsOf(module.definition, 'imports').flat().map(follow), ...rivals] as AdaptedModule['imports'],
      providers: [entries, helpers, module.otherEntries as Entry[]],
      exports: module.exports,
      rulesOf: (entry) =>
        rules.get(entry) ?? (typeof entry === 'function' ? rulesOfUnlisted(entry as Class) : undefined),
    };
  }

  /** What to inject for a need. It may take an entry of its own, which is added to `helpers`. */
  #itemFor(module: ModuleNode, provider: NestProvider, need: Need, helpers: Entry[]): InjectItem {
    let helper: FactoryEntry | undefined;
    if (this.#links.proxied.has(need)) helper = cycleProxyEntry(need.token);
    else if (need.token === this.core.ModuleRef && closesThroughModuleRef(provider, this.core)) {
      helper = this.injectables.closersModuleRef(
        module,
        module.providers.filter(isAsyncFactory).map(({ token }) => token),
      );
    }
    if (helper) helpers.push(helper);
    return { token: helper?.provide ?? need.token, optional: need.optional };
  }

  #entryFor({ token: provide, declared, Class }: NestProvider, inject: readonly InjectItem[]): Entry {
    if (Class === this.core.DiscoveryService) return { provide, useClass: this.injectables.DiscoveryService };
    if (typeof declared === 'function') return declared as Entry;
    const { useClass, useValue, useFactory, scope } = declared as CustomProvider & { scope: FactoryEntry['scope'] };
    if (useClass) return { provide, useClass, scope } as Entry;
    if (useFactory) return { provide, useFactory, inject, scope };
    if ('useExisting' in declared) return { provide, useExisting: (inject[0] as { token: Token }).token };
    if (!('useValue' in declared)) return { ...declared, provide } as Entry;
    // Nest awaits a value and calls its hooks, which we do only for what a factory gives.
    if (isPromise(useValue)) return { provide, useFactory: async () => useValue };
    const hasHooks = LIFECYCLE_HOOKS.some((hook) => hook in Object(useValue));
    return hasHooks ? { provide, useFactory: () => useValue } : { provide, useValue };
  }

  #rulesFor(module: ModuleNode, provider: NestProvider, items: ReadonlyMap<Need['at'], InjectItem>): BindingRules {
    const addressOf = (each: Provided): BindingAddress => ({
      module: each.module.reference,
      token: each.provider.token,
    });
    return {
      ...this.#phases.of(module, provider),
      spreadsScope: true,
      perFork: isPerFork(module, provider, this.core),
      after: this.#setUpFactories.get(provider)?.map(addressOf),
      companions: closersOf(module, provider, this.core).map((closer) => addressOf({ module, provider: closer })),
      dependencies: provider.Class && this.#dependenciesFor(provider.Class, provider, items),
    };
  }

  /** A class with our own `@Injectable` keeps our reading and our checks, unless it needs a proxy. */
  #dependenciesFor(
    Class: Class,
    { needs }: NestProvider,
    items: ReadonlyMap<Need['at'], InjectItem>,
  ): BindingRules['dependencies'] {
    if (injectableOptionsOf(Class)) return needs.some((need) => this.#links.proxied.has(need)) ? items : undefined;
    return new Map<Need['at'], InjectItem | undefined>([
      ...blankArgumentsOf(Class).map((at) => [at, undefined] as const),
      ...items,
    ]);
  }
}
