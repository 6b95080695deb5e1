import type { NextFunction, Request, Response } from 'express';

/** Express's request and response. State a type to reach what your middleware adds: `getRequest<Request & Auth>()`. */
export interface HttpArgumentsHost {
  getRequest<T = Request>(): T;
  getResponse<T = Response>(): T;
  getNext<T = NextFunction>(): T;
}

/**
 * What a filter knows of a request. Its arguments are Express's request, response and `next`.
 *
 * @example
 * host.switchToHttp().getResponse().status(409).json({ reason: 'On loan' });
 */
export interface ArgumentsHost {
  switchToHttp(): HttpArgumentsHost;
  getType<Type extends string = 'http'>(): Type;
  getArgs<T extends unknown[] = [Request, Response, NextFunction]>(): T;
  getArgByIndex<T = unknown>(index: number): T;
  /** For code that also serves Nest's other transports. As in Nest, it gives the same arguments under other names. */
  switchToRpc(): { getData<T = unknown>(): T; getContext<T = unknown>(): T };
  switchToWs(): { getClient<T = unknown>(): T; getData<T = unknown>(): T; getPattern(): string };
}

/**
 * What a guard, an interceptor or a parameter decorator knows of a request and of the method that will answer it.
 *
 * @example
 * const { headers } = context.switchToHttp().getRequest();
 */
export interface ExecutionContext extends ArgumentsHost {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as Nest's type, so that its guards fit our decorators
  getClass<T = unknown>(): new (...args: any[]) => T;
  getHandler(): (...args: never[]) => unknown;
}
