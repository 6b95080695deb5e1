import { join } from 'node:path';
import type { RouteDescription, Routes } from '../../http/index';
import { Slice, SlicewireError, checkOptions, type Entry, type Token } from '../../index';
import { appRootOf } from '../options/views-options';
import { Sitemap, type SitemapSource } from './sitemap';

/**
 * The options of `sitemap()`.
 *
 * @example
 * sitemap({ baseUrl: (settings: Settings) => settings.baseUrl, sources: ['bookPages'] });
 */
export interface SitemapOptions<Settings = never> {
  /** Where the site is, or a function of the settings that says so. */
  readonly baseUrl: string | ((settings: Settings) => string);
  /** Picks among the GET routes that have no variable. Without it, none is listed. */
  readonly routes?: (route: RouteDescription) => boolean;
  /** The tokens of components that give further pages. */
  readonly sources?: readonly Token[];
}

/**
 * Registers `sitemap` in the slice that lists it.
 *
 * @example
 * sitemap({ baseUrl: 'https://example.com', routes: ({ slice }) => slice === 'main', sources: ['bookPages'] });
 */
export function sitemap<Settings>(options: SitemapOptions<Settings>): Entry {
  checkOptions('sitemap()', options, ['baseUrl', 'routes', 'sources']);
  const { baseUrl, routes: filter, sources = [] } = options;
  if (filter !== undefined && typeof filter !== 'function')
    throw new SlicewireError('INVALID', "sitemap() takes routes as a filter, such as ({ slice }) => slice === 'main'.");
  if (!Array.isArray(sources))
    throw new SlicewireError('INVALID', "sitemap() takes sources as a list, such as ['bookPages'].");
  if (typeof baseUrl !== 'function') checkedUrl(baseUrl);

  const create = (slice: Slice, settings: Settings, routes: Routes, ...injected: SitemapSource[]): Sitemap => {
    const stray = injected.findIndex((source) => typeof source?.entries !== 'function' || Array.isArray(source));
    if (stray >= 0)
      throw new SlicewireError('INVALID', `The sitemap's source number ${stray + 1} has no method entries().`);
    const fixed = { entries: () => (filter ? fixedPaths(routes, filter) : []) };
    const url = checkedUrl(typeof baseUrl === 'function' ? baseUrl(settings) : baseUrl);
    return new Sitemap(url, [fixed, ...injected], join(appRootOf(slice), 'public'));
  };
  const needed = [
    { token: 'settings', optional: typeof baseUrl !== 'function' },
    { token: 'routes', optional: !filter },
  ];
  return [
    { provide: 'sitemap', useFactory: create, inject: [Slice, ...needed, ...sources] },
    { provide: Sitemap, useExisting: 'sitemap' },
  ];
}

function fixedPaths(routes: Routes, filter: (route: RouteDescription) => boolean): Set<string> {
  const isPage = ({ method, path, kind }: RouteDescription): boolean =>
    method === 'GET' && !/[:*]/.test(path) && kind !== 'redirect' && kind !== 'mount';
  return new Set(routes.all().flatMap((route) => (isPage(route) && filter(route) ? route.path : [])));
}

function checkedUrl(url: unknown): string {
  if (URL.canParse(String(url)) && /^https?:\/\/[^?#@/]+(\/[^?#]*)?$/i.test(String(url))) return String(url);
  throw new SlicewireError('INVALID', "sitemap() needs a baseUrl such as 'https://example.com', with no query.");
}
