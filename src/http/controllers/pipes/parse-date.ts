import { readIsoDate } from '../../../validation/index';
import { OWN_OPTIONS, ParsePipe, type ParsePipeOptions } from './parse';

/** An ISO date, in UTC unless it has a zone: `@Query('since', ParseDatePipe) since: Date`. */
export class ParseDatePipe extends ParsePipe<Date> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = ['default'];

  readonly #fallback: (() => Date) | undefined;

  constructor(options: ParsePipeOptions & { readonly default?: () => Date } = {}) {
    super(options);
    this.#fallback = options.default;
  }

  override transform(value: unknown): Date | Promise<Date> {
    return super.transform(value ?? this.#fallback?.() ?? value);
  }

  protected parse(value: unknown): Date {
    if (value === undefined || value === null || value === '') this.refuse('Validation failed (no Date provided)');
    const date = typeof value === 'string' ? readIsoDate(value) : typeof value === 'number' ? new Date(value) : value;
    const isReal = date instanceof Date && !Number.isNaN(date.getTime());
    return isReal ? date : this.refuse('Validation failed (invalid date format)');
  }
}
