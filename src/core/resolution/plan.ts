import type { Graph } from '../graph/graph';
import type { InstanceStore } from '../instances/instance-store';
import type { ScopeStore } from '../instances/scope-store';
import type { ConstructionSite } from '../lifecycle/construction-site';
import type { Binding } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';
import type { Frame } from './frame';

/** How to make one value with no lookup at all: what `SyncResolver` would do, written down. */
export type PlanStep = ConstantStep | WorkStep;

interface ConstantStep {
  readonly kind: 'constant';
  readonly value: unknown;
}

export interface WorkStep {
  /** What is rare, or has hooks to run, has the kind `resolve` and is left to `SyncResolver`. */
  readonly kind: 'class' | 'factory' | 'resolve';
  readonly path: ResolutionPath;
  readonly args: readonly PlanStep[];
  /** Its place in the request scope, if it is kept there. */
  readonly slot: number | undefined;
}

/** What a compiled plan leaves to its app or fork. */
export interface PlanRuntime {
  resolve(path: ResolutionPath, scope: ScopeStore | undefined): unknown;
  /** Takes what a factory made, which may be a promise or have hooks on any call. */
  keep(frame: Frame, made: unknown): void;
  siteOf(binding: Binding, scope: ScopeStore | undefined): ConstructionSite;
}

/** A compiled plan. */
export type Builder = (scope: ScopeStore | undefined) => unknown;

/** Beyond this, code is too long for the engine to optimise, and a deep chain would overflow the stack. */
const MOST_STEPS = 200;

/** The steps that make a verified binding's value, with each singleton that exists as a constant. */
export function planFor(graph: Graph, store: InstanceStore, root: Binding): PlanStep {
  let budget = MOST_STEPS;
  const plan = (binding: Binding | undefined, parent: ResolutionPath | undefined): PlanStep => {
    const existing = binding && store.find(binding, undefined);
    if (existing || !binding) return { kind: 'constant', value: existing?.value };
    const path = { binding, parent };
    const slot = binding.scope === 'request' ? graph.slotOf(binding) : undefined;
    const kind = --budget > 0 && store.hasUsed(binding) ? kindOf(binding) : 'resolve';
    if (kind === 'alias') return plan(binding.links![0], path);
    return { kind, path, slot, args: kind === 'resolve' ? [] : binding.links!.map((link) => plan(link, path)) };
  };
  return plan(root, undefined);
}

export function planNeedsScope(step: PlanStep): boolean {
  return step.kind !== 'constant' && (step.slot !== undefined || step.args.some(planNeedsScope));
}

/** A plan knows nothing of starts, so it holds only in a scope where none is under way. */
export function suitsPlans(scope: ScopeStore | undefined): boolean {
  return scope !== undefined && (scope.lifetime === undefined || scope.lifetime.starting.isEmpty);
}

function kindOf({
  recipe,
  scope,
  starts,
  hasNoHooks,
  blueprint,
  links,
  discovered,
  rules,
}: Binding): WorkStep['kind'] | 'alias' {
  if (recipe.kind === 'alias' || recipe.kind === 'default') return 'alias';
  // What can call back into the container while it is made needs the watch for cycles.
  const callsBack =
    discovered.length > 0 || links!.some((link) => link && ['lazy', 'slice', 'context'].includes(link.recipe.kind));
  if (scope === 'singleton' || starts || callsBack || rules?.after?.length) return 'resolve';
  if (recipe.kind === 'factory') return recipe.entry.dispose ? 'resolve' : 'factory';
  return recipe.kind === 'class' && hasNoHooks && !blueprint!.meetsStandIn ? 'class' : 'resolve';
}
