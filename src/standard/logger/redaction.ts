import { conceal, mayHoldSecret, REDACTED } from '../support/secrets';

const SENSITIVE = /password|passwd|passphrase|secret|cookie|authorization|(?:token|apikey|privatekey)s?$/;
const HINT = /passw|passphrase|secret|cookie|authorization|token|key|:\/\/[^\s/"]*@/i;
/** Matches only the opening quote of a string. `endOfString` finds the rest. */
const JSON_TOKEN = /[{}[\],:"]|\s+|[^{}[\],:"\s]+/y;
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)[^\s/]+@/g;
const QUERY_PARAMETER = /([?&])([^\s=?&#]+)=[^\s&#"]+/g;
const HIDDEN = JSON.stringify(REDACTED);

/**
 * Gives the function that cleans a finished line of JSON. Working on the line, and not on pino's fixed paths, reaches
 * any depth, a child's bindings and whatever `toJSON` gives, and leaves the logged objects alone.
 */
export function createRedactor(extraNames: readonly string[]): (line: string) => string {
  const extra = new Set(extraNames.map(normalize));
  const isSensitive = (name: string): boolean => SENSITIVE.test(normalize(name)) || extra.has(normalize(name));

  const cleanText = (text: string): string => {
    const cleaned = conceal(text)
      .replace(URL_PASSWORD, `$1${REDACTED}@`)
      .replace(QUERY_PARAMETER, (whole, mark, name) => (isSensitive(name) ? `${mark}${name}=${REDACTED}` : whole));
    // `%o` and a logged request body put JSON inside a string.
    return cleaned.includes('":') ? hideFields(cleaned, isSensitive, (token) => token) : cleaned;
  };
  const cleanToken = (token: string, name: string | undefined): string => {
    if (token.startsWith('"')) return JSON.stringify(cleanText(JSON.parse(token)));
    const isOwn = name === 'level' || name === 'time' || name === 'pid';
    return !isOwn && /^-?\d/.test(token) && conceal(token) === REDACTED ? HIDDEN : token;
  };
  return (line) =>
    extra.size > 0 || HINT.test(line) || mayHoldSecret(line) ? hideFields(line, isSensitive, cleanToken) : line;
}

function normalize(name: string): string {
  return name.toLowerCase().replace(/[\s"'\\_.[\]-]/g, '');
}

/** Token by token, since `JSON.parse` would round a big integer. */
function hideFields(
  json: string,
  isSensitive: (name: string) => boolean,
  clean: (token: string, name: string | undefined) => string,
): string {
  const tokens = tokensOf(json);
  let result = '';
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    result += clean(token, tokens[at - 1] === ':' ? tokens[at - 2]?.slice(1, -1) : undefined);
    if (!token.startsWith('"') || tokens[at + 1] !== ':' || !isSensitive(token)) continue;
    result += `:${HIDDEN}`;
    at = endOfValue(tokens, at + 2);
  }
  return result;
}

function tokensOf(json: string): string[] {
  const tokens: string[] = [];
  // After one unterminated string, stop looking for strings. Searching again from each quote would take quadratic time.
  let hasStrings = true;
  for (let at = 0; at < json.length; at += tokens.at(-1)!.length) {
    const end: number | undefined = hasStrings && json[at] === '"' ? endOfString(json, at) : undefined;
    hasStrings &&= end !== -1;
    JSON_TOKEN.lastIndex = at;
    tokens.push(end === undefined || end === -1 ? JSON_TOKEN.exec(json)![0] : json.slice(at, end));
  }
  return tokens;
}

function endOfString(json: string, start: number): number {
  for (let at = start + 1; at < json.length; at += json[at] === '\\' ? 2 : 1) if (json[at] === '"') return at + 1;
  return -1;
}

function endOfValue(tokens: readonly string[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (depth <= 0 && token.trim() !== '') return at;
  }
  return tokens.length;
}
