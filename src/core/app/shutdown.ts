import { removeLiveApp } from '../defaults/live-apps';
import { forgetInstances, scopesRelyingOn } from '../instances/stop-dependants';
import { runHook } from '../lifecycle/hook-calls';
import { stopped } from '../lifecycle/run-time-errors';
import { awaitStop } from '../lifecycle/self-wait';
import type { StopFailure } from '../lifecycle/stop-failures';
import type { Container } from './container';

/** Stops one app or fork, once: the steps of `beforeStop`, then open request scopes, then all that it started. */
export class Shutdown {
  readonly #firstSteps = new Set<() => unknown>();
  #stopping: Promise<StopFailure[]> | undefined;

  constructor(private readonly container: Container) {}

  /** Returns the function that takes the step out again. */
  addFirstStep(step: () => unknown): () => void {
    if (this.#stopping) throw stopped();
    const own = (): unknown => step();
    this.#firstSteps.add(own);
    return () => void this.#firstSteps.delete(own);
  }

  /** Only the first call hears of failures. */
  run(): Promise<StopFailure[]> {
    const { lifetimes, sharing } = this.container;
    return awaitStop(
      () => this.#stopping?.then(() => []) ?? (this.#stopping = this.#stop()),
      (lifetime) => lifetime === lifetimes.own || scopesRelyingOn(sharing).some((open) => open.hasLifetime(lifetime)),
    );
  }

  async #stop(): Promise<StopFailure[]> {
    const { lifetimes, sharing, defaults, resolver } = this.container;
    const steps = [...this.#firstSteps];
    const failures = steps.length > 0 ? await runHook({ awaitedBy: lifetimes.own }, () => runTogether(steps)) : [];
    lifetimes.markStopping();
    for (const scopes of scopesRelyingOn(sharing)) failures.push(...(await scopes.closeAll()));
    failures.push(...(await lifetimes.own.close()));
    // A hook may have opened another.
    for (const scopes of scopesRelyingOn(sharing)) failures.push(...(await scopes.closeAll()));
    lifetimes.markStopped();
    forgetInstances(sharing, () => true);
    sharing.leaveOriginal();
    if (removeLiveApp(defaults)) resolver.runningScopes.turnOff();
    return failures;
  }
}

/** The steps begin only after this has returned, by which time the stop is known to be under way. */
async function runTogether(steps: readonly (() => unknown)[]): Promise<StopFailure[]> {
  const results = await Promise.allSettled(steps.map((step) => Promise.resolve().then(step)));
  return results.flatMap((result) => (result.status === 'rejected' ? { error: result.reason } : []));
}
