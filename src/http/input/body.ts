import type { IncomingMessage } from 'node:http';
import { decompress, readBytes } from './bytes';
import type { UploadedFiles } from './files';
import { parseJson } from './json';
import { tooLarge, type Limits } from './limits';
import { parseMultipart } from './multipart';
import { peekBytes } from './peek';
import { declaredCharset } from './text';
import { parseForm } from './urlencoded';

export interface Body {
  /** An object, or for JSON also an array. Earlier middleware may have left anything. */
  readonly fields: unknown;
  readonly files: UploadedFiles;
}

/**
 * Express's request under `web({ rawBody: true })`.
 *
 * @example
 * hook(@Req() req: RawBodyRequest<express.Request>) { verify(req.rawBody); }
 */
export type RawBodyRequest<Request> = Request & { rawBody?: Buffer };

/** A body is `raw` if it is of another type, and is read only for `req.rawBody`. */
type Kind = 'json' | 'form' | 'multipart' | 'raw';

const READING = Symbol('body');
const PEEKED = Symbol('peeked body');
const NO_FILES: UploadedFiles = Object.freeze(Object.create(null));

/** How much is looked at of a form whose Content-Length is past the limit. */
const START_OF_FORM = 64 * 1024;

type Incoming = IncomingMessage & { body?: unknown; [READING]?: Promise<Body>; [PEEKED]?: { body?: Body } };

/** A form that is still in the stream: its fields, or else why it could not be parsed. */
export interface PeekedForm {
  readonly bytes: Buffer;
  readonly fields?: unknown;
  readonly error?: unknown;
}

/**
 * Reads a JSON, form or multipart body once, and leaves its fields in `req.body` too. A body of any other type stays
 * in the stream, unless `jsonTypes` has it. Failures are rejections with an HttpError.
 */
export function readBody(req: Incoming, limits: Limits, jsonTypes?: ReadonlySet<string>): Body | Promise<Body> {
  if (req[READING]) return req[READING];
  const { keepsRawBody } = limits;
  const otherwise = keepsRawBody ? 'raw' : undefined;
  const kind = hasBody(req) ? (kindOf(req.headers['content-type'], jsonTypes) ?? otherwise) : undefined;
  if (!kind || wasRead(req)) return { fields: req.body ?? {}, files: NO_FILES };
  const limit = kind === 'multipart' ? limits.upload : limits.body;
  return (
    req[PEEKED]?.body ??
    (req[READING] = readBytes(req, limit, (bytes) => parse(req, kind, bytes, limits), keepsRawBody))
  );
}

/** Parses a form as `readBody` does, but leaves it in the stream too. Gives nothing if there is none to read. */
export async function peekForm(req: Incoming, limits: Limits): Promise<PeekedForm | undefined> {
  const { headers } = req;
  const kind = hasBody(req) ? kindOf(headers['content-type']) : undefined;
  if (!kind || req[READING] || req[PEEKED] || wasRead(req)) return undefined;
  const limit = kind === 'multipart' ? limits.upload : limits.body;
  const isTooLarge = Number(headers['content-length']) > limit;
  const { bytes, isWhole } = await peekBytes(req, isTooLarge ? Math.min(limit, START_OF_FORM) : limit);
  req[PEEKED] = {};
  if (!isWhole) return { bytes, error: tooLarge('The body', limit) };
  if (limits.keepsRawBody) Object.assign(req, { rawBody: bytes });
  try {
    const coding = bytes.length > 0 && headers['content-encoding']?.toLowerCase();
    const body = await parse(req, kind, coding ? await decompress(bytes, coding, limit) : bytes, limits);
    req[PEEKED] = { body };
    return { bytes, fields: body.fields };
  } catch (error) {
    return { bytes, error };
  }
}

/** As `peekForm`, for a JSON or URL-encoded body that nothing has read. A fault is left for the next reader to find. */
export function peekFields(req: Incoming, limits: Limits): Promise<unknown> | undefined {
  const kind = hasBody(req) && !req[READING] && !req[PEEKED] && kindOf(req.headers['content-type']);
  return kind === 'json' || kind === 'form' ? peekForm(req, limits) : undefined;
}

/** Whether middleware has taken the body. `peekForm` also marks the stream as read, so then other signs are used. */
function wasRead(req: Incoming): boolean {
  const peeked = req[PEEKED];
  if (!peeked) return req.readableDidRead || req.readableEnded;
  return req.body === peeked.body?.fields ? !peeked.body && req.readableEnded : req.readableFlowing !== null;
}

function parse(req: Incoming, kind: Kind, bytes: Buffer, limits: Limits): Body | Promise<Body> {
  if (bytes.length === 0 || kind === 'raw') return { fields: {}, files: NO_FILES };
  const type = req.headers['content-type']!;
  if (kind === 'multipart') return parseMultipart(bytes, type, limits).then((body) => ((req.body = body.fields), body));
  req.body = (kind === 'json' ? parseJson : parseForm)(bytes, declaredCharset(type), limits);
  return { fields: req.body, files: NO_FILES };
}

function hasBody({ headers }: IncomingMessage): boolean {
  const length = headers['content-length'];
  return length === undefined ? headers['transfer-encoding'] !== undefined : length !== '0';
}

/** Whether the body is of a type that an HTML form sends. */
export function isForm(req: IncomingMessage): boolean {
  const kind = kindOf(req.headers['content-type']);
  return kind === 'form' || kind === 'multipart';
}

function kindOf(contentType: string | undefined, jsonTypes?: ReadonlySet<string>): Kind | undefined {
  if (contentType === 'application/json') return 'json';
  if (contentType === undefined) return undefined;
  if (/^application\/(?:[^\s;]+\+)?json[ \t]*(?:;|$)/i.test(contentType)) return 'json';
  if (/^application\/x-www-form-urlencoded[ \t]*(?:;|$)/i.test(contentType)) return 'form';
  if (/^multipart\/form-data[ \t]*(?:;|$)/i.test(contentType)) return 'multipart';
  return jsonTypes?.has(contentType.split(';', 1)[0]!.trim().toLowerCase()) ? 'json' : undefined;
}
