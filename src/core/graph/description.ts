import { plain } from '../errors/wording';
import type { Binding, Overridden } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Scope } from '../tokens/scope';
import type { Token } from '../tokens/tokens';
import type { Graph } from './graph';
import { linksOf, uninjectedCount } from './linker';

/**
 * An app's wiring as JSON-ready data. Slices and bindings refer to each other by `id`, their index in its list.
 *
 * @example
 * const { slices, bindings, edges } = app.graph();
 */
export interface GraphDescription {
  readonly env: string;
  readonly slices: SliceDescription[];
  /** The names of slices that `options.slices` left out. */
  readonly leftOut: string[];
  readonly bindings: BindingDescription[];
  readonly edges: EdgeDescription[];
}

/**
 * One slice of `app.graph()`.
 *
 * @example
 * const globals = app.graph().slices.filter((slice) => slice.global);
 */
export interface SliceDescription {
  readonly id: number;
  readonly name: string;
  readonly module: string;
  readonly parent: number | null;
  readonly global: boolean;
  readonly imports: { readonly from: number; readonly keys: string[] | null; readonly as: string | null }[];
  readonly exports: string[];
  readonly shared: string[];
  /** Each key that it sees, and the `id` of the binding behind it. */
  readonly keys: Record<string, number>;
}

/**
 * One token of `app.graph()`, and where its value comes from.
 *
 * @example
 * const factories = app.graph().bindings.filter(({ source }) => source === 'factory');
 */
export interface BindingDescription {
  readonly id: number;
  readonly slice: number;
  /** Its key if it has one, else the name of its class or symbol. */
  readonly token: string;
  readonly key: string | null;
  readonly class: string | null;
  /** The field of the provider that an output comes from. */
  readonly field: string | null;
  /** An alias has none of its own. */
  readonly scope: Scope | null;
  readonly source: 'class' | 'factory' | 'value' | 'alias' | 'supplied' | 'provider' | 'output' | 'broken';
  readonly overridden: boolean;
}

/**
 * `from` depends on `to`.
 *
 * @example
 * const dependents = app.graph().edges.filter(({ to }) => to === binding.id);
 */
export interface EdgeDescription {
  readonly from: number;
  readonly to: number;
  readonly kind: 'direct' | 'lazy' | 'all';
}

export function describeGraph(graph: Graph, replaced: Overridden): GraphDescription {
  for (const slice of graph.slices) graph.scanner.folderOf(slice)?.loadWaiting();
  const sliceIds = new Map(graph.slices.map((slice, id) => [slice, id]));
  const bindings = graph.slices.flatMap((slice) => slice.bindings);
  const ids = new Map<Binding | undefined, number>(bindings.map((binding, id) => [binding, id]));
  return {
    env: graph.env,
    slices: graph.slices.map((slice) => ({ ...describeSlice(slice, sliceIds), keys: visibleKeys(graph, slice, ids) })),
    leftOut: graph.leftOut.map(({ name }) => name),
    bindings: bindings.map((binding, id) => ({
      id,
      slice: sliceIds.get(binding.slice)!,
      ...describeBinding(binding),
      overridden: replaced.has(binding),
    })),
    edges: bindings.flatMap((binding, from) =>
      targetsOf(graph, binding, 'direct').flatMap(([target, kind]) =>
        ids.has(target) ? { from, to: ids.get(target)!, kind } : [],
      ),
    ),
  };
}

function describeSlice(slice: SliceNode, ids: ReadonlyMap<SliceNode, number>): Omit<SliceDescription, 'keys'> {
  return {
    id: ids.get(slice)!,
    name: slice.name,
    module: slice.title,
    parent: slice.parent ? ids.get(slice.parent)! : null,
    global: slice.global,
    imports: slice.imports.map(({ source, keys, prefix }) => ({
      from: ids.get(source)!,
      keys: keys ? [...keys.tokens].map(nameOf) : null,
      as: prefix ? prefix.slice(0, -1) : null,
    })),
    exports: [...[...slice.exports.tokens].map(nameOf), ...slice.reexports.map(({ source }) => source.title)],
    shared: [...slice.shared.tokens].map(nameOf),
  };
}

function visibleKeys(
  graph: Graph,
  slice: SliceNode,
  ids: ReadonlyMap<Binding | undefined, number>,
): Record<string, number> {
  const pairs = graph.keys(slice).map((key) => [key, ids.get(graph.find(slice, key))] as const);
  return Object.fromEntries(pairs.filter((pair): pair is [string, number] => pair[1] !== undefined));
}

function describeBinding({
  key,
  token,
  recipe,
  scope,
}: Binding): Omit<BindingDescription, 'id' | 'slice' | 'overridden'> {
  return {
    token: nameOf(key ?? token),
    key: key ?? (typeof token === 'string' ? token : null),
    class: recipe.kind === 'class' ? plain(recipe.Class) : recipe.kind === 'provider' ? plain(token) : null,
    field: recipe.kind === 'output' && typeof recipe.output.field === 'string' ? recipe.output.field : null,
    scope: recipe.kind === 'alias' ? null : scope,
    source: recipe.kind as BindingDescription['source'],
  };
}

/** The declared bindings that one depends on, looking through those that the graph made itself. */
function targetsOf(
  graph: Graph,
  binding: Binding,
  kind: EdgeDescription['kind'],
): [Binding | undefined, EdgeDescription['kind']][] {
  const links = linksOf(graph, binding);
  return links.slice(0, links.length - uninjectedCount(binding)).flatMap((link) => {
    if (link?.recipe.kind === 'lazy') return [[link.recipe.target, 'lazy']];
    if (link?.recipe.kind === 'all') return targetsOf(graph, link, 'all');
    const isOwnInstance = binding.recipe.kind === 'provider' && binding.recipe.instance === link;
    return isOwnInstance ? targetsOf(graph, link!, kind) : [[link, kind]];
  });
}

function nameOf(token: Token): string {
  return typeof token === 'string' ? token : plain(token);
}
