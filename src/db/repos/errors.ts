import { SlicewireError, checkOptions } from '../../index';

/**
 * `get` or `update` found no record. Over HTTP it is a 404.
 *
 * @example
 * if (error instanceof RecordNotFound) return err('noSuchBook');
 */
export class RecordNotFound extends SlicewireError {
  readonly status = 404;

  constructor(
    readonly entity: string,
    readonly id: unknown,
  ) {
    super('RECORD_NOT_FOUND', `There is no ${entity} with that id.`);
  }
}

/**
 * A write would repeat a unique value. Over HTTP it is a 409. `fields` is empty if the index cannot be identified.
 *
 * @example
 * if (error instanceof UniqueViolation && error.fields.includes('email')) return err('emailTaken');
 */
export class UniqueViolation extends SlicewireError {
  readonly status = 409;
  readonly expose = true;

  constructor(
    readonly entity: string,
    readonly fields: readonly string[],
    options?: { cause?: unknown },
  ) {
    super('UNIQUE_VIOLATION', `Another ${entity} has the same ${fields.join(' and ') || 'unique value'}.`, options);
    warnOfUnknownOptions(new.target.name, options);
  }
}

/**
 * A write would break a foreign key or a check. Over HTTP it is a 409.
 *
 * @example
 * if (error instanceof ConstraintViolation) return err('authorHasBooks');
 */
export class ConstraintViolation extends SlicewireError {
  readonly status = 409;
  readonly expose = true;

  constructor(
    readonly entity: string,
    readonly kind: 'foreign key' | 'check',
    options?: { cause?: unknown },
  ) {
    super('CONSTRAINT_VIOLATION', `This change to ${entity} would break a ${kind} constraint.`, options);
    warnOfUnknownOptions(new.target.name, options);
  }
}

/**
 * A repo was given something that the database cannot store or compare. Over HTTP it is a 422.
 *
 * @example
 * await books.create({ year: NaN }); // InvalidValue: Book.year must be a whole number …
 */
export class InvalidValue extends SlicewireError {
  readonly status = 422;
  readonly expose = true;

  constructor(message: string, options?: { cause?: unknown }) {
    super('INVALID_VALUE', message, options);
    warnOfUnknownOptions(new.target.name, options);
  }
}

/** With `cause` present, `checkOptions` never throws, which would lose the error that is being made. */
function warnOfUnknownOptions(owner: string, options: object | undefined): void {
  checkOptions(owner, { cause: undefined, ...options }, ['cause'], { unrelated: 'warn' });
}
