/* eslint-disable @typescript-eslint/no-require-imports -- most apps never leave UTF-8 */
import type * as Iconv from 'iconv-lite';
import { SlicewireError } from '../../index';

const iconv = (): typeof Iconv => require('iconv-lite');

export function isUtf8(charset: string): boolean {
  return charset === 'utf-8' || /^utf-?8$/i.test(charset);
}

export function assertCharset(charset: string): void {
  if (isUtf8(charset) || (/^[\w.:-]+$/.test(charset) && iconv().encodingExists(charset))) return;
  throw new SlicewireError('INVALID', `'${charset}' is not a known charset. Use one such as 'utf-8' or 'iso-8859-1'.`);
}

/** The bytes of the text, or undefined if the charset lacks one of its characters. */
export function encodeText(text: string, charset: string): Buffer | undefined {
  assertCharset(charset);
  const bytes = iconv().encode(text, charset);
  const withoutMark = (given: string): string => given.replace(/^\uFEFF/, '');
  return withoutMark(iconv().decode(bytes, charset, { stripBOM: false })) === withoutMark(text) ? bytes : undefined;
}
