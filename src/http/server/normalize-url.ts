import type { Request } from 'express';
import type { RequestContext } from '../context/request-context';
import { HttpError } from '../errors/http-error';
import { answerServerError } from '../pipeline/answer-request';
import { normalForm, originForm } from '../routing/normal-form';
import type { RouteTable } from '../routing/table';
import { mountPathOf } from './targets';

/** A request's URL in normal form: the one spelling on which middleware and the router agree. */
export interface NormalizedUrl {
  /** Missing if it has no normal form. */
  readonly url: string | undefined;
  /** Whether a parent Express app, which saw the URL as sent, read it as the same path. */
  readonly isEquivalent: boolean;
}

export function normalizeUrl({ method, url }: Request, table: RouteTable): NormalizedUrl {
  if (url === '*' && method === 'OPTIONS') return { url, isEquivalent: true };
  const sent = originForm(url);
  const normal = normalForm(sent, (path) => table.find(method, path)?.route ?? table.routesAt(path)[0]);
  // Express reads an absolute URL with `url.parse`, which escapes apostrophes.
  return { url: normal, isEquivalent: normal === sent && (sent === url || !sent.split('?', 1)[0]!.includes("'")) };
}

/** Redirects, so that a parent Express app sees the normal form too. A URL that has no normal form gets a 400. */
export function redirectToNormalUrl(context: RequestContext, normal: string | undefined): void {
  const location = normal && mountPathOf(context.req) + normal;
  // A browser would read what follows two slashes as a host.
  if (location && !location.startsWith('//'))
    return void context.res.writeHead(308, { Location: location, 'Content-Length': 0 }).end();
  const message = "The path is ambiguous. Start it with one slash, and leave out '.' and '..' segments.";
  answerServerError(context, new HttpError(400, 'MALFORMED_URL', message));
}
