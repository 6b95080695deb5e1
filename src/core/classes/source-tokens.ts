/** A word, a literal, an operator, or what stands between a pair of brackets. */
export type SourceToken = string | Bracketed;

export interface Bracketed {
  /** `(`, `[`, `{`, or `${` in a template. */
  readonly open: string;
  readonly tokens: SourceToken[];
}

const SKIPPED = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const TOKEN =
  /#?[\p{ID_Continue}$]+|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\.\.\.|\?[.?]|&&|\|\||\+\+|--|=>|[!=]==?|[^]/uy;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\/\w*/y;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)?/y;
const ENDS_A_VALUE =
  /^(?!(?:return|typeof|case|in|of|void|throw|else|yield|await)$)(?:[#\p{ID_Continue}$"'`]|\/.|\+\+|--)/u;

/** Splits valid JavaScript into tokens, nested by their brackets. Comments and the text of templates are left out. */
export function tokenize(source: string): SourceToken[] {
  const stack: Bracketed[] = [{ open: '', tokens: [] }];
  let position = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = position;
    const text = pattern.exec(source)?.[0] ?? '';
    position += text.length;
    return text;
  };
  const open = (bracket: string): void => {
    const group = { open: bracket, tokens: [] };
    stack.at(-1)!.tokens.push(group);
    stack.push(group);
  };
  const continueTemplate = (): void => {
    if (take(TEMPLATE_TEXT).endsWith('${')) open('${');
    else stack.at(-1)!.tokens.push('`');
  };

  for (take(SKIPPED); position < source.length; take(SKIPPED)) {
    const { tokens } = stack.at(-1)!;
    const token = (source[position] === '/' && expectsValue(tokens) && take(REGULAR_EXPRESSION)) || take(TOKEN);
    if (token === '`') continueTemplate();
    else if (token === '(' || token === '[' || token === '{') open(token);
    else if (token !== ')' && token !== ']' && token !== '}') tokens.push(token);
    else if (stack.length > 1 && stack.pop()!.open === '${') continueTemplate();
  }
  return stack[0]!.tokens;
}

export function isBracketed(token: SourceToken | undefined, open: string): token is Bracketed {
  return typeof token === 'object' && token.open === open;
}

/** The items of a list such as arguments or parameters. */
export function splitAtCommas(tokens: readonly SourceToken[]): SourceToken[][] {
  const items: SourceToken[][] = [[]];
  for (const token of tokens) {
    if (token === ',') items.push([]);
    else items.at(-1)!.push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** Whether a slash after these tokens begins a regular expression, and is no division. */
function expectsValue(before: readonly SourceToken[]): boolean {
  const last = before.at(-1);
  if (typeof last !== 'object') return last === undefined || !ENDS_A_VALUE.test(last);
  return last.open === '{' || (last.open === '(' && ['if', 'while', 'for'].includes(before.at(-2) as string));
}
