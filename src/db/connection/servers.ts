import type * as Pg from 'pg';
import { SlicewireError } from '../../index';
import type { DatabaseConfig } from '../config/config';
import { driverOf } from '../drivers/peers';

type Warn = (message: string) => void;

interface ServerOptions {
  readonly ssl?: unknown;
  readonly password?: unknown;
  readonly extra?: { readonly ssl?: unknown; readonly Client?: typeof Pg.Client };
}

const CONNECT_TIMEOUT = 10_000;
const TLS_PARAMETERS = ['ssl', 'sslmode', 'sslcert', 'sslkey', 'sslrootcert'];
const TLS_STAYS_ON = 'The option ssl is false, but the URL asks for TLS, so TLS is used. Remove one of them.';

export function postgresOptions({ url, options }: DatabaseConfig, warn: Warn): object {
  const { ssl, password, extra } = options as ServerOptions;
  const { Client } = driverOf('postgres') as typeof Pg;
  const settled = { type: 'postgres', url, connectTimeoutMS: CONNECT_TIMEOUT, ...options, extra: { ...extra } };

  // pg lets any TLS parameter in the URL replace the whole option, so the two are merged here.
  const option = extra?.ssl ?? ssl;
  const parsed = new URL(url);
  if (option !== undefined && TLS_PARAMETERS.some((name) => parsed.searchParams.has(name))) {
    settled.extra.ssl = mergeTls(new Client({ connectionString: url }).ssl, option, warn);
    for (const name of TLS_PARAMETERS) parsed.searchParams.delete(name);
    settled.url = parsed.href;
  }

  // Likewise the URL's empty password would replace a function that fetches one.
  if (typeof password === 'function' && !parsed.password && !parsed.searchParams.get('password'))
    settled.extra.Client = class extends (extra?.Client ?? Client) {
      override password = password as never;
    };
  return settled;
}

export function mysqlOptions({ url, options }: DatabaseConfig, warn: Warn): object {
  const { ssl, extra } = options as ServerOptions;
  const type = url.startsWith('mariadb:') ? 'mariadb' : 'mysql';
  // TypeORM ignores the query of a URL.
  const { ssl: tls, socketPath, ...unread } = Object.fromEntries(new URL(url).searchParams);
  const names = Object.keys(unread).join(', ');
  if (names) warn(`The URL's parameters are not used: ${names}. Give them as options of database() instead.`);
  const merged = mergeTls(tls === undefined ? undefined : mysqlTls(tls), extra?.ssl ?? ssl, warn);
  // mysql2 refuses `true`.
  const settled = { ...extra, ssl: merged === true ? {} : merged };
  return { type, url, connectTimeout: CONNECT_TIMEOUT, socketPath, ...options, extra: settled };
}

/** As mysql2 reads it: JSON, or else the name of a profile. */
function mysqlTls(text: string): unknown {
  if (!/^(\{|true$|false$|[01]$)/.test(text)) return text;
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'number' ? value === 1 : value;
  } catch {
    throw new SlicewireError('INVALID_DATABASE_URL', "The URL's parameter ssl is not JSON. Write it as ssl=true.");
  }
}

/** TLS is on if the URL or the option asks for it. Where both have a setting, the option wins. */
function mergeTls(fromUrl: unknown, option: unknown, warn: Warn): unknown {
  if (!fromUrl) return option;
  if (option === false) warn(TLS_STAYS_ON);
  if (!option || option === true) return fromUrl;
  if (typeof option !== 'object' || typeof fromUrl !== 'object') return option;
  // pg hides a private key from enumeration.
  const key: unknown = Reflect.get(option, 'key') ?? Reflect.get(fromUrl, 'key');
  return { ...fromUrl, ...option, ...(key === undefined ? {} : { key }) };
}
