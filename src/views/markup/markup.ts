import { isPromise } from '../../common/is-promise';
import { SlicewireError } from '../../index';

export const FORMATS = ['html', 'xml', 'json', 'txt'] as const;

/**
 * What a template is written in, which decides how it escapes.
 *
 * @example
 * const format: ViewFormat = 'xml'; // feed.xml.eta
 */
export type ViewFormat = (typeof FORMATS)[number];

/**
 * Text that is printed as it is, in its own format. In another format it is text like any other.
 *
 * @example
 * const rule: Markup = raw('<hr>');
 */
export class Markup {
  constructor(
    readonly text: string,
    /** Markup without a format is printed as it is in every format. */
    readonly format?: ViewFormat,
  ) {}

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

/**
 * Marks text as safe, so that a template prints it unescaped. Never give it what a user wrote.
 *
 * @example
 * raw('<hr>');
 */
export function raw(text: unknown): Markup {
  return new Markup(printText(text));
}

/**
 * Escapes text for an element or a quoted attribute. A template does not escape the result again.
 *
 * @example
 * raw(`<b>${escapeHtml(name)}</b>`);
 */
export function escapeHtml(value: unknown): Markup {
  return new Markup(printHtml(value), 'html');
}

// A parser turns a bare carriage return into a line feed, and in XML attributes any white space into a space.
const IN_HTML = /[&<>"'\r\0]/g;
// eslint-disable-next-line no-control-regex -- XML has no way to write these
const IN_XML = /[&<>"'\x00-\x1f\ufffe\uffff]/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

function escape(text: string, special: RegExp): string {
  return text.search(special) < 0 ? text : text.replace(special, (character) => ENTITIES[character] ?? '\ufffd');
}

export type Print = (value: unknown) => string;

/** `null` and `undefined` print nothing, and a list prints its items with nothing between them. */
function printer(escaped: (text: string) => string, suits: readonly (ViewFormat | undefined)[]): Print {
  return function print(value: unknown): string {
    if (typeof value === 'string') return escaped(value);
    if (value === undefined || value === null) return '';
    if (value instanceof Markup) return suits.includes(value.format) ? value.text : escaped(value.text);
    if (Array.isArray(value)) return value.map(print).join('');
    assertPrintable(value);
    return escaped(String(value));
  };
}

export const printHtml = printer((text) => escape(text, IN_HTML), [undefined, 'html']);
export const printXml = printer((text) => escape(text, IN_XML), [undefined, 'xml', 'html']);
export const printText = printer((text) => text, []);
export const printInJsonString = printer((text) => toJson(text).slice(1, -1), [undefined]);

/** Outside quotes a value is written whole, as JSON. */
export function printJson(value: unknown): string {
  if (value instanceof Markup && (value.format ?? 'json') === 'json') return value.text;
  if (Array.isArray(value)) return `[${value.map(printJson).join(',')}]`;
  assertPrintable(value);
  return toJson(value ?? null);
}

/** Without `<`, the result is also safe inside a script element. */
function toJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

function assertPrintable(value: unknown): void {
  if (typeof value === 'function') throw new SlicewireError('INVALID', 'This is a function. Call it.');
  if (typeof value === 'object' && isPromise(value))
    throw new SlicewireError('INVALID', 'This is a promise, and templates cannot wait. Make it an exposure.');
}
