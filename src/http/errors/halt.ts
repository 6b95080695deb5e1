import { SlicewireError } from '../../index';
import { statusCode, type Status } from '../protocol/status';

/** What `halt` and `redirect` throw. No error handler sees it. */
export class Halt extends SlicewireError {
  constructor(
    readonly status: number,
    readonly body: unknown,
  ) {
    super('HALT', `The request was halted with the status ${status}.`);
  }
}

/**
 * Ends the request at once, by throwing. Text is sent as plain text unless you have set `response.format`.
 *
 * @example
 * if (!request.session.userId) halt(401);
 * halt('conflict', { reason: 'The book is on loan' });
 */
export function halt(status: Status, body?: unknown): never {
  throw new Halt(statusCode(status), body);
}
