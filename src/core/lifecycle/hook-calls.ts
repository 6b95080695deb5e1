import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import { sharedByCopies } from '../errors/copies';
import { lendCallerContexts } from './caller-context';
import { runAt, type ConstructionSite } from './construction-site';

/** A call of a lifecycle hook or an asynchronous factory, which is followed across its awaits. */
export interface HookCall {
  /** Where a `new` in it takes its defaults from. This changes if a fork hands the start to its original. */
  site?: ConstructionSite;
  /** When it began, by `performance.now()`, if that is of interest. */
  readonly since?: number;
  /** The lifetime that cannot end until this call has. */
  readonly awaitedBy: { readonly kind: 'app' | 'scope' };
}

/** Timers and sockets that a hook has made keep this for ever, so it is emptied when the hook ends. */
interface HookContext {
  call: HookCall | undefined;
  outer: HookContext | undefined;
}

const hooks = sharedByCopies('hooks', () => ({ storage: new AsyncLocalStorage<HookContext>(), running: 0 }));

/** Runs work that may be asynchronous. The call lasts until it returns, or until the promise that it gives settles. */
export function runHook<T>(call: HookCall, work: () => T): T {
  const context: HookContext = { call, outer: hooks.storage.getStore() };
  // What belongs to a request scope ends with its caller. Anything else outlives the caller that happened to start it.
  const loan = call.awaitedBy.kind === 'scope' ? undefined : lendCallerContexts(work);
  const end = (): void => {
    loan?.takeBack();
    context.call = context.outer = undefined;
    // AsyncLocalStorage slows every promise while it is on. Turning it on is slow too, so wait for a next hook first.
    if (--hooks.running === 0) void Promise.resolve().then(() => hooks.running === 0 && hooks.storage.disable());
  };
  hooks.running++;
  let result: T | undefined;
  try {
    return (result = hooks.storage.run(context, () => runAt(call.site, loan?.run ?? work)));
  } finally {
    // Only a real promise is watched: calling `then` on a query builder would run its query twice.
    if (types.isPromise(result)) result.then(end, end);
    else end();
  }
}

/** The site of the unfinished hook that the caller is inside, if any. */
export function siteOfEnclosingHook(): ConstructionSite | undefined {
  return innermostContext()?.call?.site;
}

/** Notes the hooks that the caller is inside. The function gives those of them that are unfinished when it is called. */
export function watchEnclosingHooks(): () => HookCall[] {
  const contexts: HookContext[] = [];
  for (let context = innermostContext(); context; context = context.outer) contexts.push(context);
  return () => contexts.flatMap(({ call }) => call ?? []);
}

function innermostContext(): HookContext | undefined {
  return hooks.running > 0 ? hooks.storage.getStore() : undefined;
}
