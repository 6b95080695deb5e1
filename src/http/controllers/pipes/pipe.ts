import type { Pipe } from '../../enhancers/pipe';
import { HttpException } from '../../errors/http-exception';
import { BadRequestException, bodyOf } from '../../errors/status-exceptions';

export type { ArgumentMetadata, Pipe, PipeTransform } from '../../enhancers/pipe';

/**
 * How a pipe refuses a value.
 *
 * @example
 * new ParseIntPipe({ errorHttpStatusCode: 404 });
 */
export interface RefusalOptions<Reason = string> {
  /** 400 by default. */
  readonly errorHttpStatusCode?: number;
  /** Makes what is thrown in place of the usual exception. */
  readonly exceptionFactory?: (reason: Reason) => unknown;
}

export const REFUSAL_OPTIONS = ['errorHttpStatusCode', 'exceptionFactory'];

export function isPipe(candidate: unknown): candidate is Pipe {
  return typeof Object(typeof candidate === 'function' ? candidate.prototype : candidate).transform === 'function';
}

export function refusal(message: string | string[], status = 400): HttpException {
  return status === 400 ? new BadRequestException(message) : new HttpException(bodyOf(status, message), status);
}
