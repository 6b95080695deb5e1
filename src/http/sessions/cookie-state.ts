import type { IncomingMessage, ServerResponse } from 'node:http';
import { SlicewireError } from '../../index';
import { HttpError } from '../errors/http-error';
import { CookieJar, readCookies, type RequestCookies, type ResponseCookies } from './cookies';
import { csrfTokenFor, isCsrfTokenFor, newCsrfSecret } from './csrf';
import type { CookieStateOptions, Sessions } from './options';
import {
  CookieSession,
  createResponseFlash,
  flashCookieName,
  setSigned,
  type Flash,
  type ResponseFlash,
  type Session,
  type SessionContent,
} from './session';
import { unseal } from './signed-cookie';

/** The values that `callAction` gives in place of real cookies. They make sessions work without a secret. */
export interface CookieSeed {
  readonly session?: Session;
  readonly cookies?: RequestCookies;
  readonly flash?: Flash;
}

type Incoming = Pick<IncomingMessage, 'headers' | 'method'> & { readonly secure?: boolean };
type Outgoing = Pick<ServerResponse, 'appendHeader' | 'headersSent'>;

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE']);

/**
 * The part of a request's context that holds its cookies, session, flash and CSRF token.
 * Each is worked out when it is first used.
 */
export class CookieState {
  readonly #req: Incoming;
  readonly #res: Outgoing | undefined;
  readonly #options: CookieStateOptions;
  #requestCookies: RequestCookies | undefined;
  #responseCookies: CookieJar | undefined;
  #cookieSession: CookieSession | undefined;
  #content: SessionContent | undefined;
  #flash: Flash | undefined;
  #nextFlash: ResponseFlash | undefined;
  #csrfToken: string | undefined;
  #isCommitted = false;

  constructor(req: Incoming, res: Outgoing | undefined, options: CookieStateOptions, seed?: CookieSeed) {
    this.#req = req;
    this.#res = res;
    this.#options = options;
    if (!seed) return;
    this.#requestCookies = seed.cookies;
    this.#content = { data: { ...seed.session } };
    this.#flash = { ...seed.flash };
    this.#nextFlash = createResponseFlash(() => this.flash);
  }

  get requestCookies(): RequestCookies {
    return (this.#requestCookies ??= readCookies(this.#req.headers.cookie));
  }

  get responseCookies(): ResponseCookies {
    return (this.#responseCookies ??= new CookieJar(this.#options.cookies, this.#req.secure === true));
  }

  get session(): Session {
    return this.#sessionContent().data;
  }

  /** Starts a new session, in which earlier CSRF tokens are void. */
  set session(data: Session | null) {
    const content = this.#sessionContent();
    content.data = data ?? {};
    content.csrf = this.#csrfToken = undefined;
  }

  get flash(): Flash {
    if (this.#flash) return this.#flash;
    const sessions = this.#sessions();
    const name = flashCookieName(sessions);
    return (this.#flash = JSON.parse(unseal(name, this.requestCookies[name], sessions)?.json ?? '{}') as Flash);
  }

  get nextFlash(): ResponseFlash {
    if (!this.#nextFlash) this.#sessions();
    return (this.#nextFlash ??= createResponseFlash(() => this.flash));
  }

  get csrfToken(): string {
    return (this.#csrfToken ??= csrfTokenFor((this.#sessionContent().csrf ??= newCsrfSecret())));
  }

  /** Throws a 403 unless the verb is safe, sessions are off, or the request has a token of this session. */
  verifyCsrf(fields: unknown): void {
    if (!this.#options.sessions || SAFE_METHODS.has(this.#req.method ?? 'GET')) return;
    const secret = this.#sessionContent().csrf;
    const tokens = [(fields as { _csrf?: unknown } | undefined)?._csrf, this.#req.headers['x-csrf-token']];
    if (secret && tokens.some((token) => isCsrfTokenFor(secret, token))) return;
    const message = tokens.some(Boolean)
      ? 'The CSRF token does not belong to this session. Reload the page and try again.'
      : 'The CSRF token is missing. Send it in the _csrf field or the X-CSRF-Token header.';
    throw new HttpError(403, 'INVALID_CSRF_TOKEN', message);
  }

  /** Adds Set-Cookie, once. If it throws it has added nothing, so the client keeps the session it had. */
  commit(): void {
    if (this.#isCommitted) return;
    this.#isCommitted = true;
    const { sessions } = this.#options;
    if (!sessions && !this.#responseCookies) return;
    const lines = [...(this.#responseCookies?.lines() ?? []), ...(sessions ? this.#sessionLines(sessions) : [])];
    if (lines.length > 0 && this.#res && !this.#res.headersSent) this.#res.appendHeader('Set-Cookie', lines);
  }

  #sessionLines(sessions: Sessions): string[] {
    const flashName = flashCookieName(sessions);
    const hadFlash = this.#req.headers.cookie?.includes(`${flashName}=`);
    if (!this.#cookieSession && !this.#nextFlash && !hadFlash) return [];
    const jar = new CookieJar(sessions.cookie, this.#req.secure === true);
    this.#cookieSession?.writeTo(jar);
    const flash = JSON.stringify(this.#nextFlash ?? {});
    if (flash !== '{}') setSigned(jar, flashName, flash, sessions);
    else if (hadFlash) jar.delete(flashName);
    return jar.lines();
  }

  #sessionContent(): SessionContent {
    if (this.#content) return this.#content;
    const sessions = this.#sessions();
    this.#cookieSession = new CookieSession(sessions, this.requestCookies[sessions.name]);
    return (this.#content = this.#cookieSession.content);
  }

  #sessions(): Sessions {
    if (this.#options.sessions) return this.#options.sessions;
    const message = 'Sessions, flash and CSRF tokens are off. Turn them on with web({ sessions: { secret } }).';
    throw new SlicewireError('NO_SESSIONS', message);
  }
}
