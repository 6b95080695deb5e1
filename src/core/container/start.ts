import { readField } from '../decorators/construct';
import type { Binding, ProviderRecipe } from '../graph/binding';
import type { Trail } from '../graph/fault';
import type { Container } from './container';
import { leftUnset, startFailed, startTimedOut, stopped } from './failures';
import type { Frame } from './frame';
import { hasHooks, type Held, type Steps } from './held';
import { warnOf } from './lifetime';
import { runHooksOf } from './slice-site';

/** The longest delay that `setTimeout` takes. */
const NO_TIMEOUT = 2 ** 31 - 1;

/** Boxes a new value, and claims its hooks unless another binding answers for them. */
export function hold(container: Container, { binding, args }: Frame, value: unknown): Held {
  const { kind } = binding.recipe;
  const isOurs = kind === 'class' ? !binding.hookless : kind === 'factory' && !args.includes(value);
  if (!isOurs) return { binding, value };
  if (!hasHooks(value)) {
    binding.hookless = kind === 'class';
    return { binding, value };
  }
  if (container.family.claimed.has(value)) return { binding, value };
  container.family.claimed.add(value);
  return { binding, value, hooks: value };
}

/** Whether a factory gave a promise of its own, and not one of its arguments. */
export function isPromised({ binding, args }: Frame, made: unknown): boolean {
  return (
    binding.recipe.kind === 'factory' &&
    typeof (made as PromiseLike<unknown>)?.then === 'function' &&
    !args.includes(made)
  );
}

/** Runs a value's start, once for all who wait, and keeps the value when that is done. */
export function start(asker: Container, frame: Frame, made: unknown, claimed?: Held): Promise<Held> {
  const { binding, scope } = frame;
  const container = binding.starts ? asker : asker.sharing.hostOfDiscovered(binding);
  frame.site?.moveTo(container);
  const lifetime = container.lifetimeOf(scope);
  if (scope) container.openScopes.update(scope, true);
  const steps = runHooksOf(container, binding, scope, () => runSteps(container, frame, made, claimed));
  const outcome = async (): Promise<Held> => {
    try {
      if (lifetime.closed) throw stopped();
      const held = await inTime(container, frame, steps);
      container.keep(held, scope);
      return held;
    } catch (error) {
      // Nobody waits for it now, so a start that succeeds after all is stopped at once.
      void steps.then((late) => lifetime.stop(late)).then(warnOf, () => {});
      throw error;
    }
  };
  const end = (): void => {
    lifetime.starting.delete(binding);
    if (scope) container.openScopes.update(scope);
  };
  const starting = lifetime.track(outcome().finally(end));
  if (binding.scope !== 'transient') lifetime.starting.set(binding, starting);
  return starting;
}

/** Rejects if the work outlasts `startTimeout`. */
export function inTime<T>(container: Container, trail: Trail, work: Promise<T>): Promise<T> {
  const { startTimeout } = container.family;
  if (startTimeout >= NO_TIMEOUT) return work;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const { recipe } = trail.binding;
      // The pending start still uses this instance, so another try needs its own.
      if (recipe.kind === 'provider') container.values.remove((held) => held.binding === recipe.instance);
      reject(startTimedOut(trail, startTimeout));
    }, startTimeout);
    void work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

async function runSteps(container: Container, frame: Frame, made: unknown, claimed?: Held): Promise<Held> {
  const { binding, scope } = frame;
  const { recipe } = binding;
  let held = claimed;
  try {
    held ??= hold(container, frame, isPromised(frame, made) ? await made : made);
    if (recipe.kind === 'class' && recipe.prepares !== undefined) await (made as Steps).prepare?.();
    if (recipe.kind === 'provider') await (made as Steps).start?.();
    await held.hooks?.onModuleInit?.();
  } catch (error) {
    if (held?.hooks) container.family.claimed.delete(held.hooks);
    // The factory did its part, so its value is disposed; the object never started, so it hears no hook.
    if (held && recipe.kind === 'factory')
      warnOf(await container.lifetimeOf(scope).stop({ binding, value: held.value }));
    throw startFailed(frame, error);
  }
  const unset = recipe.kind === 'provider' ? unsetFields(recipe, made as object) : [];
  if (unset.length === 0) return held;
  warnOf(await container.lifetime.stop(held));
  throw leftUnset(binding, unset);
}

function unsetFields({ outputs }: ProviderRecipe, instance: object): string[] {
  return outputs.flatMap(({ recipe }: Binding) =>
    recipe.kind === 'output' && readField(instance, recipe.output.field, recipe.output.access) === undefined
      ? String(recipe.output.field)
      : [],
  );
}
