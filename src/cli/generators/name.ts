import { Inflector } from '../../standard/index';
import { usageError } from '../output/failure';
import { visible } from '../output/terminal';

export const inflector = new Inflector();

/** A generated class with one of these names would shadow a global that its file is likely to need. */
export const BUILT_INS = 'Array Boolean Date Error Function Map Number Object Promise Reflect Set String Symbol'.split(
  ' ',
);

const SEGMENT = /^\p{L}[\p{L}\p{N}]*([-_ ][\p{L}\p{N}]+)*$/u;

/** A name as it was typed, in each of the spellings that files need. */
export class Name {
  private constructor(
    /** In kebab case. */
    readonly segments: readonly string[],
  ) {}

  /** Takes `Books.Show`, `books/show`, `Books::Show`, `books#show` and `book_reviews` alike. */
  static parse(text: string): Name {
    const segments = text
      .normalize()
      .trim()
      .split(/::|[./\\#]/);
    if (!segments.every((segment) => SEGMENT.test(segment)) || text.length > 100) {
      const rule =
        'Use up to 100 letters and digits, each part beginning with a letter, as in books.show or book_reviews.';
      throw usageError(`'${visible(text.slice(0, 120))}' is not a name. ${rule}`);
    }
    return new Name(segments.map((segment) => inflector.kebabCase(segment)));
  }

  get last(): string {
    return this.segments.at(-1)!;
  }

  get path(): string {
    return this.segments.join('/');
  }

  /** The key that scanning derives from the file's path. */
  get key(): string {
    return keyOfPath(this.path);
  }

  get className(): string {
    return joinWords(`-${this.last}`);
  }

  withLast(change: (last: string) => string): Name {
    return new Name([...this.segments.slice(0, -1), change(this.last)]);
  }

  /** `book-repo` and `book` are both `book`. */
  without(suffix: string): Name {
    return this.withLast((last) => last.replace(new RegExp(`-${suffix}$`), ''));
  }

  endingIn(suffix: string): Name {
    return this.without(suffix).withLast((last) => `${last}-${suffix}`);
  }

  assertSingle(kind: string): this {
    if (this.segments.length === 1) return this;
    throw usageError(`The name of a ${kind} has one part, such as ${this.segments.join('_')}.`);
  }
}

/** `repos/book-repo.ts` is `repos.bookRepo`. */
export function keyOfPath(path: string): string {
  return joinWords(path.replace(/\.ts$/, '')).replaceAll('/', '.');
}

function joinWords(kebab: string): string {
  return kebab.replace(/-(.)/gu, (_all, initial: string) => initial.toUpperCase());
}
