import type { Class, Token } from '../../index';
import type { RequestContext } from '../context/request-context';
import type { ErrorAnswer } from '../errors/exception-response';
import type { SliceOptions } from '../options/web-options';
import type { Status } from '../protocol/status';
import type { Enhancers } from './enhancer';
import type { RouteMethod } from './execution-context';

/**
 * An error class and the status that answers it, and its subclasses.
 *
 * @example
 * const missing: HandledError = [RecordNotFound, 'notFound'];
 */
export type HandledError = readonly [error: Class, status: Status];

/** One step of a request. It refuses the request by throwing. If it returns a promise, the next step waits. */
export type Step = (context: RequestContext) => unknown;

/** Describes one route of an action or a controller. `stepsOf` builds the route's steps from it. */
export interface EndpointSpec {
  readonly token: Token;
  /** Where `@Before`, `@After` and `@Handles` are read. */
  readonly Class: Class | undefined;
  /** The other tokens that the steps resolve. */
  readonly tokens?: readonly Token[];
  readonly options: SliceOptions;
  /** These two default to the slice's. */
  readonly formats?: readonly string[];
  readonly csrf?: boolean;
  /** Whether a multipart body stays in the stream, for code such as multer. */
  readonly leavesMultipart?: boolean;
  readonly handles?: readonly HandledError[];
  /** The status of a response that sets none. */
  readonly status?: number;
  /** Sets up Express's request for the guards and the method. */
  readonly prepareRequest?: Step;
  /** The method, and what runs around it. Pipes are listed for their scopes, and `readParams` runs them. */
  readonly enhanced?: RouteMethod & Enhancers;
  /** Sets the declared headers and status, after the guards and before the interceptors. */
  readonly prepareResponse?: Step;
  /** Validates an action's params, or takes a controller's arguments through their pipes. */
  readonly readParams?: Step;
  /** Calls the method of `context.component`, and returns its result. */
  readonly invoke: Step;
  /** Puts a controller's result, which may be an Observable, into the response. An action has no result. */
  readonly respond?: (result: unknown, context: RequestContext) => unknown;
  /** Replaces the default response to an error that no handler took. A status of 500 or more is logged. */
  describeError?(error: unknown, context: RequestContext): ErrorAnswer;
}
