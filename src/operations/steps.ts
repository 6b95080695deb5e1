import { ok, type Err, type Ok, type Result } from 'neverthrow';
import { SlicewireError } from '../index';

/**
 * The value of a successful `Result`. Any other type is a success as it is.
 *
 * @example
 * type User = SuccessOf<Awaited<ReturnType<CreateUser['call']>>>;
 */
export type SuccessOf<R> = R extends Ok<infer Value, unknown> ? Value : R extends Err<unknown, unknown> ? never : R;

/**
 * The union of the failures of a `Result`.
 *
 * @example
 * type Failure = FailureOf<Awaited<ReturnType<CreateUser['call']>>>;
 */
export type FailureOf<R> = R extends Err<unknown, infer Failure> ? Failure : never;

export type Failed = Err<never, unknown>;
export type Steps<This, Yielded, Returned> = (this: This) => AsyncGenerator<Yielded, Returned>;

/** `yield*` on a success yields nothing, so the first thing that the generator yields is the failure. */
export async function runSteps<This extends object>(
  operation: This,
  steps: Steps<This, unknown, unknown>,
): Promise<Result<unknown, unknown>> {
  const generator = typeof steps === 'function' ? steps.call(operation) : undefined;
  if (typeof generator?.next !== 'function') {
    throw invalid(operation, 'must be a generator function. Write: async function* () { … }');
  }
  const { done, value } = await generator.next();
  if (done) return isResult(value) ? value : ok(value);

  // Runs the `finally` blocks. If a step fails in one, that block ends, and the first failure is still the result.
  while (!(await generator.return(undefined)).done);
  if (isResult(value) && value.isErr()) return value;
  throw invalid(operation, 'yielded something that is not a failure. Write `yield*`, with the star, before a Result.');
}

/** Tests by shape, because an ES module imports its own copy of neverthrow, whose classes differ from ours. */
function isResult(value: unknown): value is Result<unknown, unknown> {
  const { isOk, isErr } = (value ?? {}) as Partial<Failed>;
  return typeof isOk === 'function' && typeof isErr === 'function';
}

function invalid(operation: object, fault: string): SlicewireError {
  return new SlicewireError('INVALID_STEP', `The steps of ${operation.constructor.name} ${fault}`);
}
