import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { lazy, type FactoryEntry, type Token } from '../../index';

/** The container looks for these on a factory's result, and must not set off the construction of the other side. */
const HIDDEN: readonly PropertyKey[] = ['then', ...LIFECYCLE_HOOKS];

/** An entry for a proxy of one side of a cycle. It finds the real instance each time that it is used. */
export function cycleProxyEntry(target: Token): FactoryEntry {
  return {
    provide: Symbol(`forwardRef(${typeof target === 'function' ? target.name : String(target)})`),
    scope: 'transient',
    inject: [lazy(target)],
    useFactory: (find: () => object) =>
      createProxy(find, typeof target === 'function' ? target.prototype : Object.prototype),
  };
}

function createProxy(find: () => object, prototype: object): object {
  return new Proxy(Object.create(prototype), {
    get(_, name) {
      if (HIDDEN.includes(name)) return undefined;
      const instance = find();
      const member: unknown = Reflect.get(instance, name);
      // A method may use #private fields, which the proxy lacks.
      const isMethod = typeof member === 'function' && name !== 'constructor' && !Object.hasOwn(instance, name);
      return isMethod ? member.bind(instance) : member;
    },
    set: (_, name, value) => Reflect.set(find(), name, value),
    has: (_, name) => Reflect.has(find(), name),
    ownKeys: () => Reflect.ownKeys(find()),
    getOwnPropertyDescriptor(_, name) {
      const descriptor = Reflect.getOwnPropertyDescriptor(find(), name);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}
