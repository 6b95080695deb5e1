import type { Request } from 'express';
import { HttpError } from '../http-error';
import { normalForm, originForm } from '../routing/normal-form';
import type { RouteTable } from '../routing/table';
import { mountPathOf } from './targets';
import type { Visit } from './visit';

/** What is to be done about a URL that may not be in normal form. */
export interface Respelling {
  /** Missing if it has no normal form. */
  readonly url: string | undefined;
  /** Whether an Express app that has seen the URL as sent took it for that same path. */
  readonly isEquivalent: boolean;
}

export function respell({ method, url }: Request, table: RouteTable): Respelling {
  if (url === '*' && method === 'OPTIONS') return { url, isEquivalent: true };
  const sent = originForm(url);
  const normal = normalForm(sent, (path) => table.find(method, path)?.route ?? table.routesAt(path)[0]);
  // Express reads an absolute URL with `url.parse`, which escapes apostrophes.
  return { url: normal, isEquivalent: normal === sent && (sent === url || !sent.split('?', 1)[0]!.includes("'")) };
}

/** Sends the client to the normal form, so that the app around this one sees that too. With none, it refuses. */
export function turnAway(visit: Visit, normal: string | undefined): void {
  const location = normal && mountPathOf(visit.req) + normal;
  // A browser would read what follows two slashes as a host.
  if (location && !location.startsWith('//'))
    return void visit.res.writeHead(308, { Location: location, 'Content-Length': 0 }).end();
  const message = "The path is ambiguous. Start it with one slash, and leave out '.' and '..' segments.";
  visit.refuse(new HttpError(400, 'MALFORMED_URL', message));
}
