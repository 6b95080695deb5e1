import { invalid } from '../errors/invalid';
import { versionsOf, type VersionValue, type Versions } from '../route-definitions/versions';
import { declare } from './declare';

/** The versions that a method answers, in place of its controller's: `@Version('2')`. */
export function Version(version: VersionValue): MethodDecorator {
  const versions = checkedVersions('@Version', version);
  return (prototype, name) => void (declare('Version', prototype, name).versions = versions);
}

export function checkedVersions(owner: string, version: VersionValue): Versions {
  const versions = versionsOf(version);
  if (versions) return versions;
  throw invalid(`${owner} takes text such as '1', VERSION_NEUTRAL, or a list of those.`);
}
