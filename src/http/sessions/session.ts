import { HttpError } from '../errors/http-error';
import type { CookieJar } from './cookies';
import type { Sessions } from './options';
import { seal, unseal } from './signed-cookie';

/**
 * What a visitor's session holds, stored as JSON. Add to this interface to give its keys types.
 *
 * @example
 * declare module 'slicewire/http' {
 *   interface Session { userId?: number }
 * }
 */
export interface Session {
  [key: string]: unknown;
}

/**
 * Messages that one request leaves for the next.
 *
 * @example
 * response.flash.notice = 'Saved';
 */
export interface Flash {
  [key: string]: unknown;
}

/**
 * The messages for the next request, with a way to those of this one.
 *
 * @example
 * response.flash.now.alert = 'That did not work';
 */
export interface ResponseFlash extends Flash {
  /** What `request.flash` and the page that is being rendered see. It is not kept for the next request. */
  get now(): Flash;
  set now(message: unknown);
}

/** `now` is hidden, so that it is never saved. Assigning to it makes it an ordinary message. */
export function createResponseFlash(current: () => Flash): ResponseFlash {
  const flash = {} as ResponseFlash;
  const set = (value: unknown): void =>
    void Object.defineProperty(flash, 'now', { value, enumerable: true, writable: true, configurable: true });
  return Object.defineProperty(flash, 'now', { get: current, set, configurable: true });
}

export interface SessionContent {
  data: Session;
  csrf?: string;
}

const EMPTY = JSON.stringify({ data: {} });

/** One request's copy of the session cookie, written back only if it changed. */
export class CookieSession {
  readonly content: SessionContent;
  readonly #sessions: Sessions;
  readonly #received: string;
  readonly #isStale: boolean;

  constructor(sessions: Sessions, cookie: string | undefined) {
    const { json = EMPTY, isStale = false } = unseal(sessions.name, cookie, sessions) ?? {};
    this.content = JSON.parse(json) as SessionContent;
    this.#sessions = sessions;
    this.#received = json;
    this.#isStale = isStale;
  }

  writeTo(jar: CookieJar): void {
    const json = JSON.stringify(this.content);
    if (json === this.#received && !this.#isStale) return;
    if (json === EMPTY) jar.delete(this.#sessions.name);
    else setSigned(jar, this.#sessions.name, json, this.#sessions);
  }
}

/** Flash has a cookie of its own, so that a request can expire it without reading or rewriting the session. */
export function flashCookieName(sessions: Sessions): string {
  return `${sessions.name}.flash`;
}

export function setSigned(jar: CookieJar, name: string, json: string, sessions: Sessions): void {
  try {
    jar.set(name, seal(name, json, sessions));
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    throw new HttpError(413, 'SESSION_TOO_LARGE', `The session is too large. ${error.message}`);
  }
}
