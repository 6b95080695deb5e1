import { repeatable } from '../../index';
import type { Filter } from './filter';
import type { Guard } from './guard';
import type { Interceptor } from './interceptor';
import type { Pipe } from './pipe';

/** A guard for the whole app, in any module: `{ provide: APP_GUARD, useClass: SignedIn }`. */
export const APP_GUARD = repeatable('APP_GUARD');
/** A pipe for every controller, in any module: `{ provide: APP_PIPE, useClass: Trim }`. */
export const APP_PIPE = repeatable('APP_PIPE');
/** An interceptor for every controller, in any module: `{ provide: APP_INTERCEPTOR, useClass: Envelope }`. */
export const APP_INTERCEPTOR = repeatable('APP_INTERCEPTOR');
/** A filter for the whole app, in any module: `{ provide: APP_FILTER, useClass: ReportErrors }`. */
export const APP_FILTER = repeatable('APP_FILTER');

/** The enhancers, which is Nest's word for the guards, interceptors, pipes and filters around a method. */
export interface EnhancerOptions {
  /** For the controllers and actions of this slice and of those inside it, after the guards from above. */
  readonly guards?: readonly Guard[];
  /** For the controllers of this slice and of those inside it. */
  readonly interceptors?: readonly Interceptor[];
  /** For the same controllers. A `ValidationPipe` replaces the usual check. */
  readonly pipes?: readonly Pipe[];
  /** For the errors of controllers, actions and middleware, and for 404. */
  readonly filters?: readonly Filter[];
}

export type EnhancerKind = keyof EnhancerOptions;

/** What one of a kind is called in messages, and the method that it must have. */
export const ROLES = {
  guards: { noun: 'guard', method: 'canActivate' },
  interceptors: { noun: 'interceptor', method: 'intercept' },
  pipes: { noun: 'pipe', method: 'transform' },
  filters: { noun: 'filter', method: 'catch' },
  middleware: { noun: 'middleware', method: 'use' },
} as const;

export const APP_TOKENS = { guards: APP_GUARD, interceptors: APP_INTERCEPTOR, pipes: APP_PIPE, filters: APP_FILTER };

export const ENHANCER_KINDS = Object.keys(APP_TOKENS) as EnhancerKind[];
