import { moduleOptionsOf, prepare, type App, type GraphDescription, type SliceDescription } from '../../index';
import type { Exports } from '../project/exported';
import type { RootModule } from '../project/load';
import { isFromNest } from './libraries';
import { Usage } from './usage';

export interface Warning {
  readonly slice: string;
  readonly message: string;
}

const ENVIRONMENTS = ['development', 'test', 'production'];

/** What slices import and neither use nor pass on, in this environment and in the usual ones. */
export async function unusedImports(
  app: App,
  Root: RootModule,
  graph: GraphDescription,
  exports: Exports,
): Promise<Warning[]> {
  const { leftOut } = graph;
  // A slice that was left out may be the one that uses it.
  if (leftOut.length > 0) return [];
  let warnings = warningsOf(app, graph, exports);
  for (const env of ENVIRONMENTS) {
    if (warnings.length === 0 || env === app.env) continue;
    const there = await warningsIn(env, Root, exports).catch(() => warnings);
    warnings = warnings.filter(({ message }) => there.some((other) => other.message === message));
  }
  return warnings;
}

async function warningsIn(env: string, Root: RootModule, exports: Exports): Promise<Warning[]> {
  const app = prepare(Root, { env });
  try {
    await app.preload();
    return warningsOf(app, app.graph(), exports);
  } finally {
    await app.stop();
  }
}

function warningsOf(app: App, graph: GraphDescription, exports: Exports): Warning[] {
  const usage = new Usage(app, graph, exports);
  const { slices } = usage.graph;
  // What the root imports is there for `app.get`, or to load the module.
  const importers = slices.slice(1);
  // Nest has no `slices`, so there any import may be what loads a module.
  const isNests = ({ name }: SliceDescription): boolean =>
    isFromNest(graph) && !moduleOptionsOf(app.slice(name).module);
  return importers
    .filter((slice) => !isNests(slice))
    .flatMap((slice) =>
      unusedBy(slice, usage).map((what) => ({
        slice: slice.name,
        message: `Slice '${slice.name}' imports ${what}, and does not inject it.`,
      })),
    );
}

function unusedBy(slice: SliceDescription, usage: Usage): string[] {
  return slice.imports.flatMap(({ from, keys }) => {
    const source = usage.graph.slices[from]!;
    const isUnused = (name: string): boolean => !usage.mayUse(slice, source, name);
    if (slice.exports.includes(source.module)) return [];
    if (keys) return keys.filter(isUnused).map((key) => `'${key}' from '${source.name}'`);
    const mayMatter = from === slice.parent || offersMoreThanItsExports(source, usage.graph);
    return !mayMatter && source.exports.every(isUnused) ? `all that '${source.name}' exports` : [];
  });
}

/** Importing a module also loads it, with its providers and controllers, and brings the modules that it passes on. */
function offersMoreThanItsExports(source: SliceDescription, { slices, bindings }: GraphDescription): boolean {
  const own = bindings.filter(({ slice }) => slice === source.id);
  const worksByItself = own.some((binding) => binding.source === 'provider' || binding.class?.endsWith('Controller'));
  const passesModulesOn = slices.some(({ module }) => source.exports.includes(module));
  return source.global || source.exports.length === 0 || worksByItself || passesModulesOn;
}
