import { sharedByCopies } from '../errors/copies';
import type { Token } from '../tokens/tokens';

const tokens = sharedByCopies('repeatable', () => new Set<Token>());

/**
 * Lets a module have several entries for a token. `slice.entriesOf(token)` gives a token for each.
 *
 * @example
 * export const PLUGIN = repeatable('PLUGIN');
 */
export function repeatable<T extends string | symbol>(token: T): T {
  tokens.add(token);
  return token;
}

export function isRepeatable(token: Token): boolean {
  return tokens.has(token);
}
