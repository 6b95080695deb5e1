import { SlicewireError, build, dependenciesOf, injectableOptionsOf, overridePairs } from '../index';
import type { Class, Constructor, Overrides, Token } from '../index';
import { mockFor } from './mock';
import type { Mocked } from './mock-types';

/**
 * A class with its dependencies mocked.
 *
 * @example
 * const { subject, mocks }: Isolated<RegisterUser> = isolate(RegisterUser);
 */
export interface Isolated<T> {
  readonly subject: T;
  readonly mocks: {
    /** The mock or override that the subject was given for this token. */
    get<D>(token: Class<D>): Mocked<D>;
    get<D = unknown>(token: string | symbol): Mocked<D>;
  };
}

/**
 * Builds a class with every dependency mocked but those that are overridden. It needs no module.
 *
 * @example
 * const { subject, mocks } = isolate(RegisterUser);
 * await subject.call(input);
 * expect(mocks.get(Mailer).deliver).toHaveBeenCalled();
 */
export function isolate<T>(Class: Constructor<T>, overrides?: Overrides): Isolated<T> {
  const given = overridePairs(overrides);
  const automatic = dependenciesOf(Class).map(({ token, kind }): Pair => [
    token,
    kind === 'all' ? membersOf(String(token), given) : mockFor(token),
  ]);
  const pairs = [...automatic, ...given];
  const get = (token: Token): unknown => {
    const pair = pairs.findLast(([known]) => identityOf(known) === identityOf(token));
    if (pair) return pair[1];
    const used = [...new Set(automatic.map(([known]) => spell(known)))].join(', ') || 'nothing';
    throw new SlicewireError('MISSING', `${Class.name} does not use ${spell(token)}. It uses ${used}.`);
  };
  return { subject: build(Class, pairs), mocks: { get } as Isolated<T>['mocks'] };
}

type Pair = [Token, unknown];

/** The value of `all(prefix)`: the overrides below that prefix. It has no mocks, since its keys are unknown. */
function membersOf(prefix: string, given: readonly Pair[]): object {
  const below = given.filter(([token]) => typeof token === 'string' && token.startsWith(`${prefix}.`));
  return Object.fromEntries(below.map(([key, value]) => [String(key).slice(prefix.length + 1), value]));
}

/** A class and its key name one dependency. */
function identityOf(token: Token): unknown {
  return typeof token === 'function' ? (injectableOptionsOf(token)?.key ?? token.prototype) : token;
}

function spell(token: Token): string {
  return typeof token === 'function' ? token.name : typeof token === 'string' ? `'${token}'` : String(token);
}
