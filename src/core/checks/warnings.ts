import { blueprintOf } from '../classes/blueprint';
import type { Problem } from '../errors/errors';
import type { Graph } from '../graph/graph';
import { unfilledParameters } from '../graph/unfilled-parameters';
import type { Binding, Overridden } from '../modules/binding';
import { toProblem } from '../modules/resolution-path';
import type { SliceNode } from '../modules/slice-node';
import { classWarnings } from './class-warnings';

/** What these slices declare to no effect, or probably by mistake. */
export function findWarnings(graph: Graph, slices: readonly SliceNode[], overridden: Overridden): Problem[] {
  return slices.flatMap((slice) => [
    ...slice.warnings.map((fault) => toProblem(fault)),
    ...slice.bindings.flatMap((binding) => (overridden.has(binding) ? [] : warningsOf(graph, binding))),
  ]);
}

function warningsOf(graph: Graph, declared: Binding): Problem[] {
  const binding = declared.recipe.kind === 'provider' ? declared.recipe.instance : declared;
  const { slice, recipe } = binding;
  if (recipe.kind !== 'class') return [];
  const blueprint = binding.blueprint ?? blueprintOf(recipe.Class);
  const doubtful = unfilledParameters(graph, binding, blueprint).flatMap(({ fault, isCertain }) =>
    isCertain ? [] : fault,
  );
  return [...doubtful, ...classWarnings(binding, blueprint)].map(({ code, summary, fix }) =>
    toProblem({ code, summary, fix, slice }, { binding, parent: undefined }),
  );
}
