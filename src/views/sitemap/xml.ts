import { SlicewireError, checkOptions } from '../../index';
import { printXml } from '../markup/markup';

/**
 * A page, by its path or its full URL.
 *
 * @example
 * const entry: SitemapEntry = { url: '/books/1', lastModified: book.updatedAt };
 */
export type SitemapEntry =
  | string
  | {
      readonly url: string;
      readonly lastModified?: Date | string | null;
      readonly changeFrequency?: (typeof FREQUENCIES)[number];
      /** From 0 to 1. */
      readonly priority?: number;
    };

const FREQUENCIES = ['always', 'hourly', 'daily', 'weekly', 'monthly', 'yearly', 'never'] as const;
const ENTRY_OPTIONS = ['url', 'lastModified', 'changeFrequency', 'priority'];
const LONGEST_URL = 2_047;

export function documentOf(root: 'urlset' | 'sitemapindex'): { head: string; tail: string } {
  const head = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n`;
  return { head, tail: `</${root}>\n` };
}

export function indexElement(url: URL): string {
  return `<sitemap><loc>${printXml(url.href)}</loc></sitemap>\n`;
}

/**
 * `base` ends with a slash. Its path is not added again to a URL that already begins with it, as a named route's does.
 */
export function urlElement(entry: SitemapEntry, base: URL): string {
  const { url, lastModified, changeFrequency, priority } = typeof entry === 'string' ? { url: entry } : Object(entry);
  const refuse = (fault: string): never => {
    throw new SlicewireError('INVALID_SITEMAP_ENTRY', `The sitemap entry '${String(url).slice(0, 200)}' ${fault}.`);
  };
  if (typeof url !== 'string') refuse('must be a path, a URL or { url }');
  if (typeof entry !== 'string') checkOptions('A sitemap entry', entry, ENTRY_OPTIONS, { unrelated: 'warn' });
  if (!URL.canParse(url, base.href)) refuse('is no URL');
  let location = new URL(url, base);
  if (!isBelow(location, base) && /^\/(?![/\\])/.test(url)) location = new URL(`.${url}`, base);
  if (!isBelow(location, base)) refuse(`is not below ${base.href}`);
  const { href } = location;
  if (href.length > LONGEST_URL) refuse(`is longer than ${LONGEST_URL} characters`);

  let xml = `<url><loc>${printXml(href)}</loc>`;
  if (lastModified !== undefined && lastModified !== null) {
    const date = new Date(lastModified);
    xml += `<lastmod>${Number.isNaN(date.getTime()) ? refuse('has a lastModified that is no date') : date.toISOString()}</lastmod>`;
  }
  if (changeFrequency !== undefined) {
    if (!FREQUENCIES.includes(changeFrequency)) refuse(`needs a changeFrequency of ${FREQUENCIES.join(', ')}`);
    xml += `<changefreq>${changeFrequency}</changefreq>`;
  }
  if (priority !== undefined) {
    if (typeof priority !== 'number' || !(priority >= 0 && priority <= 1)) refuse('needs a priority from 0 to 1');
    xml += `<priority>${Number(priority.toFixed(3))}</priority>`;
  }
  return `${xml}</url>\n`;
}

function isBelow({ origin, username, password, pathname }: URL, base: URL): boolean {
  return origin === base.origin && !username && !password && `${pathname}/`.startsWith(base.pathname);
}
