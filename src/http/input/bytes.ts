import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import type * as Zlib from 'node:zlib';
import { HttpError } from '../errors/http-error';
import { tooLarge } from './limits';
import { malformed, quoted } from './malformed';

/** How long a refused client may go on sending. Cutting it off at once would often cost it the answer. */
const DISCARD_MS = 5000;

const DECOMPRESSORS = new Map<string, 'unzip' | 'brotliDecompress'>([
  ['gzip', 'unzip'],
  ['x-gzip', 'unzip'],
  ['deflate', 'unzip'],
  ['br', 'brotliDecompress'],
]);

/** Reads a request's bytes, decompresses them and gives them to `parse`, all in one promise when it can. */
export function readBytes<T>(
  req: IncomingMessage,
  limit: number,
  parse: (bytes: Buffer) => T | Promise<T>,
  keepsRawBody = false,
): Promise<T> {
  return new Promise((resolve, reject) => {
    if (req.destroyed) return reject(aborted());
    if (Number(req.headers['content-length']) > limit) return reject(refuseRest(req, limit));
    let chunks: Buffer[] | undefined = [];
    let size = 0;
    const collect = (chunk: Buffer): void => {
      if (!chunks) return;
      if ((size += chunk.length) <= limit) return void chunks.push(chunk);
      chunks = undefined;
      reject(refuseRest(req, limit));
    };
    req.on('data', collect);
    req.on('end', () => {
      // Left on, it would be removed by Node in a way that slows every later event of the request.
      req.off('data', collect);
      if (!chunks) return;
      const coding = req.headers['content-encoding'];
      try {
        const bytes = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, size);
        chunks = undefined;
        if (keepsRawBody) Object.assign(req, { rawBody: bytes });
        resolve(coding && size > 0 ? decompress(bytes, coding.toLowerCase(), limit).then(parse) : parse(bytes));
      } catch (error) {
        reject(error);
      }
    });
    req.on('close', () => chunks && reject(aborted()));
    // Earlier middleware may have paused it, and then a listener alone does not start it.
    req.resume();
  });
}

export function aborted(): HttpError {
  return new HttpError(400, 'REQUEST_ABORTED', 'The client went away before it had sent the whole body.');
}

function refuseRest(req: IncomingMessage, limit: number): HttpError {
  const timer = setTimeout(() => req.complete || req.socket.destroy(), DISCARD_MS).unref();
  req.once('close', () => clearTimeout(timer)).resume();
  return tooLarge('The body', limit);
}

export async function decompress(bytes: Buffer, coding: string, limit: number): Promise<Buffer> {
  if (coding === 'identity') return bytes;
  const method = DECOMPRESSORS.get(coding);
  if (!method) {
    const message = `The Content-Encoding ${quoted(coding)} is not supported. Use gzip, deflate or br.`;
    throw new HttpError(415, 'UNSUPPORTED_ENCODING', message);
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only for the rare body that needs it
  const zlib: typeof Zlib = require('node:zlib');
  try {
    return await promisify<Buffer, Zlib.ZlibOptions, Buffer>(zlib[method])(bytes, { maxOutputLength: limit });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge('The body', limit);
    throw malformed('body', `is not valid ${coding}: ${(cause as Error).message}`, cause);
  }
}
