import { unescape } from 'node:querystring';

export const REDACTED = '[REDACTED]';

/** A shorter secret is hidden only as a whole word, or `pass` would be cut out of `passenger`. */
const SHORTEST_HIDDEN_ANYWHERE = 8;

// One list for the process: a logger cannot depend on settings, which may be missing or belong to another slice.
const spellings = new Set<string>();
const spellingsInJson = new Set<string>();
let pattern: RegExp | undefined;

/** Makes `conceal` hide this text, its JSON and URL encodings, and its password if it is a URL. */
export function rememberSecret(secret: string): void {
  const password = /^[a-z][\w+.-]*:\/\/[^:/]*:([^/]+)@/i.exec(secret)?.[1] ?? '';
  for (const text of [secret, secret.trim(), password, unescape(password)]) {
    const inQuery = new URLSearchParams({ p: text }).toString().slice(2);
    for (const spelling of [text, inJson(text), inQuery, encodeURIComponent(Buffer.from(text).toString())]) {
      if (spelling === '' || spellings.has(spelling)) continue;
      spellings.add(spelling);
      spellingsInJson.add(inJson(spelling));
      pattern = undefined;
    }
  }
}

export function conceal(text: string): string {
  if (spellings.size === 0) return text;
  pattern ??= new RegExp(
    [...spellings]
      .sort((a, b) => b.length - a.length)
      .map(toPattern)
      .join('|'),
    'g',
  );
  return text.replace(pattern, REDACTED);
}

/** A fast test for whether a line of JSON needs concealing. It may give false positives, but no false negatives. */
export function mayHoldSecret(json: string): boolean {
  for (const spelling of spellingsInJson) if (json.includes(spelling)) return true;
  return false;
}

function inJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function toPattern(spelling: string): string {
  const literal = spelling.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return spelling.length >= SHORTEST_HIDDEN_ANYWHERE ? literal : `(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])`;
}
