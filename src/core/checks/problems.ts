import type { Problem } from '../errors/errors';
import { quote } from '../errors/wording';
import { candidateTokens } from '../graph/candidates';
import type { Graph } from '../graph/graph';
import { linksOf } from '../graph/linker';
import { diagnoseMissing, isForOtherEnvironments } from '../graph/missing';
import { reachable } from '../graph/reachable';
import { withPrefix } from '../graph/visibility';
import type { Binding, Overridden } from '../modules/binding';
import type { Fault } from '../modules/fault';
import { toProblem } from '../modules/resolution-path';
import { bindingsOf, type SliceNode } from '../modules/slice-node';
import type { Token } from '../tokens/tokens';
import { DependencyWalk } from './dependency-walk';

/** Every wiring problem of these slices and of what they need. */
export function checkSlices(graph: Graph, slices: readonly SliceNode[], overridden: Overridden): Problem[] {
  const declared = bindingsOf(slices);
  const clashes = mayClash(graph) ? slices.flatMap((slice) => clashesOf(graph, slice)) : [];
  let walk = inspectAll(graph, [...declared, ...clashes], overridden);
  if (walk.problems.length > 0) {
    // Once more from the outermost consumers, so that each path is whole.
    const all = reachable(graph, declared, (binding) => overridden.has(binding));
    const needed = new Set(all.flatMap((binding) => linksOf(graph, binding)));
    const outermost = declared.filter((binding) => !needed.has(binding));
    walk = inspectAll(graph, [...outermost, ...declared, ...clashes], overridden);
  }
  const unmet = slices.flatMap((slice) => unmetLists(graph, slice));
  const isNew = (fault: Fault): boolean => !walk.faults.some((known) => isSameMistake(known, fault));
  const fresh = unmet.filter(
    (fault, index) => isNew(fault) && !unmet.slice(0, index).some((known) => isSameMistake(known, fault)),
  );
  const declarations = slices.flatMap((slice) => slice.faults);
  return [
    ...declarations.map((fault) => toProblem(fault)),
    ...walk.problems,
    ...fresh.map((fault) => toProblem(fault)),
  ];
}

/** The problems below one binding, for its first use in a prepared app. */
export function checkBinding(graph: Graph, binding: Binding, overridden: Overridden): Problem[] {
  const walk = new DependencyWalk(graph, overridden);
  walk.inspect(binding);
  const { problems, faults } = walk;
  if (faults.length === 0) return problems;
  return [...declarationProblems(faults), ...problems];
}

/** A mistake in a module's declaration is often why a token is missing there. */
export function declarationProblems(faults: readonly Fault[]): Problem[] {
  const slices = new Set(faults.filter(({ token }) => token !== undefined).map(({ slice }) => slice));
  return [...slices].flatMap((slice) => slice.faults.map((fault) => toProblem(fault)));
}

function inspectAll(graph: Graph, bindings: readonly Binding[], overridden: Overridden): DependencyWalk {
  const walk = new DependencyWalk(graph, overridden);
  bindings.forEach((binding) => walk.inspect(binding));
  // The set grows as it is read.
  for (const binding of walk.lazyTargets) walk.inspect(binding);
  return walk;
}

function isSameMistake(one: Fault, other: Fault): boolean {
  return (one.slice === other.slice && one.token === other.token) || (one.fix !== undefined && one.fix === other.fix);
}

/** Two bindings can meet under one name only if two slices bind that token, or a prefix renames one. */
function mayClash({ slices, scanner }: Graph): boolean {
  if (!scanner.isDone || slices.some(({ imports }) => imports.some(({ prefix }) => prefix !== ''))) return true;
  const tokens = new Set<Token>();
  let count = 0;
  for (const { own } of slices) {
    count += own.size;
    own.forEach((_, token) => tokens.add(token));
  }
  return tokens.size < count;
}

/** Tokens that come from two owners. Shared and global tokens clash only when they are used. */
function clashesOf(graph: Graph, slice: SliceNode): Binding[] {
  // In another framework's module, the first import wins.
  if (slice.imports.length < 2 || slice.adapted) return [];
  const clashes: Binding[] = [];
  for (const token of candidateTokens(slice, [], (each) => graph.scanner.possibleTokens(each))) {
    const binding = graph.visibility.importedBy(slice, token);
    if (binding?.recipe.kind === 'clash') clashes.push(binding);
  }
  return clashes;
}

/** Tokens that a module imports, exports or shares, and that are not there. */
function unmetLists(graph: Graph, slice: SliceNode): Fault[] {
  const faults: Fault[] = [];
  const report = (token: Token, listed: Token, preface: string): void => {
    if (isForOtherEnvironments(graph, listed)) return;
    const fault = diagnoseMissing(graph, slice, token);
    faults.push({ ...fault, summary: preface + fault.summary });
  };
  for (const item of slice.imports) {
    for (const token of item.keys?.tokens ?? []) {
      if (!graph.visibility.offered(item, token)) report(withPrefix(token, item.prefix), token, '');
    }
  }
  for (const [verb, { tokens }] of [
    ['exports', slice.exports],
    ['shares', slice.shared],
  ] as const) {
    for (const token of tokens) {
      if (!graph.visibility.find(slice, token)) report(token, token, `${slice.title} ${verb} ${quote(token)}. `);
    }
  }
  return faults;
}
