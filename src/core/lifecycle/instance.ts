import { isPromise } from '../../common/is-promise';
import { LIFECYCLE_HOOKS, PROVIDER_STEPS } from '../../common/lifecycle-hooks';
import type { Binding } from '../modules/binding';

/** A binding's value in a box, so that it can be `undefined`, or a promise that nothing awaits by accident. */
export interface Instance {
  readonly binding: Binding;
  readonly value: unknown;
  /** The value again, if its lifecycle hooks are this binding's to call. */
  readonly hooks?: LifecycleHooks;
}

export type LifecycleHooks = Partial<Record<(typeof LIFECYCLE_HOOKS)[number], () => unknown>>;

export type ProviderSteps = Partial<Record<(typeof PROVIDER_STEPS)[number], () => unknown>>;

/** Whether an instance has a step to run after its start, so that its lifetime must remember it. */
export function hasLaterSteps({ binding: { recipe }, hooks }: Instance): boolean {
  if (recipe.kind === 'provider' || (recipe.kind === 'factory' && recipe.entry.dispose)) return true;
  return hooks !== undefined && LIFECYCLE_HOOKS.some((hook) => hook !== 'onModuleInit' && hooks[hook]);
}

/** Whether a factory gave a promise of its own, and not one of its arguments. */
export function isPromisedBy({ recipe }: Binding, args: readonly unknown[], made: unknown): boolean {
  return recipe.kind === 'factory' && isPromise(made) && !args.includes(made);
}
