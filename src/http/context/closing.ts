import type { RequestContext } from './request-context';

/** A short download need not be lost to a restart. */
const GRACE_MS = 1000;

// Only long responses listen, so that other requests pay nothing.
const listeners = new WeakMap<object, Set<() => void>>();
const closingServers = new WeakSet<object>();

/** Tells a server's long responses to end. */
export function announceClosing(server: object): void {
  closingServers.add(server);
  for (const listener of listeners.get(server) ?? []) listener();
}

/** Calls `listener` once if the app stops, or the server closes, while the response is open. */
export function whenClosing({ res, socket, slice }: RequestContext, listener: () => void): void {
  const server = Object(Reflect.get(socket, 'server')) as object;
  if (closingServers.has(server)) return listener();
  if (socket.destroyed) return;
  const waiting = listeners.get(server) ?? new Set<() => void>();
  let forgetStop: (() => void) | undefined;
  const forget = (): void => {
    waiting.delete(notify);
    forgetStop?.();
    socket.off('close', forget);
  };
  const notify = (): void => {
    if (!waiting.has(notify)) return;
    forget();
    listener();
  };
  listeners.set(server, waiting.add(notify));
  res.once('close', forget);
  // A pipelined response that still waits for its turn is not told when the connection ends.
  if (!res.socket) socket.once('close', forget);
  try {
    forgetStop = slice.app.beforeStop(notify);
  } catch {
    // The app is stopping already.
    notify();
  }
}

/** Gives a response a moment to finish, and then breaks its connection, so that a part is not taken for the whole. */
export function cutOffSoon({ res, socket }: RequestContext): void {
  const timer = setTimeout(() => socket.destroy(), GRACE_MS).unref();
  res.once('close', () => clearTimeout(timer));
}
