import type { Class, Constructor } from '../../../index';
import { OWN_OPTIONS, ParsePipe, toBoolean, toNumber, type ParsePipeOptions } from './parse';
import { refusal, type ArgumentMetadata } from './pipe';
import { VALIDATES, isOwnClass, messagesOf, validateIn } from './validation';

/**
 * The options of `ParseArrayPipe`.
 *
 * @example
 * new ParseArrayPipe({ items: Number, separator: ';' });
 */
export interface ParseArrayOptions extends ParsePipeOptions {
  /** `Number`, `String`, `Boolean`, or a class to validate each item against. */
  readonly items?: Class;
  /** What parts the items of a text. A comma by default. */
  readonly separator?: string;
}

const SCALARS: Record<string, readonly [wanted: string, read: (item: unknown) => unknown] | undefined> = {
  Number: ['a number', (item) => toNumber(typeof item === 'string' ? item.trim() : item)],
  Boolean: ['a boolean value', (item) => toBoolean(typeof item === 'string' ? item.trim() : item)],
  String: ['a string', (item) => (typeof item === 'object' ? undefined : String(item))],
};

/** A list, or a text of items: `@Query('ids', new ParseArrayPipe({ items: Number })) ids: number[]`. */
export class ParseArrayPipe extends ParsePipe<unknown[]> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = ['items', 'separator'];

  /** @internal */
  readonly [VALIDATES] = true;
  declare protected readonly options: ParseArrayOptions;

  constructor(options: ParseArrayOptions = {}) {
    super(options);
  }

  /** @internal */
  get expectedType(): Class | undefined {
    return this.options.items;
  }

  override transform(value: unknown, metadata?: ArgumentMetadata, context?: unknown): unknown[] | Promise<unknown[]> {
    const list = super.transform(value, metadata) as unknown[];
    const { items } = this.options;
    return list && isOwnClass(items) ? this.#validate(items, list, context) : list;
  }

  protected parse(value: unknown): unknown[] {
    const { items, separator } = this.options;
    const list: unknown = typeof value === 'string' ? value.trim().split(separator || ',') : value;
    if (!Array.isArray(list)) return this.refuse('Validation failed (parsable array expected)');
    const scalar = items && SCALARS[items.name];
    if (!scalar) return list;
    const [wanted, read] = scalar;
    return list.map((item, index) => read(item) ?? this.refuse(`[${index}] item must be ${wanted}`));
  }

  async #validate(Item: Constructor<object>, list: unknown[], context?: unknown): Promise<unknown[]> {
    const values: unknown[] = [];
    for (const item of list) {
      const { valid, value, errors } = await validateIn(context, Item, item);
      if (!valid) {
        const { exceptionFactory, errorHttpStatusCode } = this.options;
        const messages = messagesOf(errors);
        throw exceptionFactory ? exceptionFactory(messages.join(', ')) : refusal(messages, errorHttpStatusCode);
      }
      values.push(value);
    }
    return values;
  }
}
