import { HttpError, warnOfUnknownOptions } from './http-error';

/**
 * What an `HttpException` takes beside its message.
 *
 * @example
 * throw new ConflictException('The book is on loan', { errorCode: 'ON_LOAN', cause });
 */
export interface HttpExceptionOptions {
  readonly cause?: unknown;
  /** Replaces the status's phrase as the body's `error`. */
  readonly description?: string;
  /** A code for clients, sent as `errorCode`. */
  readonly errorCode?: string;
}

/**
 * Ends a request with a status. Text is sent as `{ statusCode, message }`, and an object as it is.
 *
 * @example
 * throw new HttpException('Slow down', 429);
 * throw new NotFoundException('There is no such book');
 */
export class HttpException extends HttpError {
  readonly errorCode: string | undefined;
  readonly #response: string | object;

  constructor(response: string | object, status: number, options: HttpExceptionOptions = {}) {
    const message: unknown = typeof response === 'string' ? response : Object(response).message;
    const text = typeof message === 'string' ? message : new.target.name.replace(/\B(?=[A-Z])/g, ' ');
    super(status, 'HTTP_EXCEPTION', text, 'cause' in Object(options) ? { cause: options.cause } : undefined);
    warnOfUnknownOptions(new.target.name, options, ['cause', 'description', 'errorCode']);
    this.errorCode = options.errorCode;
    this.#response = response;
  }

  getResponse(): string | object {
    return this.#response;
  }

  getStatus(): number {
    return this.status;
  }
}

/** By shape, so that Nest's own exceptions count. */
export function isHttpException(error: unknown): error is HttpException {
  const { getStatus, getResponse } = Object(error) as Partial<HttpException>;
  return typeof getStatus === 'function' && typeof getResponse === 'function';
}
