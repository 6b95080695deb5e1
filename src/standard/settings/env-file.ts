import type * as Dotenv from 'dotenv';
import { decode, UNREADABLE } from './decoding';

/** One `NAME=value`, or a malformed line. Its `fault` never quotes the file, which may hold secrets. */
export interface Statement {
  readonly line: number;
  readonly name?: string;
  readonly value?: string;
  readonly fault?: string;
}

const BLANK = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s))/y;
const QUOTED = /[^\S\n]*((["'`])(?:\\\2|(?!\2)[^])*\2)[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const REST = /([^\n]*)\n?/y;

/** Signs that double-quoted text is a Windows path. `"one\ntwo"` has none, and is two lines. */
const PATH_SIGNS = [
  // A drive, a dot, a home folder, a variable or a server, also after `sqlite:`, `Source=` or another path.
  /(?:^"|[;,=]|^"\w+:)(?:[A-Za-z]:|\.\.?|~|%\w+%|\\)\\/,
  // A carriage return that ends no line.
  /\\r[\p{L}\p{N}_]/u,
  // A backslash that is no escape, in text that has only the characters of file names.
  /^"(?=[\p{L}\p{N} _.\-\\/()@$&']*"$)[^]*\\[^nr]/u,
];

function isBrokenPath(written: string): boolean {
  return written.startsWith('"') && /\\[nr]/.test(written) && PATH_SIGNS.some((sign) => sign.test(written));
}

/** Lines that dotenv would read differently from what their author meant. */
const TRAPS: [pattern: Pick<RegExp, 'test'>, fault: string][] = [
  [new RegExp(UNREADABLE), 'has bytes that are not UTF-8. Save the file as UTF-8'],
  [/^[“”„‘’][^]*[“”‘’"']$|^["'][^]*[“”‘’]$/, 'is in curly quotes. Use straight ones'],
  [/^(?!')[^]*\$\{\w+[^}\n]{0,200}\}/, 'has ${…}, which is not expanded. Write it out, or keep it with single quotes'],
  [{ test: isBrokenPath }, 'is a path in which \\n or \\r would become a line break. Use single quotes'],
  [/^(["'`])[^]*\\\1[^]/, 'has an escaped quote, whose backslash would stay. Put it in another kind of quotes'],
  [/^["'`][^]*\n(?:export )?[A-Z][A-Z\d]*(?:_[A-Z\d_]*=|=[^=\n"'`])/, 'runs into the next variable. Close its quote'],
];

/** Splits a file into statements and passes each to dotenv, which would silently skip bad lines in a whole file. */
export function parseEnvFile(bytes: Uint8Array): Statement[] {
  const text = decode(bytes);
  if (text.includes('\0')) {
    const line = text.slice(0, text.indexOf('\0')).split('\n').length;
    return [{ line, fault: 'is in UTF-32, or in another encoding than the lines above. Save the file as UTF-8' }];
  }
  let position = 0;
  let line = 1;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    if (match) line += match[0].split('\n').length - 1;
    return match;
  };

  const statements: Statement[] = [];
  while (position < text.length) {
    const start = line;
    if (take(BLANK)) continue;
    const name = take(NAME)?.[1];
    const quoted = name === undefined ? undefined : take(QUOTED)?.[1];
    const written = quoted ?? take(REST)![1]!;
    if (name === undefined) statements.push({ line: start, fault: 'is not NAME=value. Start a comment with #' });
    else statements.push({ line: start, name, ...(quoted ? readValue(quoted) : readUnquoted(written)) });
  }
  return statements;
}

function readUnquoted(written: string): Pick<Statement, 'value' | 'fault'> {
  const value = written.split(/\s#/)[0]!.trim();
  if (/^["'`]/.test(value)) return { fault: 'has a quote that does not close at its end. Quote the whole value' };
  if (value.includes('#')) return { fault: 'would be cut short at its #. Quote it, or put a space before a comment' };
  return readValue(value);
}

function readValue(written: string): Pick<Statement, 'value' | 'fault'> {
  const fault = TRAPS.find(([pattern]) => pattern.test(written))?.[1];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { parse }: typeof Dotenv = require('dotenv');
  return fault ? { fault } : { value: parse(`VALUE=${written}`).VALUE };
}
