import type { Class, Constructor } from '../../../index';
import { HttpException } from '../../errors/http-exception';
import { BadRequestException, bodyOf } from '../../errors/status-exceptions';

/**
 * What a pipe is told of its parameter.
 *
 * @example
 * transform(value: string, { data }: ArgumentMetadata) { return `${data}: ${value}`; }
 */
export interface ArgumentMetadata {
  readonly type: 'body' | 'query' | 'param' | 'custom';
  /** The parameter's type, if the compiler emitted it. */
  readonly metatype?: Class | undefined;
  /** The key given to the decorator. */
  readonly data?: string | undefined;
}

/**
 * Converts or checks an argument, at once or in a promise. It refuses by throwing.
 *
 * @example
 * class Trim implements PipeTransform<string, string> {
 *   transform(value: string) {
 *     return value.trim();
 *   }
 * }
 */
export interface PipeTransform<Value = unknown, Result = unknown> {
  transform(value: Value, metadata: ArgumentMetadata): Result | Promise<Result>;
}

/**
 * What a parameter or `@UsePipes` takes: a pipe, or a class to wire one from.
 *
 * @example
 * const page: Pipe[] = [new DefaultValuePipe(1), ParseIntPipe];
 */
export type Pipe = PipeTransform | Constructor<PipeTransform>;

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
