import { format, parse, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { SlicewireError } from '../../index';

/**
 * The kind of a database. MariaDB counts as `mysql`.
 *
 * @example
 * const like = gateway.dialect === 'postgres' ? 'ILIKE' : 'LIKE';
 */
export type Dialect = 'sqlite' | 'postgres' | 'mysql';

export const IN_MEMORY = ':memory:';

const LONGEST_POSTGRES_NAME = 63;

const DIALECTS = new Map<string | undefined, Dialect>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

/** The URL as it is used: with an absolute path for SQLite, and `suffix` after the database's name. */
export function resolveUrl(
  text: string,
  { source, root, suffix }: { source: string; root: string; suffix: string },
): { url: string; dialect: Dialect } {
  // Never quote the URL: if it is malformed, the password cannot be found and hidden.
  const refuse = (fault: string): never => {
    throw new SlicewireError('INVALID_DATABASE_URL', `${source} ${fault}.`);
  };
  const given = inStandardForm(text.trim());
  const dialect =
    DIALECTS.get(/^(\w+):/.exec(given)?.[1]?.toLowerCase()) ??
    refuse('must start with sqlite:, postgres:// or mysql://');
  if (dialect === 'sqlite') {
    const file = sqliteFile(given) || refuse('names no file. Write it as sqlite:db/development.sqlite');
    if (file === IN_MEMORY) return { dialect, url: `sqlite:${file}` };
    const { dir, name, ext } = parse(resolve(root, file));
    return { dialect, url: `sqlite:${format({ dir, name: name + suffix, ext })}` };
  }
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^\w+:\/\//.test(given) || url.hash || url.pathname.includes('@'))
    return refuse(
      `is not a URL such as ${dialect}://user:password@host/name. Percent-encode any / ? # in the password`,
    );
  if (url.pathname.length < 2) refuse(`names no database. Write it as ${dialect}://user:password@host/name`);
  url.username = withPercentEscaped(url.username);
  url.password = withPercentEscaped(url.password);
  url.pathname += suffix;
  // PostgreSQL would silently truncate the name, and lose the suffix that keeps tests away from real data.
  if (dialect === 'postgres' && Buffer.byteLength(unescape(url.pathname.slice(1))) > LONGEST_POSTGRES_NAME)
    refuse(`names a database of over ${LONGEST_POSTGRES_NAME} bytes${suffix && `, with ${suffix}`}. Shorten it`);
  return { dialect, url: url.href };
}

/** Rewrites the forms that pg takes and `URL` does not. All but `pg://` name a socket. */
function inStandardForm(text: string): string {
  const given = text.replace(/^pg:/i, 'postgres:');
  const [, folder, name] = /^(\/\S*) (\S+)$/.exec(given) ?? [];
  if (folder) return `postgres:///${encodeURIComponent(name!)}?host=${encodeURIComponent(folder)}`;

  const [, scheme, user, password, path, query] =
    /^(postgres(?:ql)?|socket):(?:\/\/(?:([^/?#:]*)(?::([^/?#]*))?@)?)?(\/[^?#]*)(?:\?([^#]*))?$/i.exec(given) ?? [];
  const isSocket = scheme?.toLowerCase() === 'socket';
  if (!isSocket && user === undefined) return given;
  const parameters = new URLSearchParams(query);
  const database = isSocket ? `/${encodeURIComponent(parameters.get('db') ?? '')}` : path;
  if (isSocket) parameters.delete('db');
  for (const [key, value] of Object.entries({ host: isSocket && path, user, password }))
    if (value && !parameters.has(key)) parameters.set(key, decodeURIComponent(withPercentEscaped(value)));
  // PostgreSQL's own programs do not read + as a space.
  return `postgres://${database}?${parameters.toString().replaceAll('+', '%20')}`;
}

/** A % that begins no escape stands for itself, as it does for pg. TypeORM would fail on it. */
function withPercentEscaped(text: string): string {
  const escaped = text.replace(/%(?![\da-f]{2})/gi, '%25');
  try {
    decodeURIComponent(escaped);
    return escaped;
  } catch {
    return text.replaceAll('%', '%25');
  }
}

/** The path in a `sqlite:` URL. */
export function sqliteFile(url: string): string {
  return url.replace(/^sqlite:(\/\/)?/i, '');
}

/** The URL without its password and its query, which may hold one too. */
export function printableUrl(url: string): string {
  return url.startsWith('sqlite:') ? url : Object.assign(new URL(url), { password: '', search: '' }).href;
}

export function withoutPassword(text: string, url: string): string {
  if (url.startsWith('sqlite:')) return text;
  const { password, searchParams } = new URL(url);
  return [password, unescape(password), searchParams.get('password')].reduce<string>(
    (rest, secret) => (secret ? rest.replaceAll(secret, '[REDACTED]') : rest),
    text,
  );
}
