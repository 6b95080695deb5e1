import { SlicewireError, checkOptions } from '../../index';

/**
 * A refused request. It is answered with its `status`, and its message is shown to the client.
 *
 * @example
 * throw new HttpError(409, 'SOLD_OUT', 'This book is sold out.');
 */
export class HttpError extends SlicewireError {
  readonly status: number;

  constructor(status: number, code: string, message: string, options?: { cause?: unknown }) {
    super(code, message, options);
    this.status = status;
    if (options) warnOfUnknownOptions(new.target.name, options, ['cause']);
  }
}

/** Never throws, not even for a misspelling: that would lose the error that is being made, and its status. */
export function warnOfUnknownOptions(owner: string, options: object, known: readonly string[]): void {
  if (Object.keys(options).every((name) => known.includes(name))) return;
  // `checkOptions` refuses only a misspelling of an option that is absent.
  const complete = { ...Object.fromEntries(known.map((name) => [name, undefined])), ...options };
  checkOptions(owner, complete, known, { unrelated: 'warn' });
}
