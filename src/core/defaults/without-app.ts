import { isClass } from '../../common/is-class';
import { blueprintOf } from '../classes/blueprint';
import { metadataOf } from '../classes/class-metadata';
import type { GetDefault } from '../classes/construct';
import { placeOf } from '../classes/dependency';
import { SlicewireError } from '../errors/errors';
import { lines, plain, quote } from '../errors/wording';
import { undefinedToken } from '../graph/parameter-faults';
import type { Class, Constructor } from '../tokens/tokens';
import { chooseSource } from './live-apps';

/** The classes that are being constructed for each other, outermost first. */
const cascading: Class[] = [];

/** With no app, a class is simply constructed, and fills its own defaults in turn. */
export const defaultWithoutApp: GetDefault = (dependency, blueprint) => {
  const { token, kind, optional, at } = dependency;
  const { Class } = blueprint;
  if (token === undefined) {
    const { code, summary, fix } = undefinedToken(plain(Class), dependency);
    throw new SlicewireError(code, lines(summary, fix));
  }
  if (kind === 'lazy') {
    const direct = { ...dependency, kind: 'direct' } as const;
    return () => (chooseSource(Class)?.getDefault ?? defaultWithoutApp)(direct, blueprint);
  }
  const metadata = isClass(token) ? metadataOf(token) : undefined;
  if (optional && !metadata?.options) return kind === 'all' ? {} : undefined;
  if (isClass(token) && !metadata?.builtIn && blueprintOf(token).unknownArguments.length === 0) {
    return constructBelow(Class, token as Constructor);
  }
  const needed = kind === 'all' ? `all(${quote(token)})` : quote(token);
  throw new SlicewireError(
    'NO_APP',
    lines(
      `${plain(Class)} needs ${needed} (${placeOf(at)}), and no app is live to provide it.`,
      cascading.length > 0 && [...cascading, Class, token].map(plain).join(' → '),
      `Pass it in, as in build(${plain(Class)}, [[${quote(token)}, value]]), or prepare an app first.`,
    ),
  );
};

function constructBelow(Consumer: Class, Dependency: Constructor): unknown {
  cascading.push(Consumer);
  try {
    if (!cascading.includes(Dependency)) return new Dependency();
    throw new SlicewireError(
      'CYCLE',
      lines(
        `The dependencies of ${plain(Dependency)} lead back to it.`,
        [...cascading.slice(cascading.indexOf(Dependency)), Dependency].map(plain).join(' → '),
        `Let ${plain(Consumer)} inject lazy(${plain(Dependency)}) and call it later, or pass one of them in.`,
      ),
    );
  } finally {
    cascading.pop();
  }
}
