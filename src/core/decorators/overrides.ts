import { canonicalToken } from '../classes/class-metadata';
import { SlicewireError } from '../errors/errors';
import { lines, quote } from '../errors/wording';
import type { Overrides } from '../tokens/keys';
import { isToken, type Token } from '../tokens/tokens';

/**
 * Reads overrides in either form as pairs.
 *
 * @example
 * overridePairs({ mailer: fake }); // [['mailer', fake]]
 */
export function overridePairs(overrides: Overrides = []): [Token, unknown][] {
  if (typeof overrides !== 'object' || overrides === null) throw malformed(overrides);
  if (!(Symbol.iterator in overrides)) return Reflect.ownKeys(overrides).map((key) => [key, overrides[key]]);
  const pairs: [Token, unknown][] = [];
  for (const pair of overrides as Iterable<unknown>) {
    if (!Array.isArray(pair)) throw malformed(pair);
    if (!isToken(pair[0])) throw malformed(pair[0]);
    pairs.push([canonicalToken(pair[0]), pair[1]]);
  }
  return pairs;
}

function malformed(found: unknown): SlicewireError {
  return new SlicewireError(
    'INVALID',
    lines(
      `Expected tokens with their values, but found ${quote(found)}.`,
      'Write an object, { mailer: fake }, or a list of pairs, [[Mailer, fake]].',
    ),
  );
}
