import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The `require.resolve` of the file that loads a package. */
export interface PackageResolver {
  (name: string): string;
  paths?(name: string): string[] | null;
}

/** The version of a package that `require` has loaded. A bundled or mocked one has none, whatever lies on disk. */
export function loadedVersion(name: string, resolve: PackageResolver): string | undefined {
  try {
    const file = resolve(name);
    return file in require.cache ? versionAbove(file, name) : undefined;
  } catch {
    return undefined;
  }
}

/** The version of a package on disk. It may be one that `require` can neither load nor resolve, such as an ES module. */
export function installedVersion(name: string, resolve: PackageResolver): string | undefined {
  try {
    return versionAbove(resolve(name), name);
  } catch {
    const manifests = (resolve?.paths?.(name) ?? []).map((folder) => join(folder, name, 'package.json'));
    const nearest = manifests.find((manifest) => existsSync(manifest));
    return nearest && versionIn(nearest, name);
  }
}

/** Reads package.json from disk, since the package's `exports` may hide it from `require`. */
function versionAbove(file: string, name: string): string | undefined {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const version = versionIn(join(folder, 'package.json'), name);
    if (version) return version;
  }
  return undefined;
}

function versionIn(manifest: string, name: string): string | undefined {
  try {
    const found = JSON.parse(readFileSync(manifest, 'utf8')) as { name?: string; version?: string };
    return found.name === name && /^\d+\.\d+\.\d+/.test(found.version ?? '') ? found.version : undefined;
  } catch {
    return undefined;
  }
}
