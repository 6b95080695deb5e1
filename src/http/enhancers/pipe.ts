import type { Class, Constructor } from '../../index';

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
