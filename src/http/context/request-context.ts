import type { Socket } from 'node:net';
import type { ErrorRequestHandler, Request as ExpressRequest, Response as ExpressResponse } from 'express';
import { HTTP_REQUEST } from '../../common/http-tokens';
import { NotReadyError, type RequestScope, type Slice, type Token } from '../../index';
import type { ValidationErrors } from '../../validation/index';
import type { Body } from '../input/body';
import type { SetHeaders } from '../options/secure-headers';
import type { SliceOptions } from '../options/web-options';
import { trustedHeader } from '../protocol/header-store';
import { CookieState } from '../sessions/cookie-state';
import type { ActiveRequests } from './active-requests';
import { Request } from './request';
import { RequestLog } from './request-log';
import { Response } from './response';
import { ResponseState } from './response-state';

/**
 * The token of the running request, as Express has it. What injects it needs `scope: 'request'`.
 *
 * @example
 * constructor(@Inject(REQUEST) private request: express.Request) {}
 */
export const REQUEST: unique symbol = HTTP_REQUEST as never;

/** What applies to a request because of where its route was declared. */
export interface RequestConfig {
  readonly slice: Slice;
  readonly options: SliceOptions;
  readonly isDevelopment: boolean;
  /** Sets the secure headers. */
  readonly setHeaders: SetHeaders;
  /** Express's error middleware, innermost first. */
  readonly errorHandlers: readonly ErrorRequestHandler[];
}

const NO_PARAMS: Record<string, string> = Object.freeze({});
const setRequestId = trustedHeader('X-Request-Id');

/**
 * Everything that Slicewire knows about one request. The server creates it, and middleware and every step of the
 * pipeline share it. It lives until the response has closed, all work for it has settled and its scope is disposed.
 */
export class RequestContext {
  /** Kept here, since `stream.pipeline` removes it from `req`. */
  readonly socket: Socket;

  // The router and the pipeline's steps leave their results in these fields, for the steps that follow.
  pathParams = NO_PARAMS;
  body: Body | undefined = undefined;
  /** Whether the format, body and CSRF checks have passed. `@Handles` does not get the errors of those checks. */
  hasPassedChecks = false;
  /** Whether a middleware class or a module's middleware has the request. Its errors are answered as a controller's are. */
  isInNestMiddleware = false;
  /** The outcome of validating an action's params. */
  validation: { readonly valid: boolean; readonly value: unknown; readonly errors: ValidationErrors } | undefined;
  /** The arguments for a controller's method. */
  args: unknown[] | undefined = undefined;
  /** The action or controller. */
  component: object | undefined = undefined;
  /** What Express's `next` does inside an endpoint. No other route follows, so without an error it means 404. */
  leaveRoute: ((context: RequestContext, error: unknown) => void) | undefined = undefined;

  #config: RequestConfig;
  #scope: RequestScope | undefined;
  #log: RequestLog | undefined;
  #logsOnClose = false;
  /** The open response counts as one, and so does each piece of unfinished work. */
  #holds = 0;
  readonly #activeRequests: ActiveRequests | undefined;
  // Created on first use, when routing has settled which slice's options apply.
  #cookieState: CookieState | undefined;
  #responseState: ResponseState | undefined;
  #request: Request | undefined;
  #response: Response | undefined;

  constructor(
    readonly req: ExpressRequest,
    readonly res: ExpressResponse,
    config: RequestConfig,
    activeRequests?: ActiveRequests,
  ) {
    this.socket = req.socket;
    this.#config = config;
    this.#activeRequests = activeRequests;
    // A parent Express app may have waited so long that the client has left.
    if (!res.destroyed) this.#holdUntilClosed();
  }

  get slice(): Slice {
    return this.#config.slice;
  }

  get options(): SliceOptions {
    return this.#config.options;
  }

  get isDevelopment(): boolean {
    return this.#config.isDevelopment;
  }

  get errorHandlers(): readonly ErrorRequestHandler[] {
    return this.#config.errorHandlers;
  }

  /** Only a request that needs a scope has one. */
  get scope(): RequestScope | undefined {
    return this.#scope;
  }

  get cookieState(): CookieState {
    return (this.#cookieState ??= new CookieState(this.req, this.res, this.options));
  }

  get responseState(): ResponseState {
    return (this.#responseState ??= new ResponseState(this.res, this.cookieState, this.options));
  }

  /** The public view of what the client sent. */
  get request(): Request {
    return (this.#request ??= new Request(this));
  }

  /** The public view of what will be sent. */
  get response(): Response {
    return (this.#response ??= new Response(this));
  }

  /** Applies the configuration of the request's route. It is called again if middleware changes the route. */
  configure(config: RequestConfig): void {
    this.#config = config;
    this.#scope &&= this.#scope.in(config.slice);
    this.#logsOnClose = config.options.log;
    if (this.#logsOnClose) setRequestId(this.res, this.#requestLog().id);
    config.setHeaders(this.req, this.res);
  }

  /** Middleware, the endpoint and filters share one scope, which the first to need it opens. */
  openScope(): RequestScope {
    return (this.#scope ??= this.slice.createScope([[REQUEST, this.req]]));
  }

  /** The token's value, from the scope if there is one. It is a promise only if something must load or start first. */
  resolve(token: Token, slice = this.slice): unknown {
    const scope = slice === this.slice ? this.#scope : this.#scope?.in(slice);
    const source = (scope ?? slice) as Pick<Slice, 'get' | 'resolve'>;
    try {
      return source.get(token);
    } catch (error) {
      if (!(error instanceof NotReadyError)) throw error;
      return source.resolve(token);
    }
  }

  logError(error: unknown): void {
    this.#requestLog().error(error);
  }

  /** Leaves out the log line of a request that a parent Express app will answer. */
  skipLogLine(): void {
    this.#logsOnClose = false;
  }

  /** Keeps the scope open, and a closing server waiting, until `release` is called. */
  hold(): void {
    if (this.#holds++ === 0) this.#activeRequests?.add(this);
  }

  release(): void {
    if (--this.#holds > 0) return;
    const scope = this.#scope;
    if (!scope) return this.#activeRequests?.delete(this);
    const done = (): void => this.#activeRequests?.delete(this);
    // Middleware may still call `next` after the client has left, and what follows then needs a scope of its own.
    this.#scope = undefined;
    scope.dispose().then(done, (error) => {
      this.logError(error);
      done();
    });
  }

  holdUntilSettled(work: PromiseLike<unknown>, onError: (error: unknown) => void): void {
    this.hold();
    work.then(
      () => this.release(),
      (error) => {
        onError(error);
        this.release();
      },
    );
  }

  #holdUntilClosed(): void {
    const { req, res } = this;
    this.hold();
    let isOpen = true;
    const onClose = (): void => {
      if (!isOpen) return;
      isOpen = false;
      queuedOn?.off('close', onClose);
      if (this.#logsOnClose) this.#log!.finish(res);
      this.release();
    };
    res.on('close', onClose);
    // With HTTP pipelining, a response that is still queued gets no 'close' event when the connection ends.
    const queuedOn = res.socket ? undefined : req.socket;
    queuedOn?.setMaxListeners(0).on('close', onClose);
  }

  #requestLog(): RequestLog {
    return (this.#log ??= new RequestLog(this.req, this.slice));
  }
}
