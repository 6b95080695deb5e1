import type * as Inflection from 'inflection';
import { SlicewireError, checkOptions } from '../index';
import { wordPattern } from './support/words';

/**
 * The app's own words.
 *
 * @example
 * standard({ inflections: { acronyms: ['API'], irregular: { cactus: 'cacti' } } });
 */
export interface Inflections {
  /** Spelt as they should appear: `['API', 'OAuth']`. */
  readonly acronyms?: readonly string[];
  /** Plurals by singular: `{ cactus: 'cacti' }`. */
  readonly irregular?: Readonly<Record<string, string>>;
  readonly uncountable?: readonly string[];
}

/**
 * Changes the number and the case of English names.
 *
 * @example
 * const inflector = new Inflector({ acronyms: ['API'] });
 * inflector.pluralize('salesPerson'); // 'salesPeople'
 * inflector.pascalCase('api_key'); // 'APIKey'
 */
export class Inflector {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  readonly #library: typeof Inflection = require('inflection');
  readonly #word: RegExp;
  readonly #acronyms = new Map<string, string>();
  readonly #forms = new Map<string, { singularize: string; pluralize: string }>();

  constructor(inflections: Inflections = {}) {
    checkOptions('inflections', inflections, ['acronyms', 'irregular', 'uncountable']);
    const { acronyms = [], irregular = {}, uncountable = [] } = inflections;
    const pairs = [
      ...acronyms.map((acronym) => [acronym, `${acronym}s`] as const),
      ...Object.entries(irregular),
      ...uncountable.map((word) => [word, word] as const),
    ];
    for (const [one, many] of pairs) {
      const forms = { singularize: lowerWord(one), pluralize: lowerWord(many) };
      this.#forms.set(forms.singularize, forms).set(forms.pluralize, forms);
    }
    for (const acronym of acronyms) this.#acronyms.set(`${acronym.toLowerCase()}s`, `${acronym}s`);
    for (const acronym of acronyms) this.#acronyms.set(acronym.toLowerCase(), acronym);
    this.#word = wordPattern(acronyms);
  }

  /** The last word in the plural, unless `count` is 1. */
  pluralize(text: string, count?: number): string {
    return this.#inflect(text, count === 1 ? 'singularize' : 'pluralize');
  }

  /** The last word in the singular. */
  singularize(text: string): string {
    return this.#inflect(text, 'singularize');
  }

  /** `bookReview` */
  camelCase(text: string): string {
    return this.#words(text)
      .map((word, index) => (index === 0 ? word : this.#capitalize(word)))
      .join('');
  }

  /** `BookReview` */
  pascalCase(text: string): string {
    return this.#words(text)
      .map((word) => this.#capitalize(word))
      .join('');
  }

  /** `book_review` */
  snakeCase(text: string): string {
    return this.#words(text).join('_');
  }

  /** `book-review` */
  kebabCase(text: string): string {
    return this.#words(text).join('-');
  }

  /** `Book review`, for a label. A final `id` is dropped. */
  humanize(text: string): string {
    const words = this.#words(text);
    if (words.length > 1 && words.at(-1) === 'id') words.pop();
    return words.map((word, index) => (index ? (this.#acronyms.get(word) ?? word) : this.#capitalize(word))).join(' ');
  }

  /** `1st`, `12th`, `23rd` */
  ordinalize(number: number): string {
    return this.#library.ordinalize(String(number));
  }

  #words(text: string): string[] {
    return (text.match(this.#word) ?? []).map((word) => word.toLowerCase());
  }

  #capitalize(word: string): string {
    return this.#acronyms.get(word) ?? word.replace(/^./u, (first) => first.toUpperCase());
  }

  #inflect(text: string, way: 'singularize' | 'pluralize'): string {
    const last = [...text.matchAll(this.#word)].at(-1);
    if (!last) return text;
    const [word] = last;
    const lower = word.toLowerCase();
    let changed = this.#forms.get(lower)?.[way] ?? this.#library[way](lower);
    if (word !== lower) {
      const isShouted = word.length > 1 && text === text.toUpperCase() && this.#acronyms.get(lower) !== text;
      changed = isShouted ? changed.toUpperCase() : withCaseOf(word, changed);
    }
    return text.slice(0, last.index) + changed + text.slice(last.index + word.length);
  }
}

function lowerWord(word: string): string {
  if (typeof word === 'string' && /^[\p{L}\p{M}\p{N}]+$/u.test(word)) return word.toLowerCase();
  throw new SlicewireError('INVALID', `The inflection '${word}' is not one word. Use letters and digits only.`);
}

function withCaseOf(model: string, word: string): string {
  let same = 0;
  while (same < word.length && model[same]?.toLowerCase() === word[same]) same++;
  return same > 0 ? model.slice(0, same) + word.slice(same) : word.charAt(0).toUpperCase() + word.slice(1);
}
