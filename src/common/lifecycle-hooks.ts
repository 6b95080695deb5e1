/** The methods that Slicewire calls on a component as the app starts and stops. The names are Nest's. */
export const LIFECYCLE_HOOKS = [
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
] as const;

/** The methods of a `@Provider` class. */
export const PROVIDER_STEPS = ['prepare', 'start', 'stop'] as const;
