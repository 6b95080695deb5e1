import { OWN_OPTIONS, ParsePipe, type ParsePipeOptions } from './parse';

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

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
    const date = typeof value === 'string' ? readDate(value) : typeof value === 'number' ? new Date(value) : value;
    const isReal = date instanceof Date && !Number.isNaN(date.getTime());
    return isReal ? date : this.refuse('Validation failed (invalid date format)');
  }
}

function readDate(text: string): Date | undefined {
  const [, day, time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  // Date turns 30 February into 2 March.
  return day && new Date(day).toJSON()?.startsWith(day) ? new Date(`${day}T${time}${zone}`) : undefined;
}
