import encodeUrl from 'encodeurl';
import type { Response as ExpressResponse } from 'express';
import { SlicewireError, checkOptions } from '../../index';
import type { ResponseCookies } from '../state/cookies';
import type { Flash, Session } from '../state/session';
import { cacheControlOf, entityTag, failedPrecondition, httpDate } from './caching';
import type { CacheDirectives, Validators } from './caching';
import type { Draft } from './draft';
import { halt } from './halt';
import type { HeaderValue } from './header-text';
import { assertRenderable } from './rendering';
import { statusCode, type Status } from './status';

/**
 * What will be sent once the action and its callbacks are done.
 *
 * @example
 * response.status = 'created';
 * response.body = { id: book.id };
 */
export class Response {
  /** @internal */
  readonly draft: Draft;

  /** @internal */
  constructor(draft: Draft) {
    this.draft = draft;
  }

  get status(): number {
    return this.draft.status ?? this.draft.defaultStatus;
  }

  set status(status: Status) {
    this.draft.status = statusCode(status);
  }

  /** Text, bytes, a stream, or any other value to send as JSON. */
  get body(): unknown {
    return this.draft.body;
  }

  set body(body: unknown) {
    this.draft.setBody(body);
  }

  /** The format that `Accept` chose. Set it to a format's name or to a media type. */
  get format(): string | undefined {
    return (this.draft.chosen ?? this.draft.negotiated)?.format;
  }

  set format(format: string | undefined) {
    this.draft.choose(format);
  }

  /** `undefined` removes a header that middleware has set. */
  get headers(): Record<string, HeaderValue | undefined> {
    return (this.draft.headers ??= {});
  }

  get cookies(): ResponseCookies {
    return this.draft.state.responseCookies;
  }

  get session(): Session {
    return this.draft.state.session;
  }

  /** Starts a new session, as when someone signs in or out. */
  set session(session: Session | null) {
    this.draft.state.session = session;
  }

  /** What the next request finds in `request.flash`. */
  get flash(): Flash {
    return this.draft.state.nextFlash;
  }

  /** Express's response. If `handle` uses it, and sets neither `status` nor `body`, it must also end it. */
  get raw(): ExpressResponse {
    return this.draft.lendRaw();
  }

  /** @internal */
  detach(): void {
    this.draft.detach();
  }

  /** Makes a view give the body, in the response's format, once the running method has returned. */
  render(view: object, input: object = {}): void {
    assertRenderable(view);
    this.draft.pending = { view, input };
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
    const { method, headers } = this.draft.exchange.req;
    const isRead = method === 'GET' || method === 'HEAD';
    const tag = etag === undefined || etag === null ? undefined : entityTag(etag);
    const date = lastModified ? httpDate(lastModified) : undefined;
    // A write is about to make them out of date.
    if (isRead && tag) this.headers['ETag'] = tag;
    if (isRead && date) this.headers['Last-Modified'] = date;
    const status = failedPrecondition(headers, isRead, tag, date);
    if (status === 412) this.draft.dropBodyHeaders();
    if (status) halt(status);
  }
}
