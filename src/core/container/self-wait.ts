import { setImmediate as nextTurn } from 'node:timers/promises';
import { enclosingHooks } from './construction-site';
import { warnOf, type StopFailure } from './lifetime';

/**
 * Starts to stop something, and waits for that. Stopping waits for the hooks that are running, so a hook that awaited
 * it would wait for ever: such a hook is let go, and the stop ends after it. `waitsFor` is given who awaits a hook.
 */
export function awaitStop(
  stop: () => Promise<StopFailure[]>,
  waitsFor: (awaitedBy: object) => boolean,
): Promise<StopFailure[]> {
  const unfinishedHooks = enclosingHooks();
  const isInsideAHook = (): boolean => unfinishedHooks().some(({ awaitedBy }) => waitsFor(awaitedBy));
  if (!isInsideAHook()) return stop();
  const stopping = stop();
  return nextTurn().then(() => {
    // A hook that has ended by now was not awaiting this, so its caller can hear of the real end.
    if (!isInsideAHook()) return stopping;
    void stopping.then(warnOf);
    return [];
  });
}
