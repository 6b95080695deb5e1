import { isUtf8 } from 'node:buffer';
import type * as Iconv from 'iconv-lite';
import { HttpError } from '../errors/http-error';
import { malformed, quoted } from './malformed';

const BYTE_ORDER_MARKS: readonly [charset: string, mark: Buffer][] = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf-32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

/** The standard name of the charset that a Content-Type declares. As in browsers, ISO-8859-1 means Windows-1252. */
export function declaredCharset(contentType: string): string | undefined {
  if (!contentType.includes(';')) return undefined;
  const label = /;\s*charset\s*=\s*["']?([^\s;,"']+)/i.exec(contentType)?.[1];
  return label === undefined ? undefined : charsetNamed(label);
}

export function charsetNamed(label: string): string {
  const name = label.toLowerCase();
  if (name === 'utf-8' || name === 'utf-32le' || name === 'utf-32be') return name;
  if (name === 'utf-32') return 'utf-32le';
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new HttpError(415, 'UNSUPPORTED_ENCODING', `The charset ${quoted(label)} is not supported. Send UTF-8.`);
  }
}

/** The Unicode form that a document's first bytes show: a byte-order mark, or the zeros around an ASCII character. */
export function evidentCharset(bytes: Buffer): string | undefined {
  const first = bytes[0]!;
  if (first !== 0 && first < 0xef && bytes[1] !== 0) return undefined;
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)));
  if (marked) return marked[0];
  if (first === 0) return bytes[1] === 0 ? 'utf-32be' : 'utf-16be';
  if (bytes[1] === 0) return bytes[2] === 0 && bytes[3] === 0 ? 'utf-32le' : 'utf-16le';
  return undefined;
}

/** A whole body as text, without its byte-order mark. */
export function decodeDocument(bytes: Buffer, declared: string | undefined): string {
  const text = decode(bytes, evidentCharset(bytes) ?? declared ?? 'utf-8');
  return text.charCodeAt(0) === 0xfeff ? text.replace(/^\ufeff+/, '') : text;
}

/** Refuses bytes that the charset does not have, where most decoders would put U+FFFD in their place. */
export function decode(bytes: Buffer, charset: string): string {
  const text = charset === 'utf-8' ? decodeUtf8(bytes) : decodeOther(bytes, charset);
  if (text !== undefined) return text;
  throw malformed('body', `is not valid ${charset.toUpperCase()}. Send UTF-8, or name its charset in Content-Type`);
}

function decodeUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  return !text.includes('\ufffd') || isUtf8(bytes) ? text : undefined;
}

function decodeOther(bytes: Buffer, charset: string): string | undefined {
  // TextDecoder has no UTF-32, and in some versions of Node it reads the € and quotes of Windows-1252 as controls.
  if (charset === 'windows-1252' || charset.startsWith('utf-32')) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only for the rare body that needs it
    const iconv: typeof Iconv = require('iconv-lite');
    const text = iconv.decode(bytes, charset);
    return text.includes('\ufffd') || (charset !== 'windows-1252' && bytes.length % 4 !== 0) ? undefined : text;
  }
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
