import { blueprintOf, dependenciesIn, withDependencies, type Blueprint } from '../classes/blueprint';
import { canonicalToken, metadataOf, type Field } from '../classes/class-metadata';
import { toDependency, type Dependency } from '../classes/dependency';
import type { BindingAddress, BindingRules } from '../decorators/adapter';
import type { FactoryEntry } from '../decorators/entries';
import { plain, quote } from '../errors/wording';
import { Binding, type Links, type ProviderRecipe } from '../modules/binding';
import type { Fault } from '../modules/fault';
import { nameOf } from '../modules/resolution-path';
import type { SliceNode } from '../modules/slice-node';
import type { Class, Token } from '../tokens/tokens';
import type { Graph } from './graph';
import { diagnoseMissing } from './missing';
import { leftToBase, undefinedToken, unknownArgument } from './parameter-faults';
import { findProvider } from './provider-names';
import { unfilledParameters } from './unfilled-parameters';

/** The bindings that a binding depends on, looked up once in the slice that owns it. */
export function linksOf(graph: Graph, binding: Binding): Links {
  if (binding.links) return binding.links;
  const faults: Fault[] = [];
  const blueprint = binding.recipe.kind === 'class' ? blueprintFor(binding.recipe.Class, binding.rules) : undefined;
  const injected = blueprint ? linkClass(graph, binding, blueprint, faults) : linkOther(graph, binding, faults);
  const links = uninjectedCount(binding) > 0 ? [...injected, ...linkUninjected(graph, binding)] : injected;
  binding.link(links, blueprint);
  for (const fault of faults) binding.addFault(fault);
  return links;
}

/** How many of a binding's links, at the end, come from its rules and are not passed to it. */
export function uninjectedCount({ rules }: Binding): number {
  return rules ? (rules.after?.length ?? 0) + (rules.companions?.length ?? 0) : 0;
}

function linkUninjected(graph: Graph, { slice, rules }: Binding): Links {
  const find = ({ module, token }: BindingAddress): Binding | undefined =>
    graph.slices.find(({ identity }) => identity === module)?.own.get(canonicalToken(token));
  // A companion may well inject this binding, so it is linked as `lazy` would be.
  const lazily = (address: BindingAddress): Binding =>
    new Binding(slice, address.token, { kind: 'lazy', target: find(address) }, 'transient');
  return [...(rules!.after ?? []).map(find), ...(rules!.companions ?? []).map(lazily)];
}

function blueprintFor(Class: Class, rules: BindingRules | undefined): Blueprint {
  if (!rules?.dependencies) return blueprintOf(Class);
  const given = [...rules.dependencies].map(
    ([at, item]) => [at, item === undefined ? undefined : fromInjectItem(item, at)] as const,
  );
  return withDependencies(blueprintOf(Class), new Map(given));
}

function linkClass(graph: Graph, binding: Binding, blueprint: Blueprint, faults: Fault[]): Links {
  for (const index of blueprint.unknownArguments) faults.push(unknownArgument(binding.slice, blueprint, index));
  for (const { fault, isCertain } of unfilledParameters(graph, binding, blueprint)) {
    if (isCertain) faults.push(fault);
  }
  return dependenciesIn(blueprint).map((dependency) => {
    if (!dependency) return undefined;
    const known = faults.length;
    const link = linkDependency(graph, binding, dependency, faults);
    if (faults.length > known && blueprint.inherited.includes(dependency))
      faults.push(leftToBase(faults.pop()!, blueprint));
    return link;
  });
}

function linkOther(graph: Graph, binding: Binding, faults: Fault[]): Links {
  const { recipe } = binding;
  const follow = (dependency: Dependency): Binding | undefined => linkDependency(graph, binding, dependency, faults);
  switch (recipe.kind) {
    case 'factory':
      return (recipe.entry.inject ?? []).map(fromInjectItem).map(follow);
    case 'alias':
      return [follow(toDependency(recipe.target, 0))];
    case 'default':
      return [follow(recipe.dependency)];
    case 'output':
      return [recipe.provider];
    case 'provider':
      return [...earlierProviders(graph, binding, recipe, faults), recipe.instance];
    default:
      return [];
  }
}

/** An item of a factory's `inject`. */
function fromInjectItem(item: NonNullable<FactoryEntry['inject']>[number], at: number | Field): Dependency {
  return typeof item === 'object' && item !== null && 'token' in item
    ? toDependency(item.token, at, { optional: item.optional })
    : toDependency(item, at);
}

function linkDependency(graph: Graph, consumer: Binding, dependency: Dependency, faults: Fault[]): Binding | undefined {
  const { slice, recipe } = consumer;
  const { token, kind } = dependency;
  const at = recipe.kind === 'alias' ? undefined : dependency.at;
  if (token === undefined) {
    const owner = recipe.kind === 'class' ? plain(recipe.Class) : nameOf(consumer);
    faults.push({ ...undefinedToken(owner, dependency), slice, at });
    return undefined;
  }
  if (kind === 'all') return linkAll(graph, slice, token as string);
  const target = findDependency(graph, slice, token);
  if (!target && !dependency.optional) faults.push({ ...diagnoseMissing(graph, slice, token), at });
  return kind === 'lazy' ? new Binding(slice, token, { kind: 'lazy', target }, 'transient') : target;
}

export function findDependency(graph: Graph, slice: SliceNode, token: Token): Binding | undefined {
  const own = graph.scanner.folderOf(slice) ? undefined : slice.own.get(token);
  if (own) return own;
  const builtIn = typeof token === 'function' && metadataOf(token)?.builtIn;
  if (builtIn) return builtIn === 'slice' ? slice.self : slice.context;
  return graph.find(slice, token);
}

function linkAll(graph: Graph, slice: SliceNode, prefix: string): Binding {
  const start = prefix.endsWith('.') ? prefix : `${prefix}.`;
  const keys = graph.keys(slice, start);
  const binding = new Binding(
    slice,
    prefix,
    { kind: 'all', names: keys.map((key) => key.slice(start.length)) },
    'transient',
  );
  binding.link(keys.map((key) => graph.find(slice, key)));
  return binding;
}

function earlierProviders(
  graph: Graph,
  { slice }: Binding,
  { name, after }: ProviderRecipe,
  faults: Fault[],
): Binding[] {
  return after.flatMap((earlier) => {
    const found = findProvider(graph, slice, earlier);
    if (found instanceof Binding) return found;
    // `after` only orders, so a provider that this environment leaves out is nothing to wait for.
    if (graph.slices.some(({ inOtherEnvironments }) => inOtherEnvironments.has(earlier))) return [];
    const summary = `Provider ${quote(name)} is to start after ${quote(earlier)}.`;
    faults.push({ code: found.code, slice, summary, fix: found.message });
    return [];
  });
}
