import { isClass } from '../../common/is-class';
import { blueprintOf, dependenciesIn, parametersOf } from '../classes/blueprint';
import { keyOf } from '../classes/component-options';
import { construct, type GetDefault } from '../classes/construct';
import type { Dependency } from '../classes/dependency';
import { overridePairs } from '../decorators/overrides';
import { SlicewireError, WiringError } from '../errors/errors';
import { didYouMean } from '../errors/suggestions';
import { list, plain, quote } from '../errors/wording';
import type { Overrides } from '../tokens/keys';
import type { Class, Token } from '../tokens/tokens';

/**
 * One thing that a class asks for. For `all`, the token is the prefix.
 *
 * @example
 * const tokens = dependenciesOf(RegisterUser).map(({ token }) => token);
 */
export interface DependencyDescription {
  readonly token: Token;
  readonly kind: 'direct' | 'lazy' | 'all';
  readonly optional: boolean;
  /** The index of the class's constructor parameter, or the name of its field. None for a base's. Not enumerable. */
  readonly at?: number | string | symbol;
}

/**
 * What a class asks for: its constructor's dependencies, those that `super()` leaves to a base, then its fields'.
 *
 * @example
 * dependenciesOf(RegisterUser); // [{ token: 'mailer', kind: 'direct', optional: false }]
 */
export function dependenciesOf(Class: Class): DependencyDescription[] {
  return slotsOf(Class).flatMap((dependency) => {
    if (dependency?.token === undefined) return [];
    const { token, kind, optional, at } = dependency;
    const { owner } = blueprintOf(Class);
    const isOwn = typeof at !== 'number' || parametersOf(owner!).includes(dependency);
    // Hidden, so that a description still equals { token, kind, optional }.
    return Object.defineProperty({ token, kind, optional }, 'at', { value: isOwn ? at : undefined });
  });
}

/** A new instance whose direct dependencies are the overrides, else what `getDefault` gives. */
export function buildWith<T>(
  Class: Class<T>,
  overrides: Overrides | undefined,
  getDefault: GetDefault,
  slice: string,
): T {
  const slots = slotsOf(Class);
  const pairs = overridePairs(overrides);
  const unused = pairs.filter(
    ([token]) => !slots.some((slot) => slot && (replaces(token, slot) || isMember(token, slot))),
  );
  if (unused.length > 0) {
    throw new WiringError(
      unused.map(([token]) => ({ code: 'UNUSED_OVERRIDE', slice, message: explainUnused(Class, token) })),
    );
  }
  const valueOf: GetDefault = (dependency, blueprint) => {
    const pair = pairs.findLast(([token]) => replaces(token, dependency));
    if (dependency.kind === 'lazy' && pair) return () => pair[1];
    const value = pair ? pair[1] : getDefault(dependency, blueprint);
    const members = pairs.filter(([token]) => isMember(token, dependency));
    if (members.length === 0) return value;
    const start = (dependency.token as string).length + 1;
    return {
      ...(value as object),
      ...Object.fromEntries(members.map(([key, member]) => [(key as string).slice(start), member])),
    };
  };
  const blueprint = blueprintOf(Class);
  return construct(
    blueprint,
    slots.map((slot) => slot && valueOf(slot, blueprint)),
    valueOf,
  ) as T;
}

function slotsOf(Class: Class): readonly (Dependency | undefined)[] {
  if (!isClass(Class)) throw new SlicewireError('INVALID', `Expected a class, but found ${quote(Class)}.`);
  return dependenciesIn(blueprintOf(Class));
}

/** A class with a key is overridden by either name. */
function replaces(token: Token, { token: asked }: Dependency): boolean {
  if (token === asked || asked === undefined) return token === asked;
  return isClass(token) ? keyOf(token) === asked : isClass(asked) && keyOf(asked) === token;
}

function isMember(token: Token, dependency: Dependency): boolean {
  return dependency.kind === 'all' && typeof token === 'string' && token.startsWith(`${String(dependency.token)}.`);
}

function explainUnused(Class: Class, token: Token): string {
  const tokens = dependenciesOf(Class).map(({ token }) => token);
  const hint =
    didYouMean(
      plain(token),
      tokens.filter((used) => typeof used === 'string'),
    ) || (tokens.length > 0 ? ` It uses ${list([...new Set(tokens)].map(quote))}.` : ' It has no dependencies.');
  return `${plain(Class)} does not use ${quote(token)}.${hint}`;
}
