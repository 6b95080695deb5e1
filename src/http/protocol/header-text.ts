import type { ServerResponse } from 'node:http';

/**
 * What a response's header may be set to. A list gives a line for each item.
 *
 * @example
 * response.headers['Link'] = ['</a.css>; rel=preload', '</b.js>; rel=preload'];
 */
export type HeaderValue = string | number | readonly string[];

const UNSAFE = /[^\t\x20-\x7e]+/g;

/** Line breaks would start another header, and other characters beyond ASCII have no agreed encoding. */
function asHeaderText(value: string | number): string {
  return String(value).replace(UNSAFE, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

export function setHeaders(res: ServerResponse, headers: Readonly<Record<string, HeaderValue | undefined>>): void {
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined || value === null) {
      res.removeHeader(name);
      continue;
    }
    const text = typeof value === 'object' ? Array.from(value, asHeaderText) : asHeaderText(value);
    if (/^set-cookie$/i.test(name)) res.appendHeader(name, text);
    else if (/^vary$/i.test(name)) varyOn(res, String(text));
    else res.setHeader(name, text);
  }
}

/** Adds to what middleware, such as cors, has listed. */
export function varyOn(res: ServerResponse, fields: string): void {
  const listed = res.getHeader('Vary');
  if (listed === undefined) return void res.setHeader('Vary', fields);
  const names = `${String(listed)},${fields}`.split(',').map((name) => name.trim());
  res.setHeader('Vary', [...new Set(names)].join(', '));
}
