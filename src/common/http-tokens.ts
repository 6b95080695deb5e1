// Tokens that slicewire/http and slicewire/nest both use. Each bundle has a copy of this file, so they are registered symbols.

/** Express's request, in a request scope. */
export const HTTP_REQUEST: unique symbol = Symbol.for('REQUEST');

/** What the nearest `web()` was given. */
export const HTTP_OPTIONS: unique symbol = Symbol.for('web.options');

/** An app that has this is booted before its first request. Nest's modules count on every provider having been built. */
export const NEEDS_BOOT: unique symbol = Symbol.for('slicewire.needsBoot');

/** The token of a `NestBridge`, in an app that `fromNest` has made. */
export const NEST_BRIDGE: unique symbol = Symbol.for('slicewire.nestBridge');

/** What slicewire/http needs to know of Nest's modules, which it cannot load or read itself. */
export interface NestBridge {
  /** The exports of `@nestjs/common`. */
  readonly common: Readonly<Record<string, unknown>>;
  /** The paths that `RouterModule` gives, by module class. */
  readonly paths: ReadonlyMap<unknown, string>;
  /** What each of Nest's module classes lists in `controllers`. */
  readonly controllers: ReadonlyMap<unknown, readonly unknown[]>;
}
