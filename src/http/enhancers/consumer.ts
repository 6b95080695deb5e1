import type { RequestHandler } from 'express';
import type { Class } from '../../index';
import type { MiddlewareClass } from './middleware';

/**
 * The verbs, with Nest's numbers.
 *
 * @example
 * consumer.apply(Audit).forRoutes({ path: 'books', method: RequestMethod.POST });
 */
export enum RequestMethod {
  GET,
  POST,
  PUT,
  DELETE,
  PATCH,
  ALL,
  OPTIONS,
  HEAD,
  SEARCH,
  PROPFIND,
  PROPPATCH,
  MKCOL,
  COPY,
  MOVE,
  LOCK,
  UNLOCK,
  QUERY,
}

/**
 * Exactly one path, unless it ends in a wildcard, for one verb and perhaps one version.
 *
 * @example
 * const newBook: RouteInfo = { path: 'books', method: RequestMethod.POST };
 */
export interface RouteInfo {
  readonly path: string;
  readonly method: RequestMethod;
  readonly version?: string | symbol | readonly (string | symbol)[];
}

/**
 * What a module's `configure` is given.
 *
 * @example
 * consumer.apply(RequireApiKey).exclude('books/covers').forRoutes(BooksController);
 */
export interface MiddlewareConsumer {
  apply(...middleware: (RequestHandler | MiddlewareClass)[]): MiddlewareConfigProxy;
}

/**
 * What `consumer.apply` gives. It takes effect at `forRoutes`.
 *
 * @example
 * consumer.apply(Audit).forRoutes('books', AuthorsController);
 */
export interface MiddlewareConfigProxy {
  /** Here a text stands for exactly that path, unless it ends in a wildcard. */
  exclude(...routes: (string | RouteInfo | Class)[]): MiddlewareConfigProxy;
  /** Here a text stands for that path and all below it. */
  forRoutes(...routes: (string | RouteInfo | Class)[]): MiddlewareConsumer;
}

/**
 * A module that applies middleware. Its class can inject what its slice sees.
 *
 * @example
 * class BooksModule implements NestModule {
 *   configure(consumer: MiddlewareConsumer) {
 *     consumer.apply(Audit).forRoutes(BooksController);
 *   }
 * }
 */
export interface NestModule {
  configure(consumer: MiddlewareConsumer): unknown;
}
