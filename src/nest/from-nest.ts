import { HTTP_OPTIONS, NEEDS_BOOT, NEST_BRIDGE, type NestBridge } from '../common/http-tokens';
import type * as Http from '../http/index';
import { SlicewireError, extension, type AdaptedModule, type Class, type DynamicModule, type Entry } from '../index';
import { NestModuleAdapter } from './adapting/adapt-module';
import { findWarnings, refuseNestOnly } from './adapting/findings';
import { createBridge, loadNestCommon } from './adapting/http-bridge';
import { Injectables } from './injectables/injectables';
import { ModuleGraph, type ModuleNode } from './reading/module-graph';
import { loadNestCore, type NestCore } from './reading/nest-core';
import { classOf, follow, isDefinition, listsOf, modulesListedBy, settleModules } from './reading/references';

/** The global module that has what `@nestjs/core` provides. */
class NestCoreModule {}

/**
 * Makes a module of either library, with the whole tree below it, into one that `boot`, `prepare` and `useApp` take.
 * Inside Nest's modules, Nest's rules hold.
 *
 * @example
 * await listen(await boot(fromNest(AppModule)));
 * const t = useApp(fromNest(AppModule));
 */
export async function fromNest(
  module: Class | { readonly module: Class } | Promise<Class | { readonly module: Class }>,
): Promise<DynamicModule> {
  const given: unknown = await module;
  if (!isDefinition(given))
    throw new SlicewireError('INVALID', `fromNest takes a module, but was given ${String(given)}.`);
  const core = await loadNestCore();
  const common = await loadNestCommon();
  await settleModules(given);
  // An object for each call, so that two calls give two slices.
  const coreModule: DynamicModule = { module: NestCoreModule, name: 'nest' };
  const root: DynamicModule = typeof given === 'function' ? { module: given } : given;
  return {
    ...root,
    imports: [...(root.imports ?? []), coreModule],
    adapter: (self, replacements) => adaptAll(new ModuleGraph(self, replacements), coreModule, core, common),
  };
}

/** What to read in the place of each of Nest's modules, by every value that lists it. */
function adaptAll(
  graph: ModuleGraph,
  coreModule: DynamicModule,
  core: NestCore,
  common: NestBridge['common'],
): Map<unknown, AdaptedModule> {
  const injectables = new Injectables(graph, core);
  const adapter = new NestModuleAdapter(graph, core, injectables);
  const names = new Set<string>();
  const adapted = new Map<unknown, AdaptedModule>();
  for (const module of graph.modules) {
    const isRoot = module === graph.modules[0];
    const own = module.isNest
      ? adapter.adapt(module)
      : { module: classOf(module.definition), rulesOf: () => undefined };
    // For a module that is replaced, the core takes the name from the one and all else from the other.
    if (module.isNest && !adapted.has(module.definition))
      adapted.set(module.definition, isRoot ? withDefaultWeb(own, graph) : own);
    if (isRoot || (!module.isNest && module.reference === module.definition)) continue;
    adapted.set(module.reference, {
      ...own,
      module: classOf(module.reference),
      reference: module.reference,
      name: uniqueName(module, names),
    });
  }
  for (const listed of graph.modules.flatMap(({ definition }) => modulesListedBy(definition))) {
    if (adapted.has(follow(listed))) adapted.set(listed, adapted.get(follow(listed))!);
  }
  const { providers, exports } = injectables.entries();
  const checks = extension({
    check: ({ app }) => findWarnings(app, graph, core),
    beforeStart: ({ app }) => refuseNestOnly(app, graph, core),
  });
  return adapted.set(coreModule, {
    module: NestCoreModule,
    name: 'nest',
    global: true,
    providers: [
      providers,
      checks,
      { provide: NEEDS_BOOT, useValue: true },
      { provide: NEST_BRIDGE, useValue: createBridge(graph, common) },
    ],
    exports: [...exports, NEEDS_BOOT, NEST_BRIDGE],
    rulesOf: () => undefined,
  });
}

/** `TypeOrmModule.forFeature` is a module each time that it is called, so names are numbered: typeOrm, typeOrm2. */
function uniqueName({ reference }: ModuleNode, taken: Set<string>): string {
  const plain = classOf(reference).name.replace(/(?<=.)Module$/, '');
  const name = plain.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
  let unique = name;
  for (let count = 2; taken.has(unique) || unique === 'app' || unique === 'nest'; count++) unique = `${name}${count}`;
  taken.add(unique);
  return unique;
}

/** An app with controllers serves them without being told, as on Nest. A `web()` of its own takes this one's place. */
function withDefaultWeb(root: AdaptedModule, graph: ModuleGraph): AdaptedModule {
  const hasControllers = graph.modules.some(({ definition }) => listsOf(definition, 'controllers').flat().length > 0);
  const entries = (root.providers as unknown[]).flat(Infinity);
  if (!hasControllers || entries.some((entry) => Object(entry).provide === HTTP_OPTIONS)) return root;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only an app with controllers loads it
  const web = (): Entry => (require('../http/index') as typeof Http).web();
  return { ...root, providers: [root.providers!, extension({ entries: (_, { isRoot }) => (isRoot ? web() : []) })] };
}
