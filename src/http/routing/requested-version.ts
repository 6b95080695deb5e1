import type { Request } from 'express';
import type { Route } from '../route-definitions/definitions';
import { VERSION_NEUTRAL, VersioningType, isNeutral } from '../route-definitions/versions';
import type { VersioningOptions, Versions } from '../route-definitions/versions';

/** The versions that a request asks for, the preferred one first. If it names none, that is `VERSION_NEUTRAL`. */
export function requestedVersions(req: Request, versioning: VersioningOptions): Versions {
  const named = [statedVersions(req, versioning) ?? []].flat().filter(Boolean);
  return named.length > 0 ? named : [VERSION_NEUTRAL];
}

export function answersVersion({ versions, negotiatesVersion }: Route, requested: string | symbol): boolean {
  return !negotiatesVersion || (isNeutral(requested) ? versions!.some(isNeutral) : versions!.includes(requested));
}

/** The header that a cache must tell responses apart by. */
export function versionHeaderOf(versioning: VersioningOptions): string | undefined {
  if (versioning.type === VersioningType.MEDIA_TYPE) return 'Accept';
  return versioning.type === VersioningType.HEADER ? versioning.header : undefined;
}

function statedVersions(req: Request, versioning: VersioningOptions): string | readonly string[] | undefined {
  switch (versioning.type) {
    case VersioningType.URI:
      return undefined;
    case VersioningType.HEADER:
      return req.headers[versioning.header.toLowerCase()];
    case VersioningType.CUSTOM:
      return versioning.extractor(req);
    case VersioningType.MEDIA_TYPE: {
      const parameters = (req.headers.accept ?? '').split(',').flatMap((range) => range.split(';').slice(1));
      return parameters
        .map((parameter) => parameter.trim())
        .filter((parameter) => parameter.startsWith(versioning.key))
        .map((parameter) => parameter.slice(versioning.key.length).replace(/^=?"?|"$/g, ''));
    }
  }
}
