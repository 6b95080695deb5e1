import { types } from 'node:util';
import { SlicewireError } from '../../index';
import type { RequestContext } from '../context/request-context';
import { errorBody, statusOf } from '../errors/error-response';
import { HttpException } from '../errors/http-exception';
import { isObservable } from '../pipeline/sequence';
import type { ErrorAnswer } from '../pipeline/spec';
import { phraseOf } from '../protocol/status';
import type { Handler } from './declarations';

/** Puts what a controller's method returned into the response. */
export function applyResult({ redirect, target }: Handler, result: unknown, { res, response }: RequestContext): void {
  if (isObservable(result)) throw new SlicewireError('INVALID', `${target} returned an Observable. Return a promise.`);
  if (redirect) {
    const { url, statusCode } = (result ?? {}) as { url?: string; statusCode?: number };
    response.redirect(url || redirect.url, statusCode || redirect.status);
  }
  if (res.statusCode !== response.status) response.status = res.statusCode;
  if (result === undefined || result === null) return;
  // A client that was promised JSON must be able to parse it.
  const isJsonText = typeof result === 'string' && response.format === 'json' && !res.hasHeader('content-type');
  response.body = isJsonText ? JSON.stringify(result) : result;
}

/** A controller's response to an error. It is always JSON, in Nest's shape. */
export function describeError(error: unknown, { isDevelopment }: RequestContext): ErrorAnswer {
  if (error instanceof HttpException) {
    const [status, given] = [error.getStatus(), error.getResponse()];
    if (typeof given !== 'object')
      return { status, body: { statusCode: status, message: given, errorCode: error.errorCode } };
    // The fields of an error, such as a failed query, were not written for the client.
    return { status, body: types.isNativeError(given) ? { statusCode: status, message: phraseOf(status) } : given };
  }
  const status = statusOf(error);
  if (status === 500 && !isDevelopment) return { status, body: { statusCode: 500, message: 'Internal server error' } };
  return { status, body: errorBody(status, error, isDevelopment) };
}
