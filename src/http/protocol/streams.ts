import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { SlicewireError } from '../../index';
import { encodeText, isUtf8 } from './charset';

/** A Node stream, a web stream or an async generator. */
export type BodyStream = AsyncIterable<unknown>;

export function isStream(body: unknown): body is BodyStream {
  return typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
}

/** A stream may fail before it is read. With no listener that would end the process. Reading it throws the error. */
export function deferErrors(stream: BodyStream): void {
  (stream as Partial<Readable>).on?.('error', () => {});
}

export function release(stream: BodyStream): void {
  const source = stream as Partial<Readable & Pick<ReadableStream, 'cancel'> & AsyncGenerator>;
  if (source.destroy) source.destroy();
  else Promise.resolve(source.cancel ? source.cancel() : source.return?.(undefined)).catch(() => {});
}

/**
 * Sends the stream until it ends or the client leaves. `begin` is called at the first chunk, so that a stream that
 * cannot start, as with a missing file, can still be answered with an error.
 */
export async function sendStream(
  stream: BodyStream,
  res: ServerResponse,
  charset: string,
  begin: () => void,
): Promise<void> {
  const { socket } = res.req;
  if (res.destroyed || socket.destroyed) return;
  // Through an adapter, a web stream can be cancelled while a read is waiting.
  const source = 'getReader' in stream ? Readable.fromWeb(stream as never, { objectMode: true }) : stream;
  let isClosed = false;
  let resume = (): void => {};
  res.on('drain', () => resume());
  let onClose!: () => void;
  const closed = new Promise<void>((resolve) => {
    onClose = () => {
      isClosed = true;
      resolve();
      resume();
    };
  });
  // A pipelined response that still waits for its turn is not told when the connection ends.
  const watched: EventEmitter = res.socket ? res : socket;
  watched.once('close', onClose);
  const pump = async (): Promise<void> => {
    for await (const chunk of source) {
      if (isClosed) return;
      const bytes = toBytes(chunk, charset);
      if (!res.headersSent) begin();
      if (!res.write(bytes)) await new Promise<void>((resolve) => (resume = resolve));
    }
    if (!res.headersSent) begin();
    res.end();
  };
  try {
    await Promise.race([closed, pump()]);
  } finally {
    watched.off('close', onClose);
    release(source);
  }
}

function toBytes(chunk: unknown, charset: string): string | Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  const bytes = typeof chunk === 'string' ? (isUtf8(charset) ? chunk : encodeText(chunk, charset)) : undefined;
  if (bytes !== undefined) return bytes;
  const found = typeof chunk === 'string' ? `text that ${charset} cannot hold` : `a value of type ${typeof chunk}`;
  throw new SlicewireError('INVALID', `A body's stream must give text or bytes, but gave ${found}.`);
}
