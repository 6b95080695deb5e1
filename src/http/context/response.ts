import encodeUrl from 'encodeurl';
import type { Response as ExpressResponse } from 'express';
import { SlicewireError, checkOptions } from '../../index';
import { halt } from '../errors/halt';
import {
  cacheControlOf,
  entityTag,
  failedPrecondition,
  httpDate,
  type CacheDirectives,
  type Validators,
} from '../protocol/caching';
import type { HeaderValue } from '../protocol/header-text';
import { statusCode, type Status } from '../protocol/status';
import type { ResponseCookies } from '../sessions/cookies';
import type { ResponseFlash, Session } from '../sessions/session';
import { assertRenderable } from './render-method';
import type { RequestContext } from './request-context';
import type { ResponseState } from './response-state';

/**
 * The options of `response.render`.
 *
 * @example
 * response.render(this.row, { book }, { layout: false });
 */
export interface ResponseRenderOptions {
  /** Becomes the response's format too. */
  readonly format?: string;
  /** Takes the place of the view's own. */
  readonly layout?: string | false;
  /** Values that are added to the view's context, or replace its own. */
  readonly context?: object;
}

/**
 * What will be sent once the action and its callbacks are done.
 *
 * @example
 * response.status = 'created';
 * response.body = { id: book.id };
 */
export class Response {
  readonly #context: RequestContext;
  readonly #state: ResponseState;

  /** @internal */
  constructor(context: RequestContext) {
    this.#context = context;
    this.#state = context.responseState;
  }

  get status(): number {
    return this.#state.status ?? this.#state.defaultStatus;
  }

  set status(status: Status) {
    this.#state.status = statusCode(status);
  }

  /** Text, bytes, a stream, or any other value to send as JSON. */
  get body(): unknown {
    return this.#state.body;
  }

  set body(body: unknown) {
    this.#state.setBody(body);
  }

  /** The format that `Accept` chose. Set it to a format's name or to a media type. */
  get format(): string | undefined {
    return (this.#state.chosen ?? this.#state.negotiated)?.format;
  }

  set format(format: string | undefined) {
    this.#state.chooseFormat(format);
  }

  /** `undefined` removes a header that middleware has set. */
  get headers(): Record<string, HeaderValue | undefined> {
    return (this.#state.headers ??= {});
  }

  get cookies(): ResponseCookies {
    return this.#context.cookieState.responseCookies;
  }

  get session(): Session {
    return this.#context.cookieState.session;
  }

  /** Starts a new session, as when someone signs in or out. */
  set session(session: Session | null) {
    this.#context.cookieState.session = session;
  }

  /** What the next request finds in `request.flash`. `flash.now` is for this one. */
  get flash(): ResponseFlash {
    return this.#context.cookieState.nextFlash;
  }

  /** Express's response. If `handle` uses it, and sets neither `status` nor `body`, it must also end it. */
  get raw(): ExpressResponse {
    this.#state.noteRawUse(this.#context);
    return this.#context.res;
  }

  /** Makes a view give the body, in the response's format, once the running method has returned. */
  render(view: object, input: object = {}, options: ResponseRenderOptions = {}): void {
    assertRenderable(view);
    checkOptions('response.render()', options, ['format', 'layout', 'context'], { unrelated: 'warn' });
    const { format, layout, context } = options;
    if (format !== undefined) this.format = format;
    this.#state.setView({ view, input, layout, context });
  }

  /** Set it to `false` to keep this one response from rendering the action's view. */
  get autoRender(): boolean {
    return this.#state.autoRender;
  }

  set autoRender(isOn: boolean) {
    this.#state.autoRender = isOn;
  }

  /** Ends the request at once, as `halt` does. */
  redirect(url: string | URL, status: Status = 302): never {
    const code = statusCode(status);
    if (code < 300 || code > 399 || !url) {
      throw new SlicewireError('INVALID', `A redirect needs a URL and a 3xx status, but got '${url}' and ${code}.`);
    }
    this.headers['Location'] = encodeUrl(String(url));
    halt(code);
  }

  cacheControl(directives: CacheDirectives): void {
    this.headers['Cache-Control'] = cacheControlOf(directives);
  }

  /** Sets `Expires`, and `max-age` to match, from a date or a number of seconds. */
  expires(when: number | Date, directives: CacheDirectives = {}): void {
    const now = Date.now();
    const date = typeof when === 'number' ? new Date(now + when * 1000) : when;
    this.headers['Expires'] = httpDate(date);
    this.cacheControl({ ...directives, maxAge: Math.max(0, Math.round((date.getTime() - now) / 1000)) });
  }

  /** States the resource's current version, and halts with 304 or 412 if the request's conditions call for it. */
  fresh(validators: Validators): void {
    checkOptions('response.fresh()', validators, ['etag', 'lastModified'], { unrelated: 'warn' });
    const { etag, lastModified } = validators;
    const { method, headers } = this.#context.req;
    const isRead = method === 'GET' || method === 'HEAD';
    const tag = etag === undefined || etag === null ? undefined : entityTag(etag);
    const date = lastModified ? httpDate(lastModified) : undefined;
    // A write is about to make them out of date.
    if (isRead && tag) this.headers['ETag'] = tag;
    if (isRead && date) this.headers['Last-Modified'] = date;
    const status = failedPrecondition(headers, isRead, tag, date);
    if (status === 412) this.#state.dropBodyHeaders();
    if (status) halt(status);
  }
}
