import type { Class, Token } from '../tokens/tokens';

const NONE: readonly Token[] = [];

/** The tokens listed in `exports`, `shared` or an import's `keys`. */
export class TokenList {
  readonly tokens = new Set<Token>();
  #keyedClasses: [Class, string][] | undefined;

  /** Listed tokens that may be the other name of this one: a class's key, or a key's class. */
  otherNamesOf(token: Token, keyOfClass: (Class: Class) => string | undefined): readonly Token[] {
    if (typeof token === 'function') {
      const key = keyOfClass(token);
      return key === undefined ? NONE : [...this.tokens].filter((listed) => spells(listed, key));
    }
    this.#keyedClasses ??= [...this.tokens].flatMap((listed): [Class, string][] => {
      const key = typeof listed === 'function' ? keyOfClass(listed) : undefined;
      return key === undefined ? [] : [[listed as Class, key]];
    });
    if (this.#keyedClasses.length === 0) return NONE;
    return this.#keyedClasses.filter(([, key]) => spells(token, key)).map(([Class]) => Class);
  }
}

/** Whether a token is the key, perhaps behind the prefixes of imports. */
function spells(token: Token, key: string): boolean {
  if (typeof token !== 'string' || !token.endsWith(key)) return false;
  return token.length === key.length || token[token.length - key.length - 1] === '.';
}
