import { err, type Result } from 'neverthrow';
import { Inject, Optional, Slice, SlicewireError } from '../index';
import { runSteps, type Failed, type FailureOf, type Steps, type SuccessOf } from './steps';

interface TransactionOptions {
  /** The name of a gateway other than the default. */
  readonly gateway?: string;
  readonly isolation?: 'READ UNCOMMITTED' | 'READ COMMITTED' | 'REPEATABLE READ' | 'SERIALIZABLE';
}

type Transaction = <T>(work: () => Promise<T>, options?: TransactionOptions) => Promise<T>;
type AnyResult = Result<unknown, unknown>;

// A symbol, so that a subclass is free to have a `slice` of its own.
const SLICE = Symbol('slice');
const TRANSACTION: string = 'db.transaction';

/** The operation whose `onFailure` has seen a failure, so that nested steps do not report it twice. */
const told = new WeakMap<AnyResult, Operation>();

/**
 * Business logic as steps that stop at the first failure.
 *
 * @example
 * @Injectable()
 * class CreateUser extends Operation {
 *   call(input: unknown) {
 *     return this.steps(async function* () {
 *       const attributes = yield* await this.validate(input);
 *       return yield* await this.persist(attributes);
 *     });
 *   }
 * }
 */
export abstract class Operation {
  /** Sees each failure once, after any rollback, and is awaited before the failure is returned. */
  protected onFailure?(error: unknown): unknown;

  /** Runs the steps. `yield*` gives the value of a success, and ends the steps at a failure. */
  protected steps<Yielded extends Failed, Returned>(
    steps: Steps<this, Yielded, Returned>,
  ): Promise<Result<SuccessOf<Returned>, FailureOf<Yielded | Returned>>>;
  protected async steps(steps: Steps<this, unknown, unknown>): Promise<AnyResult> {
    return report(this, await runSteps(this, steps));
  }

  /** As `steps`, in a transaction on the database of this slice. A failure or an exception rolls it back. */
  protected transaction<Yielded extends Failed, Returned>(
    steps: Steps<this, Yielded, Returned>,
    options?: TransactionOptions,
  ): Promise<Result<SuccessOf<Returned>, FailureOf<Yielded | Returned>>>;
  protected async transaction(steps: Steps<this, unknown, unknown>, options?: TransactionOptions): Promise<AnyResult> {
    const transaction = await transactionFor(this);
    return report(this, await transaction(() => runSteps(this, steps), options));
  }
}

// Inject the slice instead of `db.transaction`, so that no database starts before a transaction is opened.
Inject(Slice)(Operation.prototype, SLICE);
Optional()(Operation.prototype, SLICE);

async function report(operation: Operation, result: AnyResult): Promise<AnyResult> {
  if (result.isOk() || told.get(result) === operation) return result;
  await operation['onFailure']?.(result.error);
  // Copy the failure, because a step may return the same constant at every call.
  const failure = err(result.error);
  told.set(failure, operation);
  return failure;
}

function transactionFor(operation: Operation): Promise<Transaction> {
  const slice = Reflect.get(operation, SLICE) as Slice | undefined;
  if (slice?.has(TRANSACTION)) return slice.resolve(TRANSACTION) as Promise<Transaction>;
  const cause = slice
    ? `slice '${slice.name}' has no '${TRANSACTION}'. Import that key, or add database() to its providers.`
    : 'it belongs to no app. Mark it @Injectable(), and prepare or boot the app before you construct it.';
  throw new SlicewireError('NO_DATABASE', `${operation.constructor.name} opens a transaction, but ${cause}`);
}
