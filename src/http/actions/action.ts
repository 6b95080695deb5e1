import {
  Injectable,
  SlicewireError,
  checkOptions,
  type Class,
  type Constructor,
  type InjectableOptions,
} from '../../index';
import type { Request } from '../context/request';
import { isSchema, type StandardSchema } from '../input/schema';
import { INJECTABLE_OPTIONS, injectableOptionsIn } from '../options/injectable-options';
import { allowCallbacks, assertErrorClass } from '../pipeline/callbacks';
import type { HandledError } from '../pipeline/spec';
import { assertCharset } from '../protocol/charset';
import { statusCode } from '../protocol/status';

/**
 * The options of `@Action`. A subclass inherits each of those below that it does not set, and adds to `handles`.
 *
 * @example
 * @Action({ params: NewBook, invalid: 'handle', formats: ['html'] })
 */
export interface ActionOptions extends InjectableOptions {
  /** A class with class-validator's decorators, or a schema. It types, strips and checks `request.params`. */
  readonly params?: Constructor<object> | StandardSchema;
  /** With `'handle'`, the action runs even though its params are invalid. */
  readonly invalid?: 'reject' | 'handle';
  /** What it reads and sends, the preferred one first. An empty list turns off the slice's formats. */
  readonly formats?: readonly string[];
  /** What its text is encoded in, in place of the slice's `charset`. */
  readonly charset?: string;
  /** `false` turns off the CSRF check. */
  readonly csrf?: boolean;
  /** `false` keeps an action that sets no body from rendering its view. */
  readonly autoRender?: boolean;
  /** Error classes, and the statuses that answer them. */
  readonly handles?: readonly HandledError[];
}

type InheritedOptions = Omit<ActionOptions, keyof InjectableOptions>;

const OPTIONS = ['params', 'invalid', 'formats', 'charset', 'csrf', 'autoRender', 'handles', ...INJECTABLE_OPTIONS];

// By prototype, which a class shares with the stand-in that `@Injectable` may put in its place.
const declared = new WeakMap<object, InheritedOptions>();

/**
 * Marks an injectable class whose `handle(request, response)` answers a route, or a base of such classes.
 *
 * @example
 * @Action({ params: ShowParams, formats: ['json'] })
 * export class Show {
 *   handle(request: Request<ShowParams>, response: Response) { response.body = { id: request.params.id }; }
 * }
 */
export function Action<Params>(
  options: ActionOptions & { readonly params: StandardSchema<Params> },
): <C extends Class<object & { handle?(request: Request<Params>, response: never): unknown }>>(
  Class: C,
  context?: ClassDecoratorContext,
) => C;
export function Action(options?: ActionOptions): <C extends Class>(Class: C, context?: ClassDecoratorContext) => C;
export function Action(options: ActionOptions = {}): <C extends Class>(Class: C, context?: ClassDecoratorContext) => C {
  const { params, invalid, formats, charset, csrf, autoRender, handles } = options;
  return (Class, context) => {
    check(Class.name, options);
    const given = Object.entries({ params, invalid, formats, charset, csrf, autoRender, handles }).filter(
      ([, value]) => value !== undefined,
    );
    declared.set(Class.prototype, Object.fromEntries(given));
    allowCallbacks(Class);
    return Injectable(injectableOptionsIn(options))(Class, context);
  };
}

export function actionOptionsOf(prototype: object | null): InheritedOptions {
  if (!prototype) return {};
  const inherited = actionOptionsOf(Object.getPrototypeOf(prototype));
  const own = declared.get(prototype);
  return { ...inherited, ...own, handles: [...(inherited.handles ?? []), ...(own?.handles ?? [])] };
}

function check(name: string, options: ActionOptions): void {
  const refuse = (rule: string): never => {
    throw new SlicewireError('INVALID', `In @Action on ${name}, ${rule}.`);
  };
  // A warning would not do for these: the action would serve unvalidated input, or serve everyone.
  for (const option of ['body', 'query', 'schema']) {
    if (Reflect.get(options, option) && !options.params)
      refuse(`${option} is no option, so the input would not be validated. Give the class of all input as params`);
  }
  for (const option of ['guard', 'guards']) {
    if (Reflect.get(options, option)) refuse(`${option} is no option, so no guard would run. Use a @Before() method`);
  }
  checkOptions(`@Action on ${name}`, options, OPTIONS, { unrelated: 'warn' });
  const { params, invalid = 'reject', formats = [], handles = [] } = options;
  if ('params' in options && typeof params !== 'function' && !isSchema(params)) {
    refuse(`params must be a class, but is ${String(params)}. If it is imported, look for an import cycle`);
  }
  if (options.charset !== undefined) assertCharset(options.charset);
  if (invalid !== 'reject' && invalid !== 'handle') refuse("invalid must be 'reject' or 'handle'");
  if (!Array.isArray(formats)) refuse("formats must be a list, as in ['json']");
  if (!Array.isArray(handles) || !handles.every(Array.isArray))
    refuse('handles must be pairs, as in [[NotFound, 404]]');
  for (const [Handled, status] of handles) {
    assertErrorClass(Handled);
    statusCode(status);
  }
}
