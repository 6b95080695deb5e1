import { Readable } from 'node:stream';
import { types } from 'node:util';
import { checkOptions } from '../../index';
import { cutOffSoon, whenClosing } from '../context/closing';
import type { RequestContext } from '../context/request-context';
import { invalid } from '../errors/invalid';
import { deferErrors, isStream } from '../protocol/streams';

/**
 * The headers of a `StreamableFile`. One that the method has set itself wins.
 *
 * @example
 * new StreamableFile(bytes, { type: 'text/csv', disposition: 'attachment; filename="books.csv"' });
 */
export interface StreamableFileOptions {
  /** `application/octet-stream` by default. */
  readonly type?: string;
  readonly disposition?: string | readonly string[];
  /** In bytes. It is known without this, unless the content is a stream. */
  readonly length?: number;
}

/**
 * A file for a controller's method to return.
 *
 * @example
 * @Get('report') report() { return new StreamableFile(createReadStream('report.pdf'), { type: 'application/pdf' }); }
 */
export class StreamableFile {
  readonly options: StreamableFileOptions;
  readonly #stream: Readable;

  constructor(content: Uint8Array | Readable, options: StreamableFileOptions = {}) {
    checkOptions('StreamableFile', options, ['type', 'disposition', 'length']);
    const isBytes = types.isUint8Array(content);
    if (!isBytes && !isStream(content))
      throw invalid('StreamableFile takes bytes or a stream. For a path, pass createReadStream(path).');
    this.#stream = isBytes ? Readable.from([content], { objectMode: false }) : content;
    this.options = isBytes ? { ...options, length: options.length ?? content.length } : options;
    deferErrors(this.#stream);
  }

  getStream(): Readable {
    return this.#stream;
  }

  getHeaders(): StreamableFileOptions {
    return { ...this.options, type: this.options.type ?? 'application/octet-stream' };
  }
}

/** By shape, so that Nest's class counts too. */
export function isStreamableFile(value: unknown): value is StreamableFile {
  const file = value as Partial<StreamableFile> | undefined;
  return typeof file?.getStream === 'function' && typeof file.getHeaders === 'function';
}

export function respondWithFile(file: StreamableFile, context: RequestContext): void {
  const { res, response } = context;
  const { type, disposition, length } = file.getHeaders();
  const headers = { 'Content-Type': type, 'Content-Disposition': disposition, 'Content-Length': length };
  for (const [name, value] of Object.entries(headers)) {
    if (value !== undefined && !res.hasHeader(name)) res.setHeader(name, value);
  }
  response.body = file.getStream();
  whenClosing(context, () => cutOffSoon(context));
}
