import type { Blueprint } from '../classes/blueprint';
import { constructWith, takeDefaultsFrom, type GetDefault } from '../classes/construct';
import { currentSite, runAt, type ConstructionSite } from '../lifecycle/construction-site';
import { siteOfEnclosingHook } from '../lifecycle/hook-calls';
import type { Overrides } from '../tokens/keys';
import type { Class, Constructor } from '../tokens/tokens';
import { buildWith } from './build-with';
import { chooseSource, knownSourceOf, soleSourceOf } from './live-apps';
import { defaultWithoutApp } from './without-app';

takeDefaultsFrom(constructByNew);

/**
 * Makes a new instance, as `new` would, with some of its dependencies replaced by token.
 *
 * @example
 * const register = build(RegisterUser, { mailer: fakeMailer });
 */
export function build<T>(Class: Constructor<T>, overrides?: Overrides): T {
  return withDefaultsOf(Class, (getDefault) => buildWith(Class, overrides, getDefault, ''));
}

function constructByNew(blueprint: Blueprint, args: unknown[], newTarget: Class): object {
  return withDefaultsOf(newTarget, (getDefault) => constructWith(blueprint, args, newTarget, getDefault));
}

/** Gives `construct` the defaults of a class. A `new` in its constructor then takes defaults from the same slice. */
function withDefaultsOf<T>(Class: Class, construct: (getDefault: GetDefault) => T): T {
  const ambient = (currentSite() ?? siteOfEnclosingHook())?.defaultsFor(Class);
  if (ambient) return construct(ambient);
  const source = knownSourceOf(Class);
  if (source) return runAt(source.site, () => construct(source.getDefault));
  // The slice is chosen at the first default, so a class that is passed all it needs never asks.
  let getDefault: GetDefault | undefined;
  const site: ConstructionSite = { defaultsFor: (Inner) => soleSourceOf(Class)?.site!.defaultsFor(Inner) };
  return runAt(site, () =>
    construct((dependency, blueprint) => (getDefault ??= chooseDefaults(Class))(dependency, blueprint)),
  );
}

function chooseDefaults(Class: Class): GetDefault {
  return chooseSource(Class)?.getDefault ?? defaultWithoutApp;
}
