import type { OutgoingHttpHeaders } from 'node:http';
import type { Route } from '../routing/definitions';
import type { Visit } from './visit';

export function allowedVerbs(routes: readonly Route[]): string[] {
  return [...new Set(routes.flatMap(({ method }) => (method === 'GET' ? ['GET', 'HEAD'] : method)))].sort();
}

/** Gives a request back to the Express app around this one, without the headers that were set since `before`. */
export function wayOut(visit: Visit, before: OutgoingHttpHeaders, next: () => void): () => void {
  const { req, res } = visit;
  const { url, originalUrl } = req;
  const after = res.getHeaders();
  return () => {
    for (const name of res.headersSent ? [] : Object.keys({ ...before, ...after })) {
      const value = before[name];
      if (value === undefined) res.removeHeader(name);
      else if (value !== after[name]) res.setHeader(name, value);
    }
    // Express puts its mount path back by position, so it needs the origin that was taken off.
    if (!url.startsWith('/')) Object.assign(req, { url, originalUrl });
    visit.leave();
    next();
  };
}
