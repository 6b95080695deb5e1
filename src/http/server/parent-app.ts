import type { OutgoingHttpHeaders } from 'node:http';
import type { RequestContext } from '../context/request-context';

/** Makes the function that gives a request back to the parent Express app, with its headers restored to `before`. */
export function passToParentApp(context: RequestContext, before: OutgoingHttpHeaders, next: () => void): () => void {
  const { req, res } = context;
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
    context.skipLogLine();
    next();
  };
}
