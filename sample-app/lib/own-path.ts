/**
 * Whether a redirect to this stays on the site. A browser reads `//host` and `/\host` as another host, and drops tabs and
 * line breaks first. The length is bounded because the path is kept in the session's cookie.
 */
export function isOwnPath(value: unknown): value is string {
  return typeof value === 'string' && /^\/(?!\/)[!-~]{0,500}$/.test(value) && !value.includes('\\');
}
