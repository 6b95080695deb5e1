import { SlicewireError, type Class, type Constructor } from '../../index';
import { isHttpException } from '../errors/http-exception';
import * as statusExceptions from '../errors/status-exceptions';
import type { ArgumentsHost } from './execution-context';

/**
 * Answers the errors that its `@Catch` names, through Express's response.
 *
 * @example
 * @Catch(OutOfStock)
 * class SoldOut implements ExceptionFilter {
 *   catch(error: OutOfStock, host: ArgumentsHost) {
 *     host.switchToHttp().getResponse().status(409).json({ title: error.title });
 *   }
 * }
 */
export interface ExceptionFilter<T = unknown> {
  catch(exception: T, host: ArgumentsHost): unknown;
}

/**
 * What `@UseFilters` takes: a filter, or a class to wire one from.
 *
 * @example
 * const usual: Filter[] = [ReportErrors, new SoldOut()];
 */
export type Filter = ExceptionFilter | Constructor<ExceptionFilter>;

/** Nest's own key, so that a filter may have the `@Catch` of either library. */
const CAUGHT = '__filterCatchExceptions__';

/** The method of our `ArgumentsHost` that sends the response that an error would get without filters. */
export const ANSWER_BY_DEFAULT = Symbol('answerByDefault');

/** The errors that a filter takes, with their subclasses: `@Catch(OutOfStock)`. With none, it takes every error. */
export function Catch(...errors: Class[]): ClassDecorator {
  const wrong = errors.findIndex((each) => typeof each !== 'function');
  if (wrong >= 0) {
    const message = `@Catch takes error classes, but found ${String(errors[wrong])}. If it is imported, look for an import cycle.`;
    throw new SlicewireError('INVALID', message);
  }
  return (Class) => Reflect.defineMetadata(CAUGHT, errors, Class.prototype.constructor);
}

/**
 * A filter that gives the usual response. Extend it to report errors, or to change some of them.
 *
 * @example
 * class ReportErrors extends BaseExceptionFilter {
 *   override catch(error: unknown, host: ArgumentsHost) {
 *     report(error);
 *     super.catch(error, host);
 *   }
 * }
 */
export class BaseExceptionFilter<T = unknown> implements ExceptionFilter<T> {
  catch(exception: T, host: ArgumentsHost): void {
    const answer: unknown = Reflect.get(host, ANSWER_BY_DEFAULT);
    if (typeof answer !== 'function')
      throw new SlicewireError('INVALID', 'BaseExceptionFilter needs the host that a request gave to the filter.');
    answer(exception);
  }
}

/** The classes that a filter's `@Catch` names. */
export function caughtBy(FilterClass: object | undefined): Class[] {
  return (FilterClass && Reflect.getMetadata(CAUGHT, FilterClass)) ?? [];
}

/** Whether a filter of this class takes the error. */
export function catches(FilterClass: object | undefined, error: unknown): boolean {
  const caught = caughtBy(FilterClass);
  return caught.length === 0 || caught.some((Caught) => error instanceof Caught || isNamesake(error, Caught));
}

/** Nest's exceptions and ours stand for each other. So does the `Error` of another realm, which Node's have under Jest. */
function isNamesake(error: unknown, { name, prototype }: Class): boolean {
  const isStandard = name === 'HttpException' || name in statusExceptions;
  if (name !== 'Error' && !(isStandard && isHttpException(prototype) && isHttpException(error))) return false;
  for (let level = Object(error); (level = Object.getPrototypeOf(level));) {
    if (level.constructor?.name === name) return true;
  }
  return false;
}
