import type { ServerResponse } from 'node:http';
import { isPromise } from '../../common/is-promise';
import { BODY_HEADER, forbidsStoring, removeBodyHeaders, type ErrorBody } from '../errors/error-response';
import type { FormatOptions } from '../protocol/format-options';
import type { HeaderValue } from '../protocol/header-text';
import { mediaTypesOf, type Representation } from '../protocol/media-types';
import { deferErrors, isStream, release, type BodyStream } from '../protocol/streams';
import type { CookieState } from '../sessions/cookie-state';

/** A view that will be rendered once the running method has returned. */
export interface PendingView {
  readonly view: object;
  readonly input: object;
  readonly layout?: string | false;
  readonly context?: object;
  readonly isStandIn?: boolean;
}

/** The part of a request's context that holds the response until it is sent. Users change it through `Response`. */
export class ResponseState {
  status: number | undefined;
  /** Used unless `status` is set. */
  defaultStatus = 200;
  headers: Record<string, HeaderValue | undefined> | undefined;
  /** The format that `Accept` selected. */
  negotiated: Representation | undefined;
  /** An action's own charset, which wins over the slice's. */
  charset: string | undefined;
  autoRender = true;
  #chosen: Representation | undefined;
  #body: unknown;
  #pendingView: PendingView | undefined;
  #errorPageData: ErrorBody | undefined;
  #rawUses = 0;
  #isDetached = false;
  #areCookiesDone = false;
  /** Every stream that has been the body, since a later one may be reading from an earlier one. */
  #streams: BodyStream[] | undefined;
  readonly #res: ServerResponse;
  readonly #cookies: CookieState;
  readonly #options: FormatOptions;

  constructor(res: ServerResponse, cookies: CookieState, options: FormatOptions) {
    this.#res = res;
    this.#cookies = cookies;
    this.#options = options;
  }

  get body(): unknown {
    return this.#body;
  }

  /** The format that code has set. It wins over `negotiated`. */
  get chosen(): Representation | undefined {
    return this.#chosen;
  }

  get pendingView(): PendingView | undefined {
    return this.#pendingView;
  }

  /** Set while the body is the built-in error page, so that a slice's error view can replace it. */
  get errorPageData(): ErrorBody | undefined {
    return this.#errorPageData;
  }

  get hasUsedRaw(): boolean {
    return this.#rawUses > 0;
  }

  /** Whether the user's code sends the response itself, so that the pipeline must not. */
  get isDetached(): boolean {
    return this.#isDetached || this.#res.headersSent;
  }

  setBody(body: unknown, errorPageData?: ErrorBody): void {
    this.#body = body;
    this.#pendingView = undefined;
    this.#errorPageData = errorPageData;
    if (!isStream(body)) return;
    deferErrors(body);
    (this.#streams ??= []).push(body);
  }

  setView(view: PendingView): void {
    this.#pendingView = view;
  }

  chooseFormat(format: string | undefined): void {
    if (format === undefined) this.#chosen = undefined;
    else if (format === this.negotiated?.format) this.#chosen = this.negotiated;
    else this.#chosen = { format, mediaType: mediaTypesOf(format, this.#options.mediaTypes)[0]! };
  }

  dropBodyHeaders(name = BODY_HEADER): void {
    for (const key in this.headers)
      if (name.test(key) && !forbidsStoring(key, this.headers[key])) delete this.headers[key];
  }

  /** Discards the response that an error has interrupted. */
  reset(status: number): void {
    this.defaultStatus = status;
    this.status = this.#body = this.#chosen = this.#pendingView = undefined;
    this.reattach();
    this.dropBodyHeaders();
    removeBodyHeaders(this.#res);
  }

  /** Runs a user's method. If it uses `response.raw` and sets no status, body or view, it must send the response. */
  detachIfOnlyRawIsUsed(method: () => unknown): unknown {
    const { status, body, pendingView } = this;
    const rawUses = this.#rawUses;
    const decide = (): void => {
      const isUntouched = this.status === status && this.#body === body && this.#pendingView === pendingView;
      if (this.#rawUses > rawUses && isUntouched) this.#isDetached = true;
    };
    const result = method();
    return isPromise(result) ? result.then(decide) : decide();
  }

  /** Notes that the user's code has Express's response. If that code sends it, it still gets the cookies. */
  noteRawUse(log: { logError(error: unknown): void }): void {
    if (this.#rawUses++ > 0) return;
    const res = this.#res;
    const { writeHead } = res;
    res.once('pipe', () => this.detach());
    res.writeHead = ((...args: unknown[]) => {
      try {
        this.writeCookies();
      } catch (error) {
        // The caller may be a stream or a timer, where a throw would end the process.
        log.logError(error);
      }
      return Reflect.apply(writeHead, res, args);
    }) as typeof writeHead;
  }

  /** Leaves sending to the user's code. */
  detach(): void {
    this.#isDetached = true;
  }

  /** Gives sending back to the pipeline, after an error or a halt has interrupted the user's code. */
  reattach(): void {
    this.#isDetached = false;
  }

  /** Adds the `Set-Cookie` headers, including the session's. Only the first call does anything. */
  writeCookies(): void {
    if (this.#areCookiesDone) return;
    this.#areCookiesDone = true;
    this.#cookies.commit();
  }

  /** Keeps a failed request's changes to the cookies and the session from being saved. */
  discardCookies(): void {
    this.#areCookiesDone = true;
  }

  releaseStreams(): void {
    this.#streams?.forEach(release);
  }
}
