import { randomUUID } from 'node:crypto';
import type { Request, Response } from 'express';
import { NotReadyError, type Slice } from '../../index';

interface Logger {
  info(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

/** What nginx logs for a client that left before the answer was whole. */
const CLIENT_LEFT = 499;

/** The lines of one request. They go to the slice's `'logger'`, or without one to the console. */
export class RequestLog {
  readonly id = randomUUID();
  readonly #began = performance.now();
  readonly #path: string;
  readonly #logger: Logger | Promise<Logger>;

  constructor(
    private readonly req: Request,
    slice: Slice,
  ) {
    // Without the query, which may hold a secret.
    this.#path = req.originalUrl.split('?', 1)[0]!;
    this.#logger = loggerOf(slice);
  }

  finish(res: Response): void {
    const { method } = this.req;
    const status = res.writableEnded || res.statusCode >= 500 ? res.statusCode : CLIENT_LEFT;
    const duration = Math.round((performance.now() - this.#began) * 10) / 10;
    const fields = { requestId: this.id, method, path: this.#path, status, duration };
    this.#write('info', fields, `${method} ${this.#path} ${status} ${duration}ms`);
  }

  error(err: unknown): void {
    this.#write('error', { requestId: this.id, err }, `${this.req.method} ${this.#path} failed`);
  }

  #write(level: keyof Logger, fields: object, message: string): void {
    const write = (logger: Logger): void => {
      try {
        logger[level](fields, message);
      } catch {
        // A broken logger must neither end the process nor hide an error.
        toConsole[level](fields, message);
      }
    };
    if (this.#logger instanceof Promise) void this.#logger.then(write);
    else write(this.#logger);
  }
}

const toConsole: Logger = {
  info: ({ requestId }: { requestId?: string }, message) => console.log('%s %s', requestId, message),
  error: ({ requestId, err }: { requestId?: string; err?: unknown }, message) =>
    console.error('%s %s:', requestId, message, err),
};

const errorsToConsole: Logger = { ...toConsole, info() {} };

function loggerOf(slice: Slice): Logger | Promise<Logger> {
  const fallback = slice.app.env === 'test' ? errorsToConsole : toConsole;
  try {
    return slice.has('logger') ? slice.get<Logger>('logger') : fallback;
  } catch (error) {
    return error instanceof NotReadyError ? slice.resolve<Logger>('logger').catch(() => fallback) : fallback;
  }
}
