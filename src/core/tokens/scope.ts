/**
 * How long a value lives: one per app, one per consumer, or one per request scope. The names are Nest's.
 *
 * @example
 * @Injectable({ scope: Scope.REQUEST }) // or 'request'
 * class Basket {}
 */
export const Scope = { DEFAULT: 'singleton', TRANSIENT: 'transient', REQUEST: 'request' } as const;
export type Scope = (typeof Scope)[keyof typeof Scope];
