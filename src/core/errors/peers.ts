import { SlicewireError } from './errors';
import { installedVersion, loadedVersion, type PackageResolver } from './installed-package';
import { checkOptions } from './options';
import { warn } from './warnings';

/**
 * Which versions of a peer are supported. Any other gets a warning, or an error if it is known not to work.
 *
 * @example
 * const options: PeerOptions = { resolve: require.resolve, oldest: '4.6.0', newest: '5', brokenBelow: '4' };
 */
export interface PeerOptions {
  /** The caller's own `require.resolve`, which finds the same copy as its `require`. */
  readonly resolve: PackageResolver;
  /** The oldest supported version, such as `'4.6.0'`. */
  readonly oldest: string;
  /** The newest supported series, such as `'5'` or `'0.15'`. The install command names it. */
  readonly newest: string;
  /** Versions below this one are refused. */
  readonly brokenBelow?: string;
  /** This version and later ones are refused. */
  readonly brokenFrom?: string;
}

const VERSION_OPTIONS = ['oldest', 'newest', 'brokenBelow', 'brokenFrom'] as const;

const warned = new Set<string>();

/**
 * Loads an optional peer dependency, or says how to install it. The `require` stays with the caller, for bundlers.
 * With options it also checks the peer's version, if that can be read.
 *
 * @example
 * const redis = requirePeer('redis', () => require('redis'), { resolve: require.resolve, oldest: '4.6.0', newest: '5' });
 */
export function requirePeer<T>(name: string, load: () => T, options?: PeerOptions): T {
  if (options !== undefined) checkPeerOptions(options);
  let peer: T;
  try {
    peer = load();
  } catch (cause) {
    throw explainFailure(name, cause, options);
  }
  const version = options && loadedVersion(name, options.resolve);
  if (!version || isSupported(version, options)) return peer;
  if (isBroken(version, options)) throw unsupported(name, version, 'does not work here', options);
  const { code, message } = unsupported(name, version, 'is untested here, and may not work', options);
  if (!warned.has(message)) warn(code, message);
  warned.add(message);
  return peer;
}

/** `resolve` is not checked, since a bundler may have left none. */
function checkPeerOptions(options: PeerOptions): void {
  checkOptions('requirePeer()', options, ['resolve', ...VERSION_OPTIONS]);
  for (const option of VERSION_OPTIONS) {
    const version = options[option];
    if (version === undefined && option.startsWith('broken')) continue;
    if (typeof version !== 'string' || !/^\d+(\.\d+){0,2}$/.test(version))
      throw new SlicewireError('INVALID', `requirePeer() takes '${option}' as a version, such as '5' or '4.6.0'.`);
  }
}

function explainFailure(name: string, cause: unknown, options: PeerOptions | undefined): unknown {
  const version = options && installedVersion(name, options.resolve);
  if (version && !isSupported(version, options))
    return unsupported(name, version, 'could not be loaded', options, { cause });
  const { code, message = '' } = Object(cause) as NodeJS.ErrnoException;
  // The same code is given when the peer is there and one of its own dependencies is not.
  if (code !== 'MODULE_NOT_FOUND' || !message.split('\n')[0]!.includes(`'${name}`)) return cause;
  const wanted = options ? `${name}@${options.newest}` : name;
  return new SlicewireError('MISSING_PEER', `This needs the package ${name}. Run: npm install ${wanted}`, { cause });
}

function unsupported(
  name: string,
  version: string,
  fault: string,
  { oldest, newest }: PeerOptions,
  errorOptions?: { cause: unknown },
): SlicewireError {
  const supported = `The supported versions are ${oldest} to ${newest}${newest.split('.').length < 3 ? '.x' : ''}`;
  const message = `${name} ${version} ${fault}. ${supported}. Run: npm install ${name}@${newest}`;
  return new SlicewireError('UNSUPPORTED_PEER', message, errorOptions);
}

function isSupported(version: string, options: PeerOptions): boolean {
  const isInRange = compare(version, options.oldest) >= 0 && compare(version, options.newest) <= 0;
  return isInRange && !isBroken(version, options);
}

function isBroken(version: string, { brokenBelow, brokenFrom }: PeerOptions): boolean {
  if (brokenBelow !== undefined && compare(version, brokenBelow) < 0) return true;
  return brokenFrom !== undefined && compare(version, brokenFrom) >= 0;
}

/** Compares only the numbers that `limit` has, so 5.3.0 equals 5. A prerelease counts as its release. */
function compare(version: string, limit: string): number {
  const numbers = version.split('.').map((part) => parseInt(part, 10));
  const differences = limit.split('.').map((part, index) => numbers[index]! - Number(part));
  return differences.find((difference) => difference !== 0) ?? 0;
}
