import type { Binding } from '../graph/binding';
import type { Trail } from '../graph/fault';
import type { Container } from './container';

/** How to make one value with no lookup at all: what `buildNow` would do, written down. */
export type Step = Constant | Work;

interface Constant {
  readonly kind: 'constant';
  readonly value: unknown;
}

export interface Work {
  /** What is rare, or has hooks to run, is left to `buildNow`. */
  readonly kind: 'class' | 'factory' | 'interpret';
  readonly trail: Trail;
  readonly args: readonly Step[];
  /** Its place in the request scope, if it is kept there. */
  readonly slot: number | undefined;
}

/** Beyond this, code is too long for the engine to optimise, and a deep chain would overflow the stack. */
const MOST_STEPS = 200;

/** The steps that make a checked binding's value, with each singleton that exists as a constant. */
export function planFor(container: Container, root: Binding): Step {
  let budget = MOST_STEPS;
  const plan = (binding: Binding | undefined, parent: Trail | undefined): Step => {
    const held = binding && container.held(binding, undefined);
    if (held || !binding) return { kind: 'constant', value: held?.value };
    const trail = { binding, parent };
    const slot = binding.scope === 'request' ? container.graph.slotOf(binding) : undefined;
    const kind = --budget > 0 && container.hasUsed(binding) ? kindOf(binding) : 'interpret';
    if (kind === 'alias') return plan(binding.links![0], trail);
    return { kind, trail, slot, args: kind === 'interpret' ? [] : binding.links!.map((link) => plan(link, trail)) };
  };
  return plan(root, undefined);
}

function kindOf({ recipe, scope, starts, hookless, blueprint, links, discovered }: Binding): Work['kind'] | 'alias' {
  if (recipe.kind === 'alias' || recipe.kind === 'default') return 'alias';
  // What can call back into the container while it is made needs the watch for cycles.
  const callsBack = links!.some((link) => link?.recipe.kind === 'lazy' || link?.recipe.kind === 'slice');
  if (scope === 'singleton' || starts || callsBack || discovered) return 'interpret';
  if (recipe.kind === 'factory') return recipe.entry.dispose ? 'interpret' : 'factory';
  return recipe.kind === 'class' && hookless && !blueprint!.meetsStandIn ? 'class' : 'interpret';
}
