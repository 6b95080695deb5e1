import type { IncomingHttpHeaders } from 'node:http';
import type { Request as ExpressRequest } from 'express';
import type { ValidationErrors } from '../../validation/index';
import type { UploadedFiles } from '../input/files';
import { readQuery } from '../input/urlencoded';
import type { RequestCookies } from '../sessions/cookies';
import type { Flash, Session } from '../sessions/session';
import type { RequestContext } from './request-context';

type Fields = Record<string, unknown>;

/**
 * What the client sent. `Params` is the class given to `@Action({ params })`.
 *
 * @example
 * handle(request: Request<ShowParams>, response: Response) { response.body = this.books.get(request.params.id); }
 */
export class Request<Params = Record<string, unknown>> {
  readonly #context: RequestContext;
  #query: Fields | undefined;
  #input: Fields | undefined;

  /** @internal */
  constructor(context: RequestContext) {
    this.#context = context;
  }

  /** `input`, read into the `params` class if there is one. Unless `valid`, any field may be missing. */
  get params(): Params {
    const { validation } = this.#context;
    return (validation ? validation.value : this.input) as Params;
  }

  get valid(): boolean {
    return this.#context.validation?.valid ?? true;
  }

  /** Messages by dotted path. */
  get errors(): ValidationErrors {
    return this.#context.validation?.errors ?? {};
  }

  /** The values as sent: the path's over the body's over the query's. */
  get input(): Record<string, unknown> {
    if (this.#input) return this.#input;
    const { body, query } = this;
    const fields = typeof body === 'object' && !Array.isArray(body) && !ArrayBuffer.isView(body) ? body : undefined;
    // One spread is a quick copy, and a second is far slower.
    const sent = Object.keys(query).length === 0 ? { ...fields } : { ...query, ...fields };
    return (this.#input = Object.assign(sent, this.#context.pathParams));
  }

  get query(): Record<string, unknown> {
    return (this.#query ??= readQuery(this.raw.url, this.#context.options.limits));
  }

  /** The parsed body alone, which in JSON may be a list. */
  get body(): unknown {
    return this.#context.body?.fields;
  }

  get files(): UploadedFiles {
    return this.#context.body?.files ?? {};
  }

  /** By lower-case name. */
  get headers(): IncomingHttpHeaders {
    return this.raw.headers;
  }

  get cookies(): RequestCookies {
    return this.#context.cookieState.requestCookies;
  }

  get session(): Session {
    return this.#context.cookieState.session;
  }

  /** What the request before this one put in `response.flash`. */
  get flash(): Flash {
    return this.#context.cookieState.flash;
  }

  /** The value for a form's `_csrf` field, or for the `X-CSRF-Token` header. */
  get csrfToken(): string {
    return this.#context.cookieState.csrfToken;
  }

  get method(): string {
    return this.raw.method;
  }

  /** The whole path as sent, without the query. */
  get path(): string {
    const url = this.raw.originalUrl ?? this.raw.url;
    return url.replace(/^\w+:\/\/[^/?]*/, '').split('?', 1)[0] || '/';
  }

  get xhr(): boolean {
    return String(this.headers['x-requested-with']).toLowerCase() === 'xmlhttprequest';
  }

  /** Express's request. */
  get raw(): ExpressRequest {
    return this.#context.req;
  }
}
