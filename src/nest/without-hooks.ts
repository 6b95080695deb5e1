const HOOKS: readonly PropertyKey[] = [
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];

/** Nest calls the hooks of whatever it provides, and Slicewire calls them too. So Nest gets a view that has none. */
export function withoutHooks(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !HOOKS.some((hook) => hook in value)) return value;
  return new Proxy(value, {
    get(target, name) {
      if (HOOKS.includes(name)) return undefined;
      const member: unknown = Reflect.get(target, name);
      // A method may use private fields, which the view lacks.
      const isMethod = typeof member === 'function' && name !== 'constructor' && !Object.hasOwn(target, name);
      return isMethod ? member.bind(target) : member;
    },
    set: (target, name, given) => Reflect.set(target, name, given),
  });
}
