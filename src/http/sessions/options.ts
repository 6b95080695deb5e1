import Keygrip from 'keygrip';
import { SlicewireError, checkOptions } from '../../index';
import { cookieLine, type CookieOptions } from './cookies';

/**
 * Turns on sessions, kept in a signed cookie, and with them flash and CSRF checks.
 *
 * @example
 * web({ sessions: { secret: [newSecret, oldSecret], maxAge: 14 * 24 * 60 * 60 } });
 */
export interface SessionOptions extends Omit<CookieOptions, 'expires' | 'maxAge'> {
  /** At least 32 characters. Of several, the first signs and all are accepted. */
  secret: string | readonly string[];
  /** The cookie's name, `session` unless set. */
  name?: string;
  /** Seconds that a session lasts after its last change. Unless set, it lasts until the browser closes. */
  maxAge?: number;
}

export interface Sessions {
  readonly name: string;
  readonly cookie: CookieOptions;
  readonly signer: { sign(text: string): string; index(text: string, signature: string): number };
}

export interface CookieStateOptions {
  readonly cookies: CookieOptions;
  readonly sessions: Sessions | undefined;
}

const SHORTEST_SECRET = 32;
const ATTRIBUTES = ['domain', 'path', 'maxAge', 'httpOnly', 'secure', 'sameSite', 'partitioned'];

export function resolveCookies(options: CookieOptions = {}): CookieOptions {
  checkOptions('cookies', options, [...ATTRIBUTES, 'expires']);
  return checked('cookies', 'name', options);
}

/** A session's cookie has its own attributes, so that loosening those of other cookies cannot expose it. */
export function resolveSessions(options: SessionOptions | false | undefined): Sessions | undefined {
  if (!options) return undefined;
  checkOptions('sessions', options, ['secret', 'name', ...ATTRIBUTES]);
  const { secret, name = 'session', ...cookie } = options;
  const secrets = [secret].flat();
  if (secrets.length === 0 || secrets.some((each) => typeof each !== 'string' || each.length < SHORTEST_SECRET)) {
    const message = `sessions.secret must have at least ${SHORTEST_SECRET} characters. Make one with: openssl rand -hex 32`;
    throw new SlicewireError('INVALID', message);
  }
  if (cookie.maxAge !== undefined && !(cookie.maxAge > 0)) {
    throw new SlicewireError('INVALID', `sessions.maxAge must be a positive number of seconds, not ${cookie.maxAge}.`);
  }
  return { name, cookie: checked('sessions', name, cookie), signer: new Keygrip(secrets, 'sha256') };
}

function checked(option: string, name: string, cookie: CookieOptions): CookieOptions {
  try {
    cookieLine(name, '', cookie, true);
    return cookie;
  } catch (cause) {
    throw new SlicewireError('INVALID', `The option ${option} is not valid. ${(cause as Error).message}`, { cause });
  }
}
