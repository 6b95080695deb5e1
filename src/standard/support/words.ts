const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}[\p{Lu}\p{N}]*(?![\p{Ll}\p{M}])|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{N}]+/u;

/** Finds the words of a name in any case: `baseURL`, `base_url` and `Base url` all have two. */
export function wordPattern(acronyms: readonly string[] = []): RegExp {
  // Only mixed-case acronyms such as OAuth need a pattern. One for API would also match the start of APIARY.
  const mixed = acronyms.filter((acronym) => /\p{Ll}/u.test(acronym)).sort((a, b) => b.length - a.length);
  return new RegExp([...mixed.map((acronym) => `${acronym}s?(?!\\p{Ll})`), WORD.source].join('|'), 'gu');
}
