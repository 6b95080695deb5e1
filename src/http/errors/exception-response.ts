import { types } from 'node:util';
import { phraseOf } from '../protocol/status';
import { InvalidParamsError, errorBody, statusOf } from './error-response';
import { HttpError } from './http-error';
import { HttpException, isHttpException } from './http-exception';
import * as statusExceptions from './status-exceptions';

export interface ErrorAnswer {
  readonly status: number;
  readonly body: unknown;
}

/** A controller's response to an error. It is always JSON, in Nest's shape. */
export function describeError(error: unknown, { isDevelopment }: { readonly isDevelopment: boolean }): ErrorAnswer {
  if (isHttpException(error)) {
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

/** Filters expect the server's own refusals, such as 404, as Nest's exceptions. Any other error stays as it is. */
export function asHttpException(error: unknown): unknown {
  const isOurs = error instanceof InvalidParamsError || Object(error).constructor === HttpError;
  if (!isOurs) return error;
  const { status } = error as HttpError;
  const body = errorBody(status, error, false);
  const Exception = exceptionClassOf(status);
  return Exception ? new Exception(body, { cause: error }) : new HttpException(body, status, { cause: error });
}

type StatusException = typeof statusExceptions.NotFoundException;

let exceptionClasses: Map<number, StatusException> | undefined;

function exceptionClassOf(status: number): StatusException | undefined {
  exceptionClasses ??= new Map(
    Object.values<unknown>(statusExceptions)
      .filter((each): each is StatusException => isHttpException(Object(each).prototype))
      .map((Exception) => [new Exception().status, Exception]),
  );
  return exceptionClasses.get(status);
}
