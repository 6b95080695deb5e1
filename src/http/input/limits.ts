import { SlicewireError, checkOptions } from '../../index';
import { HttpError } from '../errors/http-error';

/**
 * How much input a request may carry. A size is a number of bytes, or text such as `'512kb'`.
 *
 * @example
 * web({ limits: { body: '100kb', file: '2mb' } });
 */
export interface LimitOptions {
  /** A JSON or form body once decompressed, or all the text fields of a multipart one. 1 MB unless set. */
  body?: number | string;
  /** Levels of nesting in a body or query string, up to 500. 32 unless set. */
  depth?: number;
  /** Values in a form or query string, counting each list item and file. 1,000 unless set. */
  fields?: number;
  /** Values in a JSON body. Unless set, `fields` if that is set, and otherwise 100,000. */
  jsonFields?: number;
  /** One uploaded file. 10 MB unless set. */
  file?: number | string;
  /** A whole multipart body. Unless set, room for three files and the text fields. */
  upload?: number | string;
}

export interface Limits extends Readonly<Record<keyof LimitOptions, number>> {
  /** Whether a body's bytes are kept once it is parsed. */
  readonly keepsRawBody?: boolean;
}

/** What a message calls the input at fault. */
export type Source = 'body' | 'query string';

const KB = 1024;
const MB = KB * KB;
const UNITS: Record<string, number> = { b: 1, kb: KB, mb: MB, gb: KB * MB };

export function resolveLimits(options: LimitOptions = {}): Limits {
  checkOptions('limits', options, ['body', 'depth', 'fields', 'jsonFields', 'file', 'upload']);
  const body = size('body', options.body ?? MB);
  const file = size('file', options.file ?? 10 * MB);
  return {
    body,
    file,
    upload: size('upload', options.upload ?? 3 * file + body),
    depth: count('depth', options.depth ?? 32, 500),
    fields: count('fields', options.fields ?? 1000, Number.MAX_SAFE_INTEGER),
    jsonFields: count('jsonFields', options.jsonFields ?? options.fields ?? 100_000, Number.MAX_SAFE_INTEGER),
  };
}

export function tooLarge(what: string, limit: number): HttpError {
  const shown = limit % MB === 0 ? `${limit / MB} MB` : limit % KB === 0 ? `${limit / KB} kB` : `${limit} bytes`;
  return new HttpError(413, 'BODY_TOO_LARGE', `${what} must not be larger than ${shown}.`);
}

export function tooDeep(source: Source, { depth }: Limits): HttpError {
  return new HttpError(400, 'INPUT_TOO_DEEP', `The ${source} must not be nested more than ${depth} levels deep.`);
}

export function tooWide(source: Source, { fields }: Pick<Limits, 'fields'>): HttpError {
  const status = source === 'body' ? 413 : 400;
  return new HttpError(status, 'TOO_MANY_FIELDS', `The ${source} must not have more than ${fields} fields.`);
}

function size(name: string, value: number | string): number {
  const [, amount, unit = 'b'] = /^\s*(\d+(?:\.\d+)?)\s*([kmg]?b)?\s*$/.exec(String(value).toLowerCase()) ?? [];
  const bytes = Math.floor(Number(amount) * UNITS[unit]!);
  if (bytes >= 1) return bytes;
  throw new SlicewireError(
    'INVALID',
    `limits.${name} must be a number of bytes or a size such as '2mb', not ${value}.`,
  );
}

function count(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new SlicewireError('INVALID', `limits.${name} must be a whole number from 1 to ${most}, not ${value}.`);
}
