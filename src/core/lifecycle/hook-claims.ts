import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import type { Binding } from '../modules/binding';
import type { Instance, LifecycleHooks } from './instance';

/** Sees to it that an object's hooks run once, even if several bindings give that object. An app's forks share this. */
export class HookClaims {
  readonly #claimed = new WeakSet<object>();

  /** Boxes a value that a binding has made from these arguments, with its hooks unless another binding has them. */
  claim(binding: Binding, args: readonly unknown[], value: unknown): Instance {
    const { kind } = binding.recipe;
    const mayHaveHooks = kind === 'class' ? !binding.hasNoHooks : kind === 'factory' && !args.includes(value);
    if (!mayHaveHooks) return { binding, value };
    if (!hasHooks(value)) {
      if (kind === 'class') binding.noteNoHooks();
      return { binding, value };
    }
    if (this.#claimed.has(value)) return { binding, value };
    this.#claimed.add(value);
    return { binding, value, hooks: value };
  }

  release({ hooks }: Instance): void {
    if (hooks) this.#claimed.delete(hooks);
  }
}

function hasHooks(value: unknown): value is LifecycleHooks {
  if ((typeof value !== 'object' && typeof value !== 'function') || value === null) return false;
  // Most classes come here only once, and a plain property read is slow the first time that it meets a class.
  for (let index = 0; index < LIFECYCLE_HOOKS.length; index++) {
    if (typeof Reflect.get(value, LIFECYCLE_HOOKS[index]!) === 'function') return true;
  }
  return false;
}
