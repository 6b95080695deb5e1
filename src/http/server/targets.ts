import encodeUrl from 'encodeurl';
import type { Request, RequestHandler } from 'express';
import { withBodyIfNeeded } from '../input/early-body';
import { compose } from '../route-definitions/compose';
import type { Target } from '../route-definitions/definitions';
import { escapeSegment } from '../route-definitions/paths';
import type { Pattern } from '../route-definitions/pattern';

/** The path at which a parent Express app has mounted this one, escaped for use at the start of a link. */
export function mountPathOf({ baseUrl }: Request): string {
  // With a variable in the mount's path this is the client's text, and a browser reads a backslash as a slash.
  return baseUrl && encodeUrl(baseUrl).replaceAll('\\', '%5C').replace(/^\/+/, '/');
}

/** The Express handler that answers a handler's, a mount's or a redirect's route. */
export function expressHandlerOf(
  target: Exclude<Target, { kind: 'action' | 'controller' }>,
  pattern: Pattern,
  basePath: string,
): RequestHandler {
  if (target.kind === 'redirect') return redirectHandler(target.to, target.status, basePath) as RequestHandler;
  if (target.kind === 'handler') return target.handler;
  const { before, handler } = target;
  return mountHandler(before ? compose([...before.map(withBodyIfNeeded), handler]) : handler, pattern);
}

/** The redirect keeps the request's query string, unless `to` has one. */
function redirectHandler(to: string, status: number, basePath: string): RequestHandler<Record<string, string>> {
  const isLocal = /^\/(?!\/)/.test(to);
  const [, path = '', ownQuery, fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(to)!;
  return (req, res) => {
    const filled = path.replace(/(?<=[/.-])([:*])([A-Za-z_]\w*)/g, (text, sign: string, name: string) => {
      if (!Object.hasOwn(req.params, name)) return text;
      const value = req.params[name]!;
      return (sign === '*' ? value.split('/').filter(Boolean) : [value]).map(escapeSegment).join('/');
    });
    const query = ownQuery ?? /\?[^#]+/.exec(req.url)?.[0] ?? '';
    const location = isLocal ? (basePath || mountPathOf(req)) + filled.replace(/^\/+/, '/') : filled;
    res.writeHead(status, { Location: encodeUrl(location + query + fragment), 'Content-Length': 0 }).end();
  };
}

/** Moves the mount's part of the URL to `baseUrl` for as long as the handler has the request, as Express does. */
function mountHandler(handler: RequestHandler, { path }: Pattern): RequestHandler {
  const depth = path.split('/').filter(Boolean).length;
  const parts = new RegExp(`^((?:[a-z]+://[^/]*)?)((?:/[^/?#]*){${depth}})/?(.*)$`, 'is');
  return (req, res, next) => {
    const { url, baseUrl } = req;
    const [, origin, prefix, rest] = parts.exec(url)!;
    req.baseUrl = baseUrl + prefix;
    req.url = `${origin}/${rest}`;
    req.next = (error?: unknown) => {
      Object.assign(req, { url, baseUrl });
      next(error);
    };
    return handler(req, res, req.next);
  };
}
