import { blueprintOf, dependenciesIn, type Blueprint } from '../decorators/blueprint';
import { ownOptionsOf } from '../decorators/component-options';
import { definitionOf } from '../decorators/definitions';
import { placeOf, toDependency, type Dependency } from '../decorators/dependency';
import type { FactoryEntry } from '../decorators/entries';
import type { Class, Token } from '../decorators/tokens';
import { lines, plain, quote } from '../errors/wording';
import { Binding, type Links, type ProviderRecipe } from './binding';
import { nameOf, type Fault } from './fault';
import type { Graph } from './graph';
import { diagnoseMissing } from './missing';
import { findProvider } from './provider-names';
import type { SliceNode } from './slice-node';
import { unfilledParameters } from './unfilled-parameters';

/** The bindings that a binding depends on, looked up once in the slice that owns it. */
export function linksOf(graph: Graph, binding: Binding): Links {
  if (binding.links) return binding.links;
  const faults: Fault[] = [];
  binding.links = link(graph, binding, faults);
  if (faults.length > 0) binding.faults = [...(binding.faults ?? []), ...faults];
  return binding.links;
}

/** Says that something other than a token was given for a dependency of `owner`. */
export function undefinedToken(owner: string, dependency: Dependency): Pick<Fault, 'code' | 'summary' | 'fix'> {
  const { at, given, byType } = dependency;
  const notAClass = byType && 'Its type is no class, or was not emitted: a union or an interface needs @Inject(token).';
  return {
    code: 'UNDEFINED_TOKEN',
    summary: `The token for ${placeOf(at)} of ${owner} is ${quote(given)}.`,
    fix:
      given === undefined
        ? lines(
            notAClass,
            `${byType ? 'Or two files' : 'Two files probably'} import each other. Name the class with forwardRef(() => TheClass).`,
          )
        : 'Give a key, a symbol or a class.',
  };
}

function link(graph: Graph, binding: Binding, faults: Fault[]): Links {
  const { recipe } = binding;
  const follow = (dependency: Dependency | undefined): Binding | undefined =>
    dependency && linkDependency(graph, binding, dependency, faults);
  switch (recipe.kind) {
    case 'class': {
      const blueprint = (binding.blueprint = blueprintOf(recipe.Class));
      blueprint.unknownArguments.forEach((index) => faults.push(unknownArgument(binding.slice, blueprint, index)));
      for (const { fault, isCertain } of unfilledParameters(graph, binding.slice, blueprint)) {
        if (isCertain) faults.push(fault);
      }
      return dependenciesIn(blueprint).map((dependency) => {
        const known = faults.length;
        const link = follow(dependency);
        if (faults.length > known && blueprint.inherited.includes(dependency!))
          faults.push(leftToBase(faults.pop()!, blueprint));
        return link;
      });
    }
    case 'factory':
      return factoryDependencies(recipe.entry).map(follow);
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

/** The position is that of a base's parameter, which the class's own constructor may not have. */
function leftToBase(fault: Fault, { Class, owner }: Blueprint): Fault {
  if (owner?.original!.prototype !== Class.prototype) return fault;
  return { ...fault, summary: `${fault.summary} A base of ${plain(Class)} needs it, since super() does not pass it.` };
}

function factoryDependencies({ inject = [] }: FactoryEntry): Dependency[] {
  return inject.map((item, index) =>
    typeof item === 'object' && item !== null && 'token' in item
      ? toDependency(item.token, index, { optional: item.optional })
      : toDependency(item, index),
  );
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
  if (kind === 'all') return gather(graph, slice, token as string);
  const target = findDependency(graph, slice, token);
  if (!target && !dependency.optional) faults.push({ ...diagnoseMissing(graph, slice, token), at });
  return kind === 'lazy' ? new Binding(slice, token, { kind: 'lazy', target }, 'transient') : target;
}

export function findDependency(graph: Graph, slice: SliceNode, token: Token): Binding | undefined {
  const own = slice.folder ? undefined : slice.own.get(token);
  if (own) return own;
  const isSlice = typeof token === 'function' && definitionOf(token.prototype)?.isSlice;
  return isSlice ? slice.self : graph.find(slice, token);
}

function gather(graph: Graph, slice: SliceNode, prefix: string): Binding {
  const start = prefix.endsWith('.') ? prefix : `${prefix}.`;
  const keys = graph.keys(slice, start);
  const binding = new Binding(
    slice,
    prefix,
    { kind: 'all', names: keys.map((key) => key.slice(start.length)) },
    'transient',
  );
  binding.links = keys.map((key) => graph.find(slice, key));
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
    if (graph.slices.some(({ elsewhere }) => elsewhere.has(earlier))) return [];
    const summary = `Provider ${quote(name)} is to start after ${quote(earlier)}.`;
    faults.push({ code: found.code, slice, summary, fix: found.message });
    return [];
  });
}

function unknownArgument(slice: SliceNode, { Class, owner }: Blueprint, at: number): Fault {
  const emittedTypes = owner!.parameterTypes;
  const isPlainValue = typeof emittedTypes?.[at] === 'function' && (emittedTypes[at] as Class).name !== 'Object';
  const decorated = ownOptionsOf(Class) !== undefined;
  const fix = emittedTypes
    ? lines(
        'Its type is not a class. Add @Inject(token) to it, or give it a default value.',
        isPlainValue &&
          'If it is optional, as in region?: string, add @Optional(): the question mark is lost in compiling.',
        // tsc emits this for a class whose file has not finished loading; SWC for a parameter without a type.
        emittedTypes[at] === undefined &&
          'If it is typed as a class, two files import each other: use @Inject(forwardRef(() => TheClass)).',
      )
    : decorated
      ? 'The compiler emitted no types. Add @Inject(token) to it, or turn on emitDecoratorMetadata.'
      : `Add @Injectable() to ${plain(Class)}, and @Inject(token) to each parameter that is not typed as a class.`;
  return {
    code: 'UNKNOWN_ARGUMENT',
    slice,
    summary: `Nothing says what to pass as ${placeOf(at)} of ${plain(Class)}.`,
    fix,
    at,
  };
}
