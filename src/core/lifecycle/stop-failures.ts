import { lines, reasonOf } from '../errors/wording';
import type { Binding } from '../modules/binding';
import { nameOf } from '../modules/resolution-path';

/** A step of stopping that threw. */
export interface StopFailure {
  /** None for a step of `beforeStop`. */
  readonly binding?: Binding;
  readonly error: unknown;
}

export function throwStopFailures(failures: readonly StopFailure[]): void {
  if (failures.length === 0) return;
  const errors = failures.map(({ error }) => error);
  throw Object.assign(new AggregateError(errors, describeFailures(failures)), { code: 'STOP_FAILED' });
}

/** For failures that have no caller left to receive them. */
export function warnOfStopFailures(failures: readonly StopFailure[]): void {
  if (failures.length > 0) process.emitWarning(describeFailures(failures), { code: 'STOP_FAILED' });
}

function describeFailures(failures: readonly StopFailure[]): string {
  return lines(
    ...failures.map(
      ({ binding, error }) => `Stopping ${binding ? nameOf(binding) : 'the app'} failed: ${reasonOf(error)}`,
    ),
  );
}
