import { SlicewireError } from '../../index';
import { Markup, printHtml, printXml, type Print } from './markup';

/**
 * `true` writes the name alone. `false`, `null` and `undefined` leave it out. A list is joined by spaces, without its
 * empty items. `data` and `aria` take an object.
 *
 * @example
 * tag('button', { class: ['wide', isNew && 'new'], disabled: true, data: { bookId: 7 } });
 */
export type Attributes = Readonly<Record<string, unknown>>;

const NAME = /^[a-z_][\w:.-]*$/i;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;
const DROPS_FIRST_NEWLINE = /^(listing|pre|textarea)$/i;
const HOLDS_URL = /^(action|formaction|href|src|xlink:href)$/i;

/**
 * An element, with its attributes and content escaped. It refuses a `javascript:` URL.
 *
 * @example
 * tag('p', { class: ['note', isNew && 'new'] }, 'Tom & Jerry');
 */
export function tag(name: string, attributes: Attributes = {}, content?: unknown): Markup {
  const start = startTag(name, attributes);
  const inner = printHtml(content);
  if (VOID.test(name)) {
    if (inner) throw new SlicewireError('INVALID', `In HTML, <${name}> has no content.`);
    return start;
  }
  const guard = inner.startsWith('\n') && DROPS_FIRST_NEWLINE.test(name) ? '\n' : '';
  return new Markup(`${start.text}${guard}${inner}</${name}>`, 'html');
}

/** XML has no void elements, and no attribute without a value. */
export function xmlTag(name: string, attributes: Attributes = {}, content?: unknown): Markup {
  return new Markup(`${printStart(name, attributes, printXml)}${printXml(content)}</${name}>`, 'xml');
}

export function startTag(name: string, attributes: Attributes): Markup {
  return new Markup(printStart(name, attributes, printHtml), 'html');
}

function printStart(name: string, attributes: Attributes, print: Print): string {
  if (typeof attributes !== 'object' || attributes instanceof Markup || Array.isArray(attributes))
    throw new SlicewireError('INVALID', `Attributes come before the content: tag('${name}', {}, content).`);
  return `<${checked(name)}${printAttributes(attributes, '', print)}>`;
}

function printAttributes(attributes: Attributes, prefix: string, print: Print): string {
  let text = '';
  for (const [name, given] of Object.entries(attributes ?? {})) {
    if (given === undefined || given === null) continue;
    if (!prefix && (name === 'data' || name === 'aria') && typeof given === 'object') {
      text += printAttributes(given as Attributes, `${name}-`, print);
      continue;
    }
    const full = checked(prefix ? prefix + name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`) : name);
    // These take the words true and false.
    if (typeof given === 'boolean' && print === printHtml && !/^(aria|data)-/.test(full))
      text += given ? ` ${full}` : '';
    else text += ` ${full}="${printValue(full, given, print)}"`;
  }
  return text;
}

function printValue(name: string, value: unknown, print: Print): string {
  const items: unknown[] = Array.isArray(value) ? value.flat(Infinity).filter((item) => item || item === 0) : [value];
  const text = items.map(print).join(' ').replaceAll('"', '&quot;');
  if (HOLDS_URL.test(name)) assertHarmless(text);
  return text;
}

/** A browser ignores capitals, line breaks and what leads a URL. `escaped` may hold the line breaks as entities. */
function assertHarmless(escaped: string): void {
  const [, scheme] = /^[\0- ]*(javascript|vbscript):/i.exec(escaped.replace(/[\t\n\r]|&#(?:9|10|13);/g, '')) ?? [];
  if (scheme)
    throw new SlicewireError('UNSAFE_URL', `A ${scheme}: URL would run as code. Link only to http: and the like.`);
}

function checked(name: string): string {
  if (NAME.test(name)) return name;
  throw new SlicewireError('INVALID', `${JSON.stringify(name)} is not a name for an element or an attribute.`);
}
