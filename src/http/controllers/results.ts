import type { RequestContext } from '../context/request-context';
import type { Handler } from './declarations';
import { isStreamableFile, respondWithFile } from './streamable-file';

/** Puts what a controller's method returned into the response. */
export function applyResult({ redirect }: Handler, result: unknown, context: RequestContext): void {
  const { res, response } = context;
  if (redirect) {
    const { url, statusCode } = (result ?? {}) as { url?: string; statusCode?: number };
    response.redirect(url || redirect.url, statusCode || redirect.status);
  }
  if (res.statusCode !== response.status) response.status = res.statusCode;
  if (result === undefined || result === null) return;
  if (isStreamableFile(result)) return respondWithFile(result, context);
  // A client that was promised JSON must be able to parse it.
  const isJsonText = typeof result === 'string' && response.format === 'json' && !res.hasHeader('content-type');
  response.body = isJsonText ? JSON.stringify(result) : result;
}
