import { SlicewireError, checkOptions } from '../../../index';
import { REFUSAL_OPTIONS, refusal, type ArgumentMetadata, type PipeTransform, type RefusalOptions } from './pipe';

/**
 * The options of every `Parse…Pipe`.
 *
 * @example
 * new ParseIntPipe({ optional: true });
 */
export interface ParsePipeOptions extends RefusalOptions {
  /** Lets a missing value through. */
  readonly optional?: boolean;
}

/** The static field in which a built-in pipe lists the options that it has beside those of every `ParsePipe`. */
export const OWN_OPTIONS = Symbol('own options');

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const UUID = /^[\da-f]{8}-[\da-f]{4}-([1-8])[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;
const NIL_OR_MAX_UUID = /^([0f])\1{7}(?:-\1{4}){3}-\1{12}$/i;

/**
 * What the `Parse…Pipe` classes share: each reads a value as one type, or refuses it.
 *
 * @example
 * const id: ParsePipe<number> = new ParseIntPipe();
 */
export abstract class ParsePipe<Result> implements PipeTransform<unknown, Result> {
  constructor(protected readonly options: ParsePipeOptions = {}) {
    // A user's subclass may have options of its own, which are unknown here.
    if (!Object.hasOwn(new.target, OWN_OPTIONS)) return;
    const own = Reflect.get(new.target, OWN_OPTIONS) as string[];
    checkOptions(new.target.name, options, [...own, 'optional', ...REFUSAL_OPTIONS], { unrelated: 'warn' });
  }

  transform(value: unknown, _metadata?: ArgumentMetadata): Result | Promise<Result> {
    if ((value === undefined || value === null) && this.options.optional) return value as Result;
    return this.parse(value);
  }

  protected abstract parse(value: unknown): Result | Promise<Result>;

  protected refuse(message: string): never {
    const { exceptionFactory, errorHttpStatusCode } = this.options;
    throw exceptionFactory ? exceptionFactory(message) : refusal(message, errorHttpStatusCode);
  }

  protected expected(what: string): never {
    return this.refuse(`Validation failed (${what} is expected)`);
  }
}

/** A whole number that keeps all its digits: `@Param('id', ParseIntPipe) id: number`. */
export class ParseIntPipe extends ParsePipe<number> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = [];

  protected parse(value: unknown): number {
    const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
    return Number.isSafeInteger(number) ? (number as number) : this.expected('numeric string');
  }
}

/** A finite decimal number: `@Query('price', ParseFloatPipe) price: number`. */
export class ParseFloatPipe extends ParsePipe<number> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = [];

  protected parse(value: unknown): number {
    return toNumber(value) ?? this.expected('numeric string');
  }
}

/** `true` or `false`: `@Query('draft', ParseBoolPipe) draft: boolean`. */
export class ParseBoolPipe extends ParsePipe<boolean> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = [];

  protected parse(value: unknown): boolean {
    return toBoolean(value) ?? this.expected('boolean string');
  }
}

/** A UUID of any version, or of one: `@Param('id', new ParseUUIDPipe({ version: '4' })) id: string`. */
export class ParseUUIDPipe extends ParsePipe<string> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = ['version'];

  readonly #version: string | undefined;

  constructor(options: ParsePipeOptions & { readonly version?: `${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}` } = {}) {
    super(options);
    this.#version = options.version;
  }

  /** @internal */
  get uuidVersion(): string | undefined {
    return this.#version;
  }

  protected parse(value: unknown): string {
    if (typeof value !== 'string') return this.refuse('The value passed as UUID is not a string');
    const version = UUID.exec(value)?.[1];
    if (this.#version) return version === this.#version ? value : this.expected(`uuid v ${this.#version}`);
    return version || NIL_OR_MAX_UUID.test(value) ? value : this.expected('uuid');
  }
}

/** A value of an enum: `@Query('order', new ParseEnumPipe(Order)) order: Order`. */
export class ParseEnumPipe<Enum extends object = object> extends ParsePipe<Enum[keyof Enum]> {
  /** @internal */
  static readonly [OWN_OPTIONS]: readonly string[] = [];

  readonly #values: unknown[];

  constructor(members: Enum, options?: ParsePipeOptions) {
    super(options);
    if (!members) throw new SlicewireError('INVALID', 'Give ParseEnumPipe its enum: new ParseEnumPipe(Order).');
    // A numeric enum also maps each number back to its name.
    const isName = ([key, value]: [string, unknown]): boolean => Reflect.get(members, String(value)) === Number(key);
    this.#values = Object.entries(members).flatMap((entry) => (isName(entry) ? [] : [entry[1]]));
  }

  /** @internal */
  get enumValues(): readonly unknown[] {
    return this.#values;
  }

  protected parse(value: unknown): Enum[keyof Enum] {
    const member = this.#values.find((known) => known === value || String(known) === value);
    return (member ?? this.expected('enum string')) as Enum[keyof Enum];
  }
}

/** Stands in for a missing value: `@Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number`. */
export class DefaultValuePipe<Default = unknown> implements PipeTransform {
  constructor(private readonly fallback: Default) {}

  transform<Value>(value: Value): NonNullable<Value> | Default {
    return value === undefined || value === null || Number.isNaN(value) ? copyOf(this.fallback) : value;
  }
}

/** One request must not see what another did to the default. */
function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (typeof value !== 'object' || value?.constructor?.name !== 'Object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copyOf(field)])) as T;
}

export function toNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
  const losesDigits = !Number.isSafeInteger(number) && typeof value === 'string' && /^[+-]?\d+$/.test(value);
  return Number.isFinite(number) && !losesDigits ? (number as number) : undefined;
}

export function toBoolean(value: unknown): boolean | undefined {
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'boolean' ? value : undefined;
}
