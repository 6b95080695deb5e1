import { blueprintOf } from '../decorators/blueprint';
import type { Problem } from '../errors/errors';
import type { Binding, Replaced } from './binding';
import { classWarnings } from './class-warnings';
import { toProblem } from './fault';
import type { Graph } from './graph';
import type { SliceNode } from './slice-node';
import { unfilledParameters } from './unfilled-parameters';

/** What these slices declare to no effect, or probably by mistake. */
export function findWarnings(graph: Graph, slices: readonly SliceNode[], replaced: Replaced): Problem[] {
  return slices.flatMap((slice) => [
    ...slice.warnings.map((fault) => toProblem(fault)),
    ...slice.bindings.flatMap((binding) => (replaced.has(binding) ? [] : warningsOf(graph, binding))),
  ]);
}

function warningsOf(graph: Graph, declared: Binding): Problem[] {
  const binding = declared.recipe.kind === 'provider' ? declared.recipe.instance : declared;
  const { slice, recipe } = binding;
  if (recipe.kind !== 'class') return [];
  const blueprint = binding.blueprint ?? blueprintOf(recipe.Class);
  const doubtful = unfilledParameters(graph, slice, blueprint).flatMap(({ fault, isCertain }) =>
    isCertain ? [] : fault,
  );
  return [...doubtful, ...classWarnings(binding, blueprint)].map(({ code, summary, fix }) =>
    toProblem({ code, summary, fix, slice }, { binding, parent: undefined }),
  );
}
