import { checkOptions, type Constructor, type Slice } from '../index';
import { Checker } from './checker';
import { Limits, LimitExceeded } from './limits';
import { isRecord } from './nested';
import type { ValidateOptions } from './options';
import { planOf } from './plan';
import { Reader } from './reader';
import { toResult, type Fault, type Validation } from './result';

const OPTIONS = ['slice', 'scope', 'types', 'maxDepth', 'maxFields'];

/**
 * Reads the input into an instance of the class, and checks its class-validator rules. Undeclared fields are dropped.
 * `@Injectable` constraints are wired from the slice.
 *
 * @example
 * const { valid, value, errors } = await validate(NewBook, request.body, slice);
 */
export async function validate<T extends object>(
  Class: Constructor<T>,
  input: unknown,
  sliceOrOptions: Slice | ValidateOptions = {},
): Promise<Validation<T>> {
  return validateAsNeeded(Class, input, optionsOf('validate()', sliceOrOptions));
}

/** As `validate`, but it gives a promise only if a constraint is async, and takes its options on trust. */
export function validateAsNeeded<T extends object>(
  Class: Constructor<T>,
  input: unknown,
  options: ValidateOptions,
): Validation<T> | Promise<Validation<T>> {
  const checker = new Checker(options, true);
  const value = run(Class, input, options, checker);
  if (!checker.isWaiting) return toResult(value, checker.verdicts as Fault[]);
  return Promise.all(checker.verdicts).then((faults) => toResult(value, faults));
}

/**
 * Like `validate`, but synchronous. An async constraint throws `ASYNC_CONSTRAINT`.
 *
 * @example
 * const { valid, value } = validateSync(Paging, { page: '2' }, { types: { page: 'number' } });
 */
export function validateSync<T extends object>(
  Class: Constructor<T>,
  input: unknown,
  sliceOrOptions: Slice | ValidateOptions = {},
): Validation<T> {
  const options = optionsOf('validateSync()', sliceOrOptions);
  const checker = new Checker(options, false);
  return toResult(run(Class, input, options, checker), checker.verdicts as Fault[]);
}

function run<T>(Class: Constructor<T>, input: unknown, options: ValidateOptions, checker: Checker): T {
  const plan = planOf(Class, options.types, options.policy?.groups);
  const limits = new Limits(options);
  const given = input ?? {};
  try {
    if (!isRecord(given)) throw new LimitExceeded('input must be an object');
    const parsed = new Reader(limits, options.policy).read(plan, limits.admit(given, 1), '', 1);
    checker.check(parsed);
    return parsed.instance as T;
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    checker.verdicts.push({ path: '', message: error.message });
    return new Class();
  }
}

function optionsOf(owner: string, given: Slice | ValidateOptions): ValidateOptions {
  if (isSlice(given)) return { slice: given };
  checkOptions(owner, given, OPTIONS, { unrelated: 'warn' });
  return given;
}

function isSlice(given: Slice | ValidateOptions): given is Slice {
  return typeof (given as Slice).resolve === 'function';
}
