import type { Request } from 'express';

/**
 * The version of a route that answers whichever version is asked for.
 *
 * @example
 * @Controller({ path: 'health', version: VERSION_NEUTRAL })
 */
export const VERSION_NEUTRAL: unique symbol = Symbol.for('VERSION_NEUTRAL');

/**
 * One version, or several.
 *
 * @example
 * const versions: VersionValue = ['1', VERSION_NEUTRAL];
 */
export type VersionValue = string | typeof VERSION_NEUTRAL | readonly (string | typeof VERSION_NEUTRAL)[];

/** Any symbol stands for `VERSION_NEUTRAL`, since Nest has one of its own. */
export type Versions = readonly (string | symbol)[];

/**
 * Where a request states its version.
 *
 * @example
 * web({ versioning: { type: VersioningType.URI } });
 */
export enum VersioningType {
  URI = 0,
  HEADER = 1,
  MEDIA_TYPE = 2,
  CUSTOM = 3,
}

/**
 * The `versioning` option of `web()`.
 *
 * @example
 * web({ versioning: { type: VersioningType.HEADER, header: 'X-Version', defaultVersion: '1' } });
 */
export type VersioningOptions = {
  /** For the routes that state none. */
  readonly defaultVersion?: VersionValue;
} & (
  | { readonly type: VersioningType.URI; readonly prefix?: string | false }
  | { readonly type: VersioningType.HEADER; readonly header: string }
  | { readonly type: VersioningType.MEDIA_TYPE; readonly key: string }
  | { readonly type: VersioningType.CUSTOM; extractor(request: Request): string | readonly string[] | undefined }
);

export function isNeutral(version: unknown): version is symbol {
  return typeof version === 'symbol';
}

/** Undefined if the value is no version and no list of them. */
export function versionsOf(value: unknown): Versions | undefined {
  const versions: unknown[] = [...new Set([value].flat())];
  const isVersion = (each: unknown): each is string | symbol =>
    isNeutral(each) ? each.description === VERSION_NEUTRAL.description : typeof each === 'string' && each !== '';
  return versions.length > 0 && versions.every(isVersion) ? versions : undefined;
}
