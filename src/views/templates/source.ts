import { Eta } from 'eta';
import type { ViewFormat } from '../markup/markup';

const eta = new Eta({ autoTrim: false });

/** A line that holds only code leaves no blank line in the output. */
const LINE_OF_CODE = /^[ \t]*(<%(?![-_]?\s*[=~])(?:(?!%>)[^])*?(?<![-_]))%>[ \t]*$/gm;
/** Strings and escapes come first, so that the slashes of a URL or a regular expression are no comment. */
const COMMENT = /(\\.|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`)|\/\*[^]*?\*\/|\/\/.*/g;
/** Code that continues the previous tag's statement, such as `else`. No statement may be inserted before it. */
const CONTINUES = /^(?:[)\]},.]|(?:else|catch|finally)\b)/;
const LABEL = /^(?:case|default)\b/;
const INNER_PARENTHESES = /\([^()]*\)/;
/** `#` stands for a pair of parentheses. A `while` after a brace ends a `do`. */
const HEAD_AT_END = /(?<![\w$.])(?:else|(?:if|for|(?<!\}\s*)while)\s*#)$/;

/**
 * Turns a template into statements that print to `__rendering.output`. Each stands on the line that it has in the file,
 * so that a stack trace points into the template. `__line` is for an error whose stack does not reach it.
 */
export function statementsOf(template: string, format: ViewFormat): string {
  const text = template.replace(LINE_OF_CODE, '$1 -%>');
  const locate = locatorIn(text);
  let code = '';
  let line = 1;
  let isInString = false;
  let closing = '';
  for (const token of eta.parse(text)) {
    if (typeof token === 'string') {
      code += `${closing}__rendering.output += '${token.replace(/[\u2028\u2029]/g, asEscape)}'`;
      closing = ';';
      if (format === 'json' && opensOrClosesString(token)) isInString = !isInString;
      continue;
    }
    const start = locate(token.val);
    const source = withoutComments(token.val);
    const trimmed = source.trim();
    if (token.t === 'e' && !trimmed) continue;
    const continues = token.t === 'e' && CONTINUES.test(trimmed);
    code += (continues ? ' ' : closing) + '\n'.repeat(start - line);
    line = start + breaksIn(source);
    if (token.t === 'e') {
      if (lacksBody(trimmed)) throw new SyntaxError(`if, else or loop without braces at line ${line}`);
      code += continues || LABEL.test(trimmed) ? source : `__line = ${start}; ${source}`;
      closing = /[{;,:]$/.test(trimmed) ? ' ' : ';';
      continue;
    }
    const print = token.t === 'r' ? '__raw' : isInString ? '__inString' : '__print';
    // The output is read last, since the expression may itself print.
    code += `__line = ${start}, __text = ${print}((${source.replace(/;(\s*)$/, '$1')})), __rendering.output += __text`;
    closing = ';';
  }
  return code;
}

/** Gives the line on which each tag's code begins, when it is asked for them in order. */
function locatorIn(text: string): (source: string) => number {
  let position = 0;
  let line = 1;
  return (source) => {
    const start = text.indexOf(source, text.indexOf('<%', position) + 2);
    const end = text.indexOf('%>', start + source.length) + 2;
    const found = line + breaksIn(text.slice(position, start));
    line = found + breaksIn(text.slice(start, end));
    position = end;
    return found;
  };
}

function breaksIn(text: string): number {
  return text.split('\n').length - 1;
}

/** A line comment would swallow the statements that follow it on its line. */
function withoutComments(source: string): string {
  return source.replace(COMMENT, (comment, kept?: string) => kept ?? comment.replace(/.+/g, ' '));
}

/** `<% if (isAdmin) %>` would end at its tag, and what follows would be printed for everyone. */
function lacksBody(code: string): boolean {
  let flat = code.replace(COMMENT, '""');
  while (INNER_PARENTHESES.test(flat)) flat = flat.replace(INNER_PARENTHESES, '#');
  return HEAD_AT_END.test(flat);
}

/** `literal` is escaped for JavaScript, so each backslash of the template is two. */
function opensOrClosesString(literal: string): boolean {
  const unescaped = literal.replace(/\\(.)/g, '$1').replace(/\\./g, '');
  return unescaped.split('"').length % 2 === 0;
}

function asEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16)}`;
}
