import { readField } from '../classes/construct';
import type { Binding, ProviderRecipe } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';
import type { HookClaims } from './hook-claims';
import { isPromisedBy, type Instance, type ProviderSteps } from './instance';
import type { Lifetime } from './lifetime';
import { isPhased } from './phases';
import { leftUnset, startFailed } from './run-time-errors';
import { warnOfStopFailures } from './stop-failures';

/** A value that a constructor or factory has made, and that has yet to start. */
export interface Unstarted {
  readonly path: ResolutionPath;
  readonly args: readonly unknown[];
  /** From a factory, it may be a promise. */
  readonly made: unknown;
  /** When its factory was called, by `performance.now()`. */
  readonly since?: number;
  /** Set if its hooks have been claimed already. */
  readonly instance?: Instance;
}

/** Awaits a factory's promise, a provider's `prepare` or `start`, and `onModuleInit`. */
export async function runStartSteps(unstarted: Unstarted, lifetime: Lifetime, claims: HookClaims): Promise<Instance> {
  const { path, args, made } = unstarted;
  const { binding } = path;
  const { recipe } = binding;
  let { instance } = unstarted;
  try {
    instance ??= claims.claim(binding, args, isPromisedBy(binding, args, made) ? await made : made);
    if (recipe.kind === 'class' && recipe.prepares !== undefined) await (made as ProviderSteps).prepare?.();
    if (recipe.kind === 'provider') await (made as ProviderSteps).start?.();
    if (!isPhased(binding)) await instance.hooks?.onModuleInit?.();
  } catch (error) {
    if (instance) claims.release(instance);
    // The factory did its part, so its value is disposed. The object never started, so none of its hooks is called.
    if (instance && recipe.kind === 'factory')
      warnOfStopFailures(await lifetime.stop({ binding, value: instance.value }));
    throw startFailed(path, error);
  }
  const unset = recipe.kind === 'provider' ? unsetFields(recipe, made as object) : [];
  if (unset.length === 0) return instance;
  warnOfStopFailures(await lifetime.stop(instance));
  throw leftUnset(binding, unset);
}

function unsetFields({ outputs }: ProviderRecipe, provider: object): string[] {
  return outputs.flatMap(({ recipe }: Binding) =>
    recipe.kind === 'output' && readField(provider, recipe.output.field, recipe.output.access) === undefined
      ? String(recipe.output.field)
      : [],
  );
}
