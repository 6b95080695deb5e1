import { blueprintOf, type Blueprint } from '../decorators/blueprint';
import { constructWith, takeDefaultsFrom, type Supply } from '../decorators/construct';
import { definitionOf } from '../decorators/definitions';
import { placeOf } from '../decorators/dependency';
import type { Overrides } from '../decorators/keys';
import { isClass, type Class, type Constructor } from '../decorators/tokens';
import { SlicewireError } from '../errors/errors';
import { lines, plain, quote } from '../errors/wording';
import { undefinedToken } from '../graph/linker';
import { buildWith } from './build';
import { ambientDefaultsFor, runAt, type ConstructionSite } from './construction-site';
import { chooseHome, knownHomeOf, soleHomeOf } from './homes';

const cascading: Class[] = [];

takeDefaultsFrom(constructByNew);

/**
 * Makes a new instance, as `new` would, with some of its dependencies replaced by token.
 *
 * @example
 * const register = build(RegisterUser, { mailer: fakeMailer });
 */
export function build<T>(Class: Constructor<T>, overrides?: Overrides): T {
  return withDefaultsOf(Class, (supply) => buildWith(Class, overrides, supply, ''));
}

function constructByNew(blueprint: Blueprint, args: unknown[], newTarget: Class): object {
  return withDefaultsOf(newTarget, (supply) => constructWith(blueprint, args, newTarget, supply));
}

/** Gives `construct` the defaults of a class. A `new` in its constructor then takes defaults from the same slice. */
function withDefaultsOf<T>(Class: Class, construct: (supply: Supply) => T): T {
  const ambient = ambientDefaultsFor(Class);
  if (ambient) return construct(ambient);
  const home = knownHomeOf(Class);
  if (home) return runAt(home.site, undefined, () => construct(home.supply));
  // The slice is chosen at the first default, so a class that is passed all it needs never asks.
  let supply: Supply | undefined;
  const site: ConstructionSite = { defaultsFor: (Inner) => soleHomeOf(Class)?.site!.defaultsFor(Inner, undefined) };
  return runAt(site, undefined, () =>
    construct((dependency, blueprint) => (supply ??= chooseSupply(Class))(dependency, blueprint)),
  );
}

function chooseSupply(Class: Class): Supply {
  return chooseHome(Class)?.supply ?? cascade;
}

/** With no app, a class is simply constructed, and fills its own defaults in turn. */
const cascade: Supply = (dependency, blueprint) => {
  const { token, kind, optional, at } = dependency;
  const { Class } = blueprint;
  if (token === undefined) {
    const { code, summary, fix } = undefinedToken(plain(Class), dependency);
    throw new SlicewireError(code, lines(summary, fix));
  }
  if (kind === 'lazy') {
    const direct = { ...dependency, kind: 'direct' } as const;
    return () => chooseSupply(Class)(direct, blueprint);
  }
  const definition = isClass(token) ? definitionOf(token.prototype) : undefined;
  if (optional && !definition?.options) return kind === 'all' ? {} : undefined;
  if (isClass(token) && !definition?.isSlice && blueprintOf(token).unknownArguments.length === 0) {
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
