import { setImmediate as nextTurn } from 'node:timers/promises';
import { watchEnclosingHooks } from './hook-calls';
import { warnOfStopFailures, type StopFailure } from './stop-failures';

/**
 * Starts to stop something, and waits for that. Stopping waits for the hooks that are running, so a hook that awaited
 * it would wait for ever: such a hook is let go, and the stop ends after it. `waitsFor` tells whether the stop waits for a lifetime.
 */
export function awaitStop(
  stop: () => Promise<StopFailure[]>,
  waitsFor: (awaitedBy: object) => boolean,
): Promise<StopFailure[]> {
  const unfinishedHooks = watchEnclosingHooks();
  const isInsideAHook = (): boolean => unfinishedHooks().some(({ awaitedBy }) => waitsFor(awaitedBy));
  if (!isInsideAHook()) return stop();
  const stopping = stop();
  return nextTurn().then(() => {
    // A hook that has ended by now was not awaiting this, so its caller can hear of the real end.
    if (!isInsideAHook()) return stopping;
    void stopping.then(warnOfStopFailures);
    return [];
  });
}
