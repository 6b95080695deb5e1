import { SlicewireError, checkOptions } from '../../index';

const ALGORITHMS = ['sha256', 'sha384', 'sha512'] as const;

/**
 * The `assets` option of `views()`.
 *
 * @example
 * views({ assets: { baseUrl: 'https://cdn.example.com', integrity: ['sha256'] } });
 */
export interface AssetOptions {
  /** A CDN or a path that serves `public/`. A CDN is added to the content security policy. */
  readonly baseUrl?: string;
  /** Gives scripts and stylesheets an `integrity` attribute. */
  readonly integrity?: readonly (typeof ALGORITHMS)[number][];
  /** Is given esbuild's options, and returns those to change. Type its parameter as esbuild's `BuildOptions`. */
  esbuild?(options: object): object;
}

export function checkAssetOptions(options: AssetOptions): void {
  checkOptions('The assets of views()', options, ['baseUrl', 'integrity', 'esbuild']);
  const { baseUrl = '', integrity = [] } = options;
  if (!/^(https?:\/\/[^/?#\s]+)?(\/(?!\/)[^?#\s]*)?$/i.test(baseUrl))
    throw new SlicewireError('INVALID', "assets.baseUrl takes a URL such as 'https://cdn.example.com', or a path.");
  if (!Array.isArray(integrity) || integrity.some((name) => !ALGORITHMS.includes(name)))
    throw new SlicewireError('INVALID', `assets.integrity takes a list of ${ALGORITHMS.join(', ')}.`);
}
