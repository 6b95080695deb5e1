import { isPromise } from '../../common/is-promise';

/** A token as source code would spell it: `'mailer'`, `Mailer`, `Symbol(mailer)`. */
export function quote(token: unknown): string {
  if (typeof token === 'string') return `'${plain(token).replaceAll("'", "\\'")}'`;
  return plain(token);
}

/** A token on one line and without quotes, for a path. */
export function plain(token: unknown): string {
  if (typeof token === 'string') return JSON.stringify(token).slice(1, -1).replaceAll('\\"', '"');
  if (typeof token === 'function') return token.name || '(anonymous class)';
  if (typeof token !== 'object' || token === null) return String(token);
  if (Array.isArray(token)) return 'an array';
  return isPromise(token) ? 'a promise' : 'an object';
}

/** `a`, `a and b`, `a, b and c`. */
export function list(words: readonly string[], conjunction = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** A message of several lines; absent ones are left out. */
export function lines(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** What a thrown value says, whether or not it is an error. */
export function reasonOf(thrown: unknown): string {
  const message = (thrown as Error | undefined)?.message;
  return typeof message === 'string' ? message : plain(thrown);
}
