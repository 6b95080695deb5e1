import type { Constructor } from '../../index';
import type { ExecutionContext } from './execution-context';
import type { Subscribable } from './observable';

/**
 * Decides whether a request may reach its method. A false answer is a 403.
 *
 * @example
 * class SignedIn implements CanActivate {
 *   canActivate(context: ExecutionContext) {
 *     return context.switchToHttp().getRequest().headers.authorization !== undefined;
 *   }
 * }
 */
export interface CanActivate {
  canActivate(context: ExecutionContext): boolean | Subscribable<boolean> | Promise<boolean | Subscribable<boolean>>;
}

/**
 * What `@UseGuards` takes: a guard, or a class to wire one from.
 *
 * @example
 * const staffOnly: Guard[] = [SignedIn, new HasRole('staff')];
 */
export type Guard = CanActivate | Constructor<CanActivate>;
