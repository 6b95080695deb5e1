import { checkOptions } from '../../index';
import { invalid } from '../errors/invalid';
import { VersioningType, versionsOf, type VersioningOptions } from '../route-definitions/versions';

/**
 * The long form of the `prefix` option of `web()`.
 *
 * @example
 * web({ prefix: { path: 'api', exclude: ['health', { path: 'hooks/*', method: 'POST' }] } });
 */
export interface PrefixOptions {
  readonly path: string;
  /** Paths as controllers declare them. `method` is a verb or a `RequestMethod`. */
  readonly exclude?: readonly (string | { readonly path: string; readonly method?: string | number })[];
}

/** The options of `web()` that decide where controllers are served. */
export interface ControllerPaths {
  /** Goes before the path of every controller. For the root module only. */
  readonly prefix?: string | PrefixOptions;
  /** How a request chooses among the versions of a controller's route. For the root module only. */
  readonly versioning?: VersioningOptions;
}

export interface Exclusion {
  readonly path: string;
  readonly method: string;
}

/** In the order of `RequestMethod`. */
const VERBS = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'ALL', 'OPTIONS', 'HEAD'];

/** The option that each `VersioningType` takes, and its type. */
const VERSION_SOURCES = [
  ['prefix', 'string'],
  ['header', 'string'],
  ['key', 'string'],
  ['extractor', 'function'],
] as const;

export function checkControllerPaths({ prefix, versioning }: ControllerPaths): void {
  if (prefix !== undefined && typeof prefix !== 'string') {
    checkOptions('prefix', prefix, ['path', 'exclude']);
    if (typeof prefix.path !== 'string' || !Array.isArray(prefix.exclude ?? []))
      throw invalid("The option 'prefix' of web() takes a path, or { path: 'api', exclude: ['health'] }.");
    exclusionsOf(prefix);
  }
  if (versioning !== undefined) checkVersioning(versioning);
}

export function exclusionsOf(prefix: ControllerPaths['prefix']): Exclusion[] {
  return (typeof prefix === 'object' ? (prefix.exclude ?? []) : []).map((given) => {
    const entry = typeof given === 'string' ? { path: given } : given;
    checkOptions('prefix.exclude', entry, ['path', 'method']);
    const { path, method = 'ALL' } = entry;
    const verb = typeof method === 'number' ? VERBS[method] : String(method).toUpperCase();
    if (typeof path === 'string' && verb && VERBS.includes(verb)) return { path, method: verb };
    throw invalid(`prefix.exclude takes paths, or { path, method } with one of ${VERBS.join(', ')}.`);
  });
}

function checkVersioning(versioning: VersioningOptions): void {
  checkOptions('versioning', versioning, ['type', 'defaultVersion', ...VERSION_SOURCES.map(([name]) => name)]);
  const source = VERSION_SOURCES[versioning.type];
  if (!source) throw invalid('versioning.type must be VersioningType.URI, HEADER, MEDIA_TYPE or CUSTOM.');
  const [name, type] = source;
  const subject = `Versioning by VersioningType.${VersioningType[versioning.type]}`;
  const given: unknown = Reflect.get(versioning, name);
  if (given ? typeof given !== type : versioning.type !== VersioningType.URI)
    throw invalid(`${subject} needs the option '${name}', as a ${type}.`);
  const stray = VERSION_SOURCES.find(([other]) => other !== name && Reflect.get(versioning, other) !== undefined);
  if (stray) throw invalid(`${subject} does not read the option '${stray[0]}'. Remove it, or choose another type.`);
  if (versioning.defaultVersion !== undefined && !versionsOf(versioning.defaultVersion))
    throw invalid("versioning.defaultVersion takes text such as '1', VERSION_NEUTRAL, or a list of those.");
}
