import type { Request, Response } from 'express';
import type { Class, Constructor } from '../../index';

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
  canActivate(context: ExecutionContext): boolean | Promise<boolean>;
}

/**
 * What `@UseGuards` takes: a guard, or a class to wire one from.
 *
 * @example
 * const staffOnly: Guard[] = [SignedIn, new HasRole('staff')];
 */
export type Guard = CanActivate | Constructor<CanActivate>;

/** Express's request and response. State a type to reach what your middleware adds: `getRequest<Request & Auth>()`. */
export interface HttpArgumentsHost {
  getRequest<T = Request>(): T;
  getResponse<T = Response>(): T;
}

/**
 * What a guard or a parameter decorator knows of a request and of the method that will answer it.
 *
 * @example
 * const { headers } = context.switchToHttp().getRequest();
 */
export interface ExecutionContext {
  switchToHttp(): HttpArgumentsHost;
  getClass<T = unknown>(): Class<T>;
  getHandler(): (...args: never[]) => unknown;
  getType(): 'http';
}

/** Shows a request to guards and parameter decorators through Nest's interface. */
export class HttpExecutionContext implements ExecutionContext, HttpArgumentsHost {
  constructor(
    private readonly handler: { readonly Class: Class; readonly name: string | symbol },
    private readonly context: { readonly req: Request; readonly res: Response },
  ) {}

  switchToHttp(): HttpArgumentsHost {
    return this;
  }

  getRequest<T>(): T {
    return this.context.req as T;
  }

  getResponse<T>(): T {
    return this.context.res as T;
  }

  getClass<T>(): Class<T> {
    return this.handler.Class as Class<T>;
  }

  getHandler(): (...args: never[]) => unknown {
    return this.handler.Class.prototype[this.handler.name];
  }

  getType(): 'http' {
    return 'http';
  }
}
