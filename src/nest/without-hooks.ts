import { LIFECYCLE_HOOKS } from '../common/lifecycle-hooks';

const HOOKS: readonly PropertyKey[] = LIFECYCLE_HOOKS;

/** A proxy that hides a value's lifecycle hooks. Slicewire calls them, and Nest would call them a second time. */
export function withoutHooks(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !HOOKS.some((hook) => hook in value)) return value;
  return new Proxy(value, {
    get(target, name) {
      if (HOOKS.includes(name)) return undefined;
      const member: unknown = Reflect.get(target, name);
      // A method may use private fields, which the proxy lacks.
      const isMethod = typeof member === 'function' && name !== 'constructor' && !Object.hasOwn(target, name);
      return isMethod ? member.bind(target) : member;
    },
    set: (target, name, given) => Reflect.set(target, name, given),
  });
}
