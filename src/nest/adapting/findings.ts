import { SlicewireError, scopeOf, type App, type Class, type Finding, type Slice } from '../../index';
import type { ModuleGraph, ModuleNode, Provided } from '../reading/module-graph';
import type { NestCore } from '../reading/nest-core';
import type { CustomProvider, NestProvider } from '../reading/providers';
import { classOf } from '../reading/references';

/** The starts of the keys of metadata that mark what only Nest can run. */
const NEST_ONLY: Readonly<Record<string, string>> = {
  'websockets:': 'a WebSocket gateway',
  'graphql:': 'a GraphQL resolver',
  'microservices:': "a microservice's handler or client",
};

/** What depends on the modules alone is looked for once, and not at each fork's boot. */
const foundInModules = new WeakMap<ModuleGraph, Record<'shadowed' | 'nestOnly', [Provided, string][]>>();

function findInModules(graph: ModuleGraph, core: NestCore): Record<'shadowed' | 'nestOnly', [Provided, string][]> {
  if (!foundInModules.has(graph))
    foundInModules.set(graph, { shadowed: findShadowed(graph), nestOnly: findNestOnly(graph, core) });
  return foundInModules.get(graph)!;
}

/** What is wrong with an app that Nest boots without a word. Each is a warning. */
export function findWarnings(app: App, graph: ModuleGraph, core: NestCore): Finding[] {
  const slices = graph.slicesIn(app);
  const asWarning = ([{ module, provider }, message]: [Provided, string]): Omit<Finding, 'code'> => ({
    severity: 'warning',
    slice: (slices.get(module) ?? app).name,
    source: provider.Class ?? classOf(module.definition),
    message,
  });
  const { shadowed, nestOnly } = findInModules(graph, core);
  return [
    ...shadowed.map((found) => ({ code: 'SHADOWED', ...asWarning(found) })),
    ...findSpreadScopes(slices).map((found) => ({ code: 'SCOPE_SPREAD', ...asWarning(found) })),
    ...nestOnly.map((found) => ({ code: 'NEST_ONLY', ...asWarning(found) })),
  ];
}

/** Booting without them would look like success. */
export function refuseNestOnly(app: App, graph: ModuleGraph, core: NestCore): void {
  const slices = graph.slicesIn(app);
  const messages = findInModules(graph, core)
    .nestOnly.filter(([{ module }]) => slices.has(module))
    .map(([, message]) => message);
  if (messages.length > 0) throw new SlicewireError('NEST_ONLY', messages.join('\n\n'));
}

function findShadowed(graph: ModuleGraph): [Provided, string][] {
  const found: [Provided, string][] = [];
  const isUsers = (module: ModuleNode): boolean =>
    typeof module.definition === 'function' || module === graph.modules[0];
  for (const module of graph.modules) {
    for (const provider of module.shadowed) {
      const message = `${titleOf(module)} lists ${nameOf(provider)} twice, and only the later counts.\nRemove the earlier one.`;
      found.push([{ module, provider }, message]);
    }
    const injected = new Set(module.providers.flatMap(({ needs }) => needs.map(({ token }) => token)));
    for (const token of injected) {
      // What libraries' dynamic modules offer twice, such as a repository, is the same thing each time.
      const offers = [...graph.offeredTo(module, token)].filter((each) => isUsers(each.module));
      const chosen = graph.find(module, token);
      const hidden = offers.find(({ provider }) => provider !== chosen!.provider);
      if (!hidden || !isUsers(chosen!.module)) continue;
      const summary = `In ${titleOf(module)}, ${nameOf(hidden.provider)} of ${titleOf(chosen!.module)} hides that of ${titleOf(hidden.module)}, which is another instance.`;
      found.push([
        { module, provider: chosen!.provider },
        `${summary}\nIf one is meant, list it in one module only and export it from there.`,
      ]);
    }
  }
  return found;
}

function findSpreadScopes(slices: ReadonlyMap<ModuleNode, Slice>): [Provided, string][] {
  return [...slices].flatMap(([module, slice]) => {
    const scoped = slice.components(() => false).filter(({ scope }) => scope === 'request');
    return scoped.flatMap(({ token, Class }): [Provided, string][] => {
      const provider = module.byToken.get(token);
      if (!provider || (provider.declared as CustomProvider).scope || scopeOf(Class) === 'request') return [];
      const cause = provider.needs.find((need) => slice.needsScope(need.token));
      const summary = `${nameOf(provider)} is built anew for each request, because it injects ${cause ? nameOf(cause) : 'something request-scoped'}. Its hooks never run, and its state does not last.`;
      return [[{ module, provider }, `${summary}\nIf that is meant, give it scope: Scope.REQUEST.`]];
    });
  });
}

function findNestOnly(graph: ModuleGraph, core: NestCore): [Provided, string][] {
  return graph.provided.flatMap((provided): [Provided, string][] => {
    const what = whatOnlyNestRuns(provided.provider, core);
    const fix =
      'Slicewire can check this app and give tests its services, but not boot it. Keep it on Nest, and bring in slices with SlicewireModule.forRoot.';
    return what ? [[provided, `${nameOf(provided.provider)} ${what}, which only Nest can run.\n${fix}`]] : [];
  });
}

function whatOnlyNestRuns({ role, Class, declared, needs }: NestProvider, core: NestCore): string | undefined {
  const isDurable =
    (declared as CustomProvider).durable ?? (Class && Reflect.getMetadata('scope:options', Class)?.durable);
  if (isDurable) return 'is a durable provider';
  if (needs.some(({ token }) => token === core.LazyModuleLoader)) return 'injects LazyModuleLoader';
  if (!Class) return undefined;
  if (role === 'module' && Class.name === 'GraphQLModule') return 'is a GraphQL server';
  const keys = metadataKeysOf(Class);
  const start = Object.keys(NEST_ONLY).find((each) =>
    keys.some((key) => typeof key === 'string' && key.startsWith(each)),
  );
  return start && `is ${NEST_ONLY[start]}`;
}

/** Of the class, and of its own and inherited methods. */
function metadataKeysOf(Class: Class): unknown[] {
  const keys = Reflect.getMetadataKeys(Class);
  for (let level = Class.prototype; level && Object.getPrototypeOf(level); level = Object.getPrototypeOf(level)) {
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function') keys.push(...Reflect.getOwnMetadataKeys(value));
    }
  }
  return keys;
}

function titleOf(module: ModuleNode): string {
  return classOf(module.definition).name;
}

function nameOf({ token }: Pick<NestProvider, 'token'>): string {
  return typeof token === 'function' ? token.name : typeof token === 'string' ? `'${token}'` : String(token);
}
