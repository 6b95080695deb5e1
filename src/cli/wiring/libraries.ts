import type { App, BindingDescription, EdgeDescription, GraphDescription, SliceDescription } from '../../index';
import { Exports } from '../project/exported';
import { Overview } from './overview';

/** The module that `fromNest` adds to each app. */
const NEST_CORE = 'NestCoreModule';

export function isFromNest({ slices }: GraphDescription): boolean {
  return slices.some(({ module }) => module === NEST_CORE);
}

/** The slices of an app from Nest whose modules come from packages. */
export function librariesOf(app: App, graph: GraphDescription, exports: Exports): SliceDescription[] {
  if (!isFromNest(graph)) return [];
  return graph.slices.filter(({ id, name }) => id > 0 && !exports.isTheApps(app.slice(name).module));
}

/**
 * The overview of an app. In one from Nest, packages bring more modules and providers than the app has itself. So each
 * package's module is shown once, with those that only it imports, and with only what the app injects from them.
 */
export async function overviewOf(app: App, graph = app.graph()): Promise<Overview> {
  if (!isFromNest(graph)) return new Overview(graph);
  const libraries = librariesOf(app, graph, await Exports.ofLoadedFiles());
  return foldLibraries(graph, new Set(libraries.map(({ id }) => id)));
}

function foldLibraries(graph: GraphDescription, libraries: ReadonlySet<number>): Overview {
  const hosts = hostsOf(graph.slices, libraries);
  const { hidden, edges } = hideInternals(graph, libraries, hosts);
  const isShown = ({ id, module }: SliceDescription): boolean =>
    hosts[id] === id &&
    (module !== NEST_CORE || graph.bindings.some((each) => each.slice === id && !hidden.has(each.id)));
  const shown = graph.slices.filter(isShown);
  const idOf = (slice: number): number => shown.findIndex(({ id }) => id === hosts[slice]);

  const slices = shown.map((slice, id): SliceDescription => {
    // A package's module imports the app's only to read its options, which the components' own lines show.
    const imports = libraries.has(slice.id)
      ? []
      : slice.imports.filter(({ from }) => graph.slices[from]!.module !== NEST_CORE);
    const parent = slice.parent === null ? null : idOf(slice.parent);
    return { ...slice, id, parent, imports: imports.map((each) => ({ ...each, from: idOf(each.from) })) };
  });
  const bindings = graph.bindings.map((binding) => ({ ...binding, slice: idOf(binding.slice) }));
  return new Overview({ ...graph, slices, bindings, edges }, hidden);
}

/** For each slice, the one that it is shown in. */
function hostsOf(slices: readonly SliceDescription[], libraries: ReadonlySet<number>): number[] {
  const hosts = new Map(slices.filter(({ id }) => !libraries.has(id)).map(({ id }) => [id, id]));
  const firstOfModule = new Map<string, number>();
  // The map grows as it is read, so the app's own imports come before the packages'.
  for (const [importer, host] of hosts) {
    for (const { from } of slices[importer]!.imports.toSorted((one, other) => one.from - other.from)) {
      if (hosts.has(from)) continue;
      const { module } = slices[from]!;
      if (!firstOfModule.has(module)) firstOfModule.set(module, libraries.has(importer) ? host : from);
      hosts.set(from, firstOfModule.get(module)!);
    }
  }
  return slices.map(({ id }) => hosts.get(id) ?? id);
}

function hideInternals(
  { slices, bindings, edges }: GraphDescription,
  libraries: ReadonlySet<number>,
  hosts: readonly number[],
): { hidden: Set<number>; edges: EdgeDescription[] } {
  const isLibrarys = ({ slice }: BindingDescription): boolean => libraries.has(slice);
  const injected = new Set(edges.filter(({ from }) => !isLibrarys(bindings[from]!)).map(({ to }) => to));
  // The set grows as it is read.
  for (const id of injected) {
    if (bindings[id]!.source === 'alias' && bindings[id]!.key === null)
      for (const { from, to } of edges) if (from === id) injected.add(to);
  }
  const isInternal = (binding: BindingDescription): boolean => {
    const { id, slice, token } = binding;
    if (isLibrarys(binding)) return !injected.has(id) || token === 'Reflector';
    const isBareModule = binding.class === slices[slice]!.module && !edges.some(({ from }) => from === id);
    return (isBareModule && !injected.has(id)) || token.startsWith('Symbol(forwardRef(');
  };
  const hidden = new Set(bindings.filter(isInternal).map(({ id }) => id));

  // Each `forFeature([User])` has a UserRepository of its own. The first stands for all.
  const firsts = new Map<string, number>();
  const standIns = new Map<number, number>();
  for (const { id, slice, token } of bindings.filter((each) => isLibrarys(each) && !hidden.has(each.id))) {
    const name = `${hosts[slice]} ${token}`;
    if (firsts.has(name)) standIns.set(id, firsts.get(name)!);
    else firsts.set(name, id);
  }
  return {
    hidden: new Set([...hidden, ...standIns.keys()]),
    edges: edges.map((edge) => ({ ...edge, to: standIns.get(edge.to) ?? edge.to })),
  };
}
