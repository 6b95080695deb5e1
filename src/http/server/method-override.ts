import type { Request, Response } from 'express';
import { peekForm } from '../input/body';
import type { Limits } from '../input/limits';
import type { Route } from '../route-definitions/definitions';

const OVERRIDES = ['PATCH', 'PUT', 'DELETE'];
/** `_method` in a form that is too large or too faulty to parse. */
const FORM_FIELD = /(?:^|&)_method=(\w{3,6})(?:&|$)/;
const MULTIPART_FIELD = /; ?name="?_method"?\r\n(?:[^\r\n]{1,100}\r\n){0,3}\r\n(\w{3,6})\r\n/;

/** A route that this request's `_method` could choose. With none, its body is left in the stream for its handler. */
export function overridableRoute(find: (method: string) => Route | undefined): Route | undefined {
  return OVERRIDES.map(find).find((route) => route && route.method !== 'ALL');
}

/**
 * Reads `_method` but leaves the body in the stream, for middleware such as multer. Such middleware has its own limits,
 * so a form that breaks ours is refused only if the chosen route has none.
 */
export async function peekMethod(
  req: Request,
  res: Response,
  limits: Limits,
  mayReadStream: (method: string) => boolean,
): Promise<string | undefined> {
  if (!['POST', ...OVERRIDES].some(mayReadStream)) return undefined;
  const form = await peekForm(req, limits);
  if (!form) return undefined;
  // Node discards an unread body only if nothing has touched it.
  res.once('finish', () => req.resume());
  if (!form.error) return chosenMethod(form.fields);
  const field = /^multipart/i.test(req.headers['content-type']!) ? MULTIPART_FIELD : FORM_FIELD;
  const method = chosenMethod({ _method: field.exec(form.bytes.toString('latin1'))?.[1] });
  if (mayReadStream(method)) return method;
  throw form.error;
}

export function chosenMethod(fields: unknown): string {
  const wanted = (fields as { _method?: unknown } | undefined)?._method;
  return (typeof wanted === 'string' && OVERRIDES.find((method) => method === wanted.toUpperCase())) || 'POST';
}
