import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import type { Supply } from '../decorators/construct';
import type { Class } from '../decorators/tokens';
import { sharedByCopies } from '../errors/copies';
import { lendCallerContexts } from './caller-context';

// While a container runs a user's constructor, factory or hook, a `new Foo()` in that code takes its defaults from
// that container. This file keeps track of which one it is.

/** The place in an app or fork where a user's code is being run. */
export interface ConstructionSite {
  /** Undefined if the site has no say, and the class takes its defaults as it would anywhere. */
  defaultsFor(Class: Class, scope: object | undefined): Supply | undefined;
}

/** A call of a hook or an asynchronous factory, across its awaits. */
export interface HookCall {
  readonly site?: ConstructionSite;
  readonly scope?: object;
  /** The app, fork or request scope that awaits it. */
  readonly awaitedBy: object;
}

/** Timers and sockets that a hook has made keep this for ever, so it is emptied when the hook ends. */
interface HookContext {
  call: HookCall | undefined;
  outer: HookContext | undefined;
}

/** The site whose code is on the call stack. Compiled code sets it too. */
export const current = sharedByCopies('site', (): { site?: ConstructionSite; scope?: object } => ({
  site: undefined,
  scope: undefined,
}));

const hooks = sharedByCopies('hooks', () => ({ storage: new AsyncLocalStorage<HookContext>(), running: 0 }));

/** The defaults for `new` on a class, if a container is running the code that called it. */
export function ambientDefaultsFor(Class: Class): Supply | undefined {
  if (current.site) return current.site.defaultsFor(Class, current.scope);
  const call = hooks.running > 0 ? hooks.storage.getStore()?.call : undefined;
  return call?.site?.defaultsFor(Class, call.scope);
}

/** Runs synchronous work, such as a constructor, at a site. */
export function runAt<T>(site: ConstructionSite | undefined, scope: object | undefined, work: () => T): T {
  const { site: outerSite, scope: outerScope } = current;
  current.site = site;
  current.scope = scope;
  try {
    return work();
  } finally {
    current.site = outerSite;
    current.scope = outerScope;
  }
}

/** Runs work that may be asynchronous. Its call lasts until it returns, or until the promise that it gives settles. */
export function runHook<T>(call: HookCall, work: () => T): T {
  const context: HookContext = { call, outer: hooks.storage.getStore() };
  // What belongs to a request scope ends with its caller. Anything else outlives the caller that happened to start it.
  const loan = call.scope ? undefined : lendCallerContexts(work);
  const end = (): void => {
    loan?.takeBack();
    context.call = context.outer = undefined;
    // AsyncLocalStorage slows every promise while it is on. Turning it on is slow too, so the next hook gets a chance.
    if (--hooks.running === 0) void Promise.resolve().then(() => hooks.running === 0 && hooks.storage.disable());
  };
  hooks.running++;
  let result: T | undefined;
  try {
    return (result = hooks.storage.run(context, () => runAt(call.site, call.scope, loan?.run ?? work)));
  } finally {
    // Only a real promise is watched: calling `then` on a query builder would run its query twice.
    if (types.isPromise(result)) result.then(end, end);
    else end();
  }
}

/** The unfinished hooks that the caller is inside, innermost first. The function tells which are still unfinished. */
export function enclosingHooks(): () => HookCall[] {
  const contexts: HookContext[] = [];
  for (let each = hooks.running > 0 ? hooks.storage.getStore() : undefined; each; each = each.outer)
    contexts.push(each);
  return () => contexts.flatMap(({ call }) => call ?? []);
}
