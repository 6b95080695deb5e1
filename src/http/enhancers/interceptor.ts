import type { Constructor } from '../../index';
import type { ExecutionContext } from './execution-context';
import type { Observable } from './observable';

/**
 * The rest of a request, as an interceptor sees it.
 *
 * @example
 * return next.handle().pipe(retry(2));
 */
export interface CallHandler<T = unknown> {
  /** Each subscription runs the later interceptors, the pipes and the method anew. */
  handle(): Observable<T>;
}

/**
 * Runs around a controller's method. The last value of its Observable is the result.
 *
 * @example
 * class Envelope implements NestInterceptor {
 *   intercept(context: ExecutionContext, next: CallHandler) {
 *     return next.handle().pipe(map((data) => ({ data })));
 *   }
 * }
 */
export interface NestInterceptor<T = unknown, Result = unknown> {
  intercept(context: ExecutionContext, next: CallHandler<T>): Observable<Result> | Promise<Observable<Result>>;
}

/**
 * What `@UseInterceptors` takes: an interceptor, or a class to wire one from.
 *
 * @example
 * const usual: Interceptor[] = [Envelope, new Timeout(5000)];
 */
export type Interceptor = NestInterceptor | Constructor<NestInterceptor>;
