// Where a class with Nest's `@Controller` answers as Nest on Express does, and not as a controller of ours.
import { STATUS_CODES } from 'node:http';
import type { RequestContext } from '../context/request-context';
import { describeError, type ErrorAnswer } from '../errors/exception-response';
import { HttpError } from '../errors/http-error';
import { isHttpException } from '../errors/http-exception';
import { invalid } from '../errors/invalid';
import type { SliceOptions } from '../options/web-options';
import { classOf, type Enhancer } from '../pipeline/enhancer';
import { isStream } from '../protocol/streams';
import type { Handler } from './declarations';
import { applyResult } from './results';
import { isStreamableFile } from './streamable-file';

const PARSED_TYPE = /^application\/(?:json|x-www-form-urlencoded)/i;

/** Nest checks no CSRF token, so sessions alone do not turn the check on for its controllers. */
export function checksCsrf({ isNest }: Pick<Handler, 'isNest'>, options: SliceOptions): boolean {
  return options.csrf && (!isNest || options.asksForCsrf === true);
}

/** Whether a multipart body stays in the stream, for multer or the method to read. */
export function leavesMultipart({ isNest, parameters }: Handler, interceptors: readonly Enhancer[]): boolean {
  if (interceptors.some((interceptor) => usesMulter(classOf(interceptor)))) return true;
  return isNest && !parameters.some((parameter) => parameter.upload && !parameter.isNest);
}

/** `FileInterceptor` and its like are nameless classes with no mark, so they are known by their text. */
function usesMulter(Class: object | null | undefined): boolean {
  return (
    typeof Class === 'function' && (String(Class).includes('this.multer') || usesMulter(Object.getPrototypeOf(Class)))
  );
}

/** Express's parsers read an empty body as an empty object. */
export function fillEmptyBody({ req }: RequestContext): void {
  if (req.headers['content-length'] === '0' && PARSED_TYPE.test(req.headers['content-type'] ?? '')) req.body ??= {};
}

/** Nest still takes the wildcards of Express 4, and reads them as these. */
export function fromNestPath(path: string): string {
  return path.replace(/\/(?:\*|\(\.\*\))$/, '/{*path}').replace(/\/\+$/, '/*path');
}

export function refuseUnsupported({ unsupported, target, isNest, routes }: Handler): void {
  const hasEscape = isNest && routes.some(({ path }) => path.includes('\\'));
  const faults = hasEscape ? [...unsupported, 'an escaped character in a path. Choose a path without it'] : unsupported;
  if (faults.length > 0) throw invalid(faults.map((fault) => `In ${target}, only Nest supports ${fault}.`).join('\n'));
}

export function applyNestResult(handler: Handler, result: unknown, context: RequestContext): void {
  const { res, response } = context;
  if (handler.redirect) {
    const { url, statusCode } = (result ?? {}) as { url?: string; statusCode?: number };
    return response.raw.redirect(statusCode || handler.redirect.status, url || handler.redirect.url);
  }
  if (result === undefined || result === null || isStreamableFile(result) || isStream(result))
    return applyResult(handler, result, context);
  if (typeof result !== 'object') return applyResult(handler, response.format ? result : String(result), context);
  // Nest sends every object as JSON, bytes too, under any type that the method has set.
  if (ArrayBuffer.isView(result) && !res.hasHeader('content-type')) res.setHeader('Content-Type', 'application/json');
  applyResult(handler, res.hasHeader('content-type') ? JSON.stringify(result) : result, context);
}

export function describeNestError(error: unknown): ErrorAnswer {
  const { statusCode, message, expose, code, cause } = Object(error);
  if (error instanceof HttpError && code === 'MALFORMED_BODY' && cause?.name === 'SyntaxError')
    return { status: 400, body: { message: cause.message, error: 'Bad Request', statusCode: 400 } };
  if (isHttpException(error) || error instanceof HttpError) return describeError(error, { isDevelopment: false });
  // An error of the http-errors package names its own status.
  if (Number.isInteger(statusCode) && statusCode >= 200 && statusCode < 600 && message)
    return { status: statusCode, body: { statusCode, message: expose === false ? STATUS_CODES[statusCode] : message } };
  return { status: 500, body: { statusCode: 500, message: 'Internal server error' } };
}
