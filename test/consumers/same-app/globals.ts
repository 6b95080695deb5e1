import type { CanActivate, NestInterceptor, PipeTransform } from './framework.js';

/** What each framework's own start-up code applies to the whole app. */
export interface Globals {
  guards: CanActivate[];
  interceptors: NestInterceptor[];
  pipes: PipeTransform[];
}
