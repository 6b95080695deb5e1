import { isPromise } from '../../common/is-promise';
import { SlicewireError } from '../../index';
import type { RequestContext } from '../context/request-context';
import { encodeText, isUtf8 } from '../protocol/charset';
import { trustedHeader } from '../protocol/header-store';
import { setHeaders } from '../protocol/header-text';
import { essenceOf, isJson, isText } from '../protocol/media-types';
import { allowsBody } from '../protocol/status';
import { isStream, sendStream, type BodyStream } from '../protocol/streams';

const CHARSET = /;\s*charset="?([^";\s]*)"?/i;
const JSON_TYPE = 'application/json; charset=utf-8';
const setContentType = trustedHeader('Content-Type');
const setContentLength = trustedHeader('Content-Length');

/** Writes the response. It returns a promise only if the body is a stream. */
export function send(context: RequestContext): void | Promise<void> {
  const { res, responseState: state } = context;
  const { body } = state;
  const status = state.status ?? state.defaultStatus;
  if (state.headers) setHeaders(res, state.headers);
  if (body === undefined || !allowsBody(status)) return sendNothing(context, status);
  if (typeof body === 'string') return sendText(context, status, body, contentTypeOf(context, 'text/html'));
  if (isStream(body)) return sendChunks(context, status, body);
  if (ArrayBuffer.isView(body) || body instanceof ArrayBuffer) {
    const bytes = ArrayBuffer.isView(body)
      ? Buffer.from(body.buffer, body.byteOffset, body.byteLength)
      : Buffer.from(body);
    return finish(context, status, contentTypeOf(context, 'application/octet-stream'), bytes);
  }
  sendText(context, status, toJson(body), jsonTypeOf(context));
}

function contentTypeOf({ res, options, responseState }: RequestContext, fallback: string): string {
  const { chosen, negotiated } = responseState;
  const stated = res.getHeader('content-type')?.toString();
  if (stated && CHARSET.test(stated)) return stated;
  const type = stated ?? (chosen ?? negotiated)?.mediaType ?? fallback;
  if (type === 'application/json') return JSON_TYPE;
  const essence = stated ? essenceOf(stated) : type;
  if (!isText(essence)) return type;
  return `${type}; charset=${isJson(essence) ? 'utf-8' : (responseState.charset ?? options.charset ?? 'utf-8')}`;
}

/** JSON is never labelled as a page, whatever was negotiated: users' text in it is not escaped. */
function jsonTypeOf(context: RequestContext): string {
  const type = contentTypeOf(context, 'application/json');
  return type === JSON_TYPE || isJson(essenceOf(type)) ? type : JSON_TYPE;
}

function toJson(body: unknown): string {
  const json = isPromise(body) ? undefined : JSON.stringify(body);
  if (json !== undefined) return json;
  const found = typeof body === 'object' ? 'promise. Await it first' : typeof body;
  throw new SlicewireError('INVALID', `The body must be text, bytes, a stream or a JSON value, but is a ${found}.`);
}

function charsetOf(type: string): string {
  return type.endsWith('=utf-8') ? 'utf-8' : (CHARSET.exec(type)?.[1] ?? 'utf-8');
}

function sendText(context: RequestContext, status: number, text: string, type: string): void {
  const charset = type === JSON_TYPE ? 'utf-8' : charsetOf(type);
  if (isUtf8(charset)) return finish(context, status, type, text);
  const bytes = encodeText(text, charset);
  // If the charset lacks a character, the text is sent and labelled as UTF-8.
  finish(context, status, bytes ? type : type.replace(CHARSET, '; charset=utf-8'), bytes ?? text);
}

function finish(context: RequestContext, status: number, type: string, content: string | Buffer): void {
  const { res } = context;
  context.responseState.writeCookies();
  // Any other type may hold the user's text, which Node must check.
  if (type === JSON_TYPE) setContentType(res, type);
  else res.setHeader('Content-Type', type);
  setContentLength(res, Buffer.byteLength(content));
  // `end` writes the head, which leaves middleware that wraps it free to change the headers.
  res.statusCode = status;
  res.end(content);
}

function sendNothing(context: RequestContext, status: number): void {
  const { res } = context;
  context.responseState.writeCookies();
  if (!allowsBody(status)) for (const name of ['Content-Type', 'Content-Length']) res.removeHeader(name);
  if (status === 205) res.setHeader('Content-Length', 0);
  res.statusCode = status;
  res.end();
}

function sendChunks(context: RequestContext, status: number, stream: BodyStream): void | Promise<void> {
  const { req, res } = context;
  const type = contentTypeOf(context, 'application/octet-stream');
  const begin = (): void => {
    context.responseState.writeCookies();
    res.setHeader('Content-Type', type);
    res.writeHead(status);
  };
  if (req.method !== 'HEAD') return sendStream(stream, res, charsetOf(type), begin);
  begin();
  res.end();
}
