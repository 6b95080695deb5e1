import { checkOptions, type Class, type Constructor } from '../../../index';
import { validateAsNeeded, type Policy, type Validation, type ValidationErrors } from '../../../validation/index';
import type { RequestContext } from '../../context/request-context';
import { invalid } from '../../errors/invalid';
import { withoutFormFields } from '../../input/schema';
import { then } from '../../pipeline/sequence';
import { validateInput } from '../../pipeline/validate-input';
import { ParseBoolPipe, ParseFloatPipe } from './parse';
import { ParseDatePipe } from './parse-date';
import { REFUSAL_OPTIONS, refusal, type ArgumentMetadata, type PipeTransform, type RefusalOptions } from './pipe';

/**
 * The options of `ValidationPipe`.
 *
 * @example
 * new ValidationPipe({ expectedType: NewBook });
 */
export interface ValidationPipeOptions extends RefusalOptions<ValidationErrors> {
  /** The parameter's type, for compilers that emit none. `Object` takes the input as it is. */
  readonly expectedType?: Class;
  /** Also validates what `createParamDecorator` gives. */
  readonly validateCustomDecorators?: boolean;
  /** `false` keeps the fields that the class does not declare, unchecked. */
  readonly whitelist?: boolean;
  /** Refuses the fields that the class does not declare. */
  readonly forbidNonWhitelisted?: boolean;
  /** `false` gives plain objects in place of instances, and leaves a single value as it was sent. */
  readonly transform?: boolean;
  /** Runs only the rules of these groups, and those marked `always`. */
  readonly groups?: readonly string[];
  /** Lets any field be missing or null, unless it has `@IsDefined`. */
  readonly skipMissingProperties?: boolean;
  /** Gives one message for each field. */
  readonly stopAtFirstError?: boolean;
}

const OPTIONS = [
  'expectedType',
  'validateCustomDecorators',
  'whitelist',
  'forbidNonWhitelisted',
  'transform',
  'groups',
  'skipMissingProperties',
  'stopAtFirstError',
  ...REFUSAL_OPTIONS,
];

/** Marks the pipes of ours that take the request's context as a third argument, for injectable constraints. */
export const VALIDATES = Symbol('validates');

/**
 * Reads an argument as its parameter's type. Every parameter has one; list it yourself only to give options.
 *
 * @example
 * create(@Body(new ValidationPipe({ errorHttpStatusCode: 422 })) book: NewBook) {}
 */
export class ValidationPipe implements PipeTransform {
  /** @internal */
  readonly [VALIDATES] = true;
  readonly #options: ValidationPipeOptions;
  readonly #policy: Policy | undefined;
  readonly #scalars: Map<unknown, PipeTransform>;

  constructor(options: ValidationPipeOptions = {}) {
    checkOptions('ValidationPipe', options, OPTIONS, { unrelated: 'warn' });
    const scalar = { optional: true, errorHttpStatusCode: options.errorHttpStatusCode };
    this.#options = options;
    this.#policy = policyOf(options);
    this.#scalars = new Map<unknown, PipeTransform>([
      ['Number', new ParseFloatPipe(scalar)],
      ['Boolean', new ParseBoolPipe(scalar)],
      ['Date', new ParseDatePipe(scalar)],
    ]);
  }

  /** @internal */
  get expectedType(): Class | undefined {
    return this.#options.expectedType;
  }

  /** @internal */
  get policy(): Policy | undefined {
    return this.#policy;
  }

  /** @internal */
  get refusalStatus(): number | undefined {
    return this.#options.errorHttpStatusCode;
  }

  transform(value: unknown, metadata: ArgumentMetadata, context?: unknown): unknown {
    const { expectedType: Type = metadata.metatype, validateCustomDecorators } = this.#options;
    if (!Type || (metadata.type === 'custom' && !validateCustomDecorators)) return value;
    if (isOwnClass(Type)) {
      const read = (): unknown => this.#validate(Type, value, context);
      // Only our own pipeline knows that it need not wait. A subclass, or a caller by hand, always gets a promise.
      return context && this.constructor === ValidationPipe ? read() : new Promise((resolve) => resolve(read()));
    }
    if (this.#options.transform === false) return value;
    if (metadata.data === undefined || (metadata.type !== 'param' && metadata.type !== 'query')) return value;
    if (Type.name === 'String' && typeof value === 'object' && value !== null) {
      throw refusal('Validation failed (string is expected)', this.#options.errorHttpStatusCode);
    }
    const scalar = this.#scalars.get(Type.name);
    return scalar ? scalar.transform(value === '' ? undefined : value, metadata) : value;
  }

  #validate(Type: Constructor<object>, input: unknown, context: unknown): unknown {
    const given = this.#policy?.unknownFields ? withoutFormFields(input) : input;
    return then(validateIn(context, Type, given, this.#policy), ({ valid, value, errors }) => {
      if (!valid) return this.#refuse(errors);
      return this.#options.transform === false ? toPlain(value) : value;
    });
  }

  async #refuse(errors: ValidationErrors): Promise<never> {
    const { exceptionFactory, errorHttpStatusCode, stopAtFirstError } = this.#options;
    // Async rules run side by side, so several may have failed.
    if (stopAtFirstError) for (const messages of Object.values(errors)) messages.length = 1;
    throw exceptionFactory ? await exceptionFactory(errors) : refusal(messagesOf(errors), errorHttpStatusCode);
  }
}

function policyOf(options: ValidationPipeOptions): Policy | undefined {
  const { whitelist, forbidNonWhitelisted, groups = [], skipMissingProperties, stopAtFirstError } = options;
  if (!Array.isArray(groups)) throw invalid("The option 'groups' of ValidationPipe takes a list, such as ['create'].");
  if (whitelist === false && forbidNonWhitelisted)
    throw invalid(
      'ValidationPipe cannot both keep and refuse unknown fields. Remove whitelist or forbidNonWhitelisted.',
    );
  const policy: Policy = {
    unknownFields: forbidNonWhitelisted ? 'refuse' : whitelist === false ? 'keep' : undefined,
    groups: groups.length > 0 ? [...groups] : undefined,
    skipsMissing: skipMissingProperties,
    stopsAtFirstError: stopAtFirstError,
  };
  return Object.values(policy).some(Boolean) ? policy : undefined;
}

/** Dates, maps and other built-in objects stay as they are. */
function toPlain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlain);
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  const fields = Object.entries(value as object).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([key, field]) => [key, toPlain(field)]));
}

/** A pipe that is called by hand has no context. */
export function validateIn(
  context: unknown,
  Type: Constructor<object>,
  input: unknown,
  policy?: Policy,
): Validation<object> | Promise<Validation<object>> {
  return context
    ? validateInput(context as RequestContext, Type, input, policy)
    : validateAsNeeded(Type, input, { policy });
}

// By name, because a test runner's sandbox has built-ins of its own. A user's `Request` or `Event` is not among them.
const BUILT_IN = new Set(
  'Object Function Array String Number Boolean BigInt Symbol Date Buffer Uint8Array Promise'.split(' '),
);

export function isOwnClass(type: unknown): type is Constructor<object> {
  return typeof type === 'function' && !BUILT_IN.has(type.name);
}

/** As in Nest, a nested field's message starts with the path of the object that holds it. */
export function messagesOf(errors: ValidationErrors): string[] {
  return Object.entries(errors).flatMap(([path, messages]) => {
    const holder = holderOf(path);
    return messages.map((message) => holder + message);
  });
}

/** `order.` for `order.tags.0`. It goes by segments, since a pattern for the positions would take quadratic time. */
function holderOf(path: string): string {
  const segments = path.split('.');
  const field = segments.findLastIndex((segment) => !/^\d+$/.test(segment));
  return field > 0 ? `${segments.slice(0, field).join('.')}.` : '';
}
