import type { Route } from '../route-definitions/definitions';

// Middleware compares a path as it was sent, while the router decodes it first. They agree only if each path has one
// spelling, so a URL is put into that normal form before either sees it.

/** A path of these characters, with no segment that starts with a dot, is in normal form, whatever its query. */
const PLAIN_URL = /^(?:\/(?!\.)[\w.~!$&'()*+,;=:@-]*)+(?:\?[^#]*)?$/;
/** Parsers disagree on where any other kind of authority ends. */
const ORIGIN = /^https?:\/\/(?:[a-z\d_-]+(?:\.[a-z\d_-]+)*\.?|\[[\da-f:.]+\])(?::\d*)?(?=[/?]|$)/i;
const UNRESERVED = /[\w.~-]/;
const DOT_SEGMENT = /(?:^|[/\\])\.\.?(?:[/\\]|$)/;

/** A quick test that most URLs pass. */
export function isPlainUrl(url: string): boolean {
  return PLAIN_URL.test(url);
}

/** `/a?b` of `http://host/a?b`. Any other text is left as it is. */
export function originForm(url: string): string {
  const origin = ORIGIN.exec(url)?.[0];
  if (origin === undefined) return url;
  return url[origin.length] === '/' ? url.slice(origin.length) : `/${url.slice(origin.length)}`;
}

/**
 * A URL with no fragment, no needless escape, and its route's fixed text as `routes.path` writes it. Gives nothing
 * for one that is no path, or that has a dot segment.
 */
export function normalForm(url: string, routeAt: (url: string) => Route | undefined): string | undefined {
  const [, sent, query = ''] = /^(\/[^?#]*)(\?[^#]*)?/.exec(url) ?? [];
  if (sent === undefined) return undefined;
  // Node gives each byte of the URL as one character.
  const escaped = sent.replace(/[\\\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  // It matches no route. To decode a part of it could make a new escape, as in `%%36%31`.
  if (isMalformed(escaped)) return escaped + query;
  const path = escaped.replace(/%(..)/g, (escape, hex: string) => {
    const character = String.fromCharCode(parseInt(hex, 16));
    return UNRESERVED.test(character) ? character : escape;
  });
  if (DOT_SEGMENT.test(path)) return undefined;
  const route = routeAt(path);
  const normal = route ? spelledFor(route, path) : path;
  if (normal === path) return path + query;
  // With its slashes unescaped, it may be another route's path.
  return normal && normalForm(normal + query, routeAt);
}

export function isMalformed(url: string): boolean {
  try {
    decodeURIComponent(url.split('?', 1)[0]!);
    return false;
  } catch {
    return true;
  }
}

function spelledFor({ pattern, target }: Route, path: string): string | undefined {
  const declared = pattern.path === '/' ? [''] : pattern.path.split('/');
  const hasGlob = declared.at(-1)!.startsWith('*');
  if (hasGlob) declared.pop();
  const sent = path.split('/');
  const head = declared.map((text, index) => (/:[A-Za-z_]/.test(text) ? sent[index]! : encodeURI(text)));
  const tail = sent.slice(declared.length);
  // What a glob or a mount takes is itself a path, in which an escaped slash may hide a dot segment.
  if ((hasGlob || target.kind === 'mount') && DOT_SEGMENT.test(decodeURIComponent(tail.join('/')))) return undefined;
  // In a glob's value `%2F` and `/` are the same, except at the end, where the router drops a slash.
  const spelled = [...head, ...tail].join('/');
  const start = head.join('/').length;
  return hasGlob ? spelled.slice(0, start) + spelled.slice(start).replace(/%2F(?!$)/gi, '/') : spelled;
}
