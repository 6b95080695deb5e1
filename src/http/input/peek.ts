import type { IncomingMessage } from 'node:http';
import { aborted } from './bytes';

export interface Peeked {
  readonly bytes: Buffer;
  readonly isWhole: boolean;
}

/** Reads a body until it ends or is past `limit`, and puts the bytes back into the stream for the next reader. */
export function peekBytes(req: IncomingMessage, limit: number): Promise<Peeked> {
  return new Promise((resolve, reject) => {
    if (req.destroyed) return reject(aborted());
    const chunks: Buffer[] = [];
    let size = 0;
    const onClose = (): void => reject(aborted());
    const take = (): boolean => {
      // Asking an empty stream for more would end it, and then nothing could be put back.
      while (req.readableLength > 0) {
        const chunk = req.read() as Buffer;
        chunks.push(chunk);
        size += chunk.length;
      }
      if (!req.complete && size <= limit) return false;
      req.off('readable', take).off('close', onClose);
      const bytes = Buffer.concat(chunks, size);
      req.unshift(bytes);
      resolve({ bytes, isWhole: size <= limit });
      return true;
    };
    if (!take()) req.on('readable', take).on('close', onClose);
  });
}
