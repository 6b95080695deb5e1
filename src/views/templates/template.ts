import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { utf16EncodingOf } from '../../common/byte-order-mark';
import { HttpError } from '../../http/index';
import { SlicewireError } from '../../index';
import {
  printHtml,
  printInJsonString,
  printJson,
  printText,
  printXml,
  type ViewFormat,
  type Print,
} from '../markup/markup';
import { statementsOf } from './source';

/** Where a running template prints, and the objects whose members it sees by bare name. */
export interface TemplateEnvironment {
  output: string;
  readonly helpers: object;
  readonly context: object;
}

type Body = (environment: TemplateEnvironment, locals: object) => void;

const PRINTERS: Readonly<Record<ViewFormat, Print>> = {
  html: printHtml,
  xml: printXml,
  json: printJson,
  txt: printText,
};

// Strict inside, so that assigning to an unknown name is an error, and not a global that other renderings would see.
const HEAD =
  'return (__rendering, __locals) => { with (__rendering.helpers) with (__rendering.context) with (__locals) ' +
  "(function (__rendering, __print, __raw, __inString, __fail) { 'use strict'; let __line = 1, __text; try { ";
const TAIL = '\n} catch (error) { __fail(error, __line); } })(__rendering, __print, __raw, __inString, __fail); };';

class TemplateError extends SlicewireError {}

/** One compiled file. */
export class Template {
  readonly run: Body;
  readonly #text: string;

  constructor(
    readonly file: string,
    readonly format: ViewFormat,
  ) {
    this.#text = readText(file);
    const fail = (error: unknown, line: number): never => {
      throw this.#explain(error, line);
    };
    try {
      const code = HEAD + statementsOf(this.#text, format) + TAIL;
      const link = compileFunction(code, ['__print', '__raw', '__inString', '__fail'], { filename: file });
      this.run = link(PRINTERS[format], printText, printInJsonString, fail);
    } catch (error) {
      throw this.#explainSyntax(error as Error);
    }
  }

  #explainSyntax(error: Error): TemplateError {
    const [, fault, lineOfTag] = /^(unclosed \w+|.+ without braces) at line (\d+)/.exec(error.message) ?? [];
    const line = Number(lineOfTag ?? this.#lineIn(error) ?? 1);
    const last = this.#text.trimEnd().split('\n').length;
    const reason = fault ? `There is an ${fault}.` : reasonFor(error, this.#text.split('\n')[line - 1] ?? '');
    return new TemplateError('TEMPLATE_FAILED', this.#quote(Math.min(line, last), reason), { cause: error });
  }

  #explain(cause: unknown, lastPrinted: number): unknown {
    if (cause instanceof TemplateError || isMeantForClient(cause)) return cause;
    const { name, message = String(cause) } = Object(cause) as Partial<Error>;
    const hint =
      name === 'ReferenceError' && message.endsWith('is not defined') ? '. Expose it, or pass it to this partial.' : '';
    const code = cause instanceof SlicewireError ? cause.code : 'TEMPLATE_FAILED';
    return new TemplateError(code, this.#quote(this.#lineIn(cause) ?? lastPrinted, message + hint), { cause });
  }

  #lineIn(error: unknown): number | undefined {
    const [, after] = String(Object(error).stack).split(`${this.file}:`);
    return after === undefined ? undefined : parseInt(after);
  }

  #quote(line: number, reason: string): string {
    return `${this.file}:${line}: ${reason}\n  ${line} | ${this.#text.split('\n')[line - 1]?.trim() ?? ''}`;
  }
}

/** A halt, a redirect or a refusal is meant for the client, and is no fault of the template. */
function isMeantForClient(thrown: unknown): boolean {
  if (thrown instanceof HttpError || (thrown instanceof SlicewireError && thrown.code === 'HALT')) return true;
  const { status } = Object(thrown);
  return Number.isInteger(status) && status >= 400 && status < 500;
}

function reasonFor({ message }: Error, line: string): string {
  // With unbalanced braces, the syntax error is found in the try/catch that is wrapped around the template.
  if (/'catch'|Missing catch/.test(message)) return 'The braces do not match. Look for a missing or extra <% } %>.';
  return /<%.*\bawait\b|^\s*(const|let) .*\bawait\b/.test(line)
    ? 'Templates cannot wait. Make it an exposure.'
    : message;
}

/** Editors on Windows add a byte-order mark, and some save UTF-16. */
function readText(file: string): string {
  const bytes = readFileSync(file);
  const encoding = utf16EncodingOf(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw new TemplateError('TEMPLATE_FAILED', `${file} is not valid ${encoding}. Save it as UTF-8.`, { cause });
  }
}
