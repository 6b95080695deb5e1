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
  const warnings: Problem[] = [];
  for (const slice of slices) {
    for (const fault of slice.warnings) warnings.push(toProblem(fault));
    for (const declared of slice.bindings) if (!overridden.has(declared)) addWarningsOf(graph, declared, warnings);
  }
  return warnings;
}

function addWarningsOf(graph: Graph, declared: Binding, warnings: Problem[]): void {
  const binding = declared.recipe.kind === 'provider' ? declared.recipe.instance : declared;
  const { slice, recipe } = binding;
  if (recipe.kind !== 'class') return;
  const blueprint = binding.blueprint ?? blueprintOf(recipe.Class);
  const unfilled = unfilledParameters(graph, binding, blueprint);
  const advice = classWarnings(binding, blueprint);
  if (unfilled.length + advice.length === 0) return;
  const doubtful = unfilled.filter(({ isCertain }) => !isCertain).map(({ fault }) => fault);
  for (const { code, summary, fix } of [...doubtful, ...advice])
    warnings.push(toProblem({ code, summary, fix, slice }, { binding, parent: undefined }));
}
