import { unescape } from 'node:querystring';
import type { DriverOptions } from './options';

const PARTS = [
  { part: 'username', parameter: 'user' },
  { part: 'password', parameter: 'password' },
] as const;

/** Puts the options `username` and `password` into a server's URL, because both drivers would ignore them beside it. */
export function withCredentials(given: string, options: DriverOptions, warn: (message: string) => void): string {
  const url = new URL(given);
  for (const { part, parameter } of PARTS) {
    const option: unknown = Reflect.get(options, part);
    if (!option) continue;
    const inUrl = (url.protocol.startsWith('postgres') && url.searchParams.get(parameter)) || unescape(url[part]);
    if (inUrl) {
      if (inUrl !== option) warn(`The option ${part} is not used, because the URL has another. Remove one of them.`);
    } else if (typeof option !== 'function') {
      const encoded = encodeURIComponent(String(option));
      // A URL without a host has no place for them but its query.
      if (url.host) url[part] = encoded;
      else url.search += `${url.search && '&'}${parameter}=${encoded}`;
    }
  }
  return url.href;
}
