import { HttpError } from '../errors/http-error';
import type { Source } from './limits';

export function malformed(source: Source, fault: string, cause?: unknown): HttpError {
  const code = source === 'body' ? 'MALFORMED_BODY' : 'MALFORMED_QUERY';
  return new HttpError(400, code, `The ${source} ${fault}.`, cause === undefined ? undefined : { cause });
}

/** A client's text as a message shows it: short, and on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
