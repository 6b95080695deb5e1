import { SlicewireError, createMarker, type Class, type Marker, type MemberDecorator, type Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { statusCode } from '../protocol/status';
import type { HandledError } from './spec';

export type MethodName = string | symbol;

const befores = callbackMarker<true>('Before');
const afters = callbackMarker<true>('After');
const handlers = callbackMarker<readonly Class[]>('Handles');

/** The prototypes of the classes that are marked `@Action` or `@Controller`. */
const endpoints = new WeakSet<object>();

/** Tells the wiring check that a pipeline will run the callbacks of this class and of its subclasses. */
export function allowCallbacks(Class: Class): void {
  endpoints.add(Class.prototype);
}

function callbackMarker<T>(decorator: string): Marker<T> {
  return createMarker(decorator, {
    unread(Class, slice, [member]) {
      if (runsCallbacks(Class, slice)) return undefined;
      return `@${decorator} on ${Class.name}.${String(member)} never runs, since that class answers no request. Move it to an @Action or a @Controller.`;
    },
  });
}

function runsCallbacks({ prototype }: Class, slice: Slice): boolean {
  if (isEndpoint(prototype)) return true;
  const users = slice.app
    .subtree()
    .flatMap((each) => each.components())
    .filter(
      ({ Class }) => Class.prototype === prototype || Object.prototype.isPrototypeOf.call(prototype, Class.prototype),
    );
  // An action needs no decorator: it may be a ready value, or any class with an action's key.
  if (users.length === 0) return 'handle' in prototype;
  return users.some(({ Class, key }) => isEndpoint(Class.prototype) || key?.startsWith('actions.'));
}

function isEndpoint(prototype: object | null): boolean {
  return prototype !== null && (endpoints.has(prototype) || isEndpoint(Object.getPrototypeOf(prototype)));
}

/**
 * Runs the method before the action or the controller's method, a base class's first.
 *
 * @example
 * @Before() authenticate(request: Request) { if (!request.session.userId) halt(401); }
 */
export function Before(): MemberDecorator {
  return befores.mark(true);
}

/**
 * Runs the method afterwards, unless the request was halted or failed.
 *
 * @example
 * @After() tag(request: Request, response: Response) { response.headers['X-Shelf'] = 'main'; }
 */
export function After(): MemberDecorator {
  return afters.mark(true);
}

/**
 * Answers errors of these classes and their subclasses. The handler of the nearest class runs.
 *
 * @example
 * @Handles(OutOfStock) soldOut(request: Request, response: Response, error: OutOfStock) { response.status = 409; }
 */
export function Handles(...errors: [Class, ...Class[]]): MemberDecorator {
  if (errors.length === 0) assertErrorClass(undefined);
  errors.forEach(assertErrorClass);
  return handlers.mark(errors);
}

export function assertErrorClass(given: unknown): void {
  if (typeof given === 'function' && given.prototype) return;
  throw new SlicewireError(
    'INVALID',
    `Expected an error class to handle, but found ${String(given)}. If it is imported, look for an import cycle.`,
  );
}

/** The `@Before`, `@After` and `@Handles` methods of one class. */
export class Callbacks {
  readonly before: readonly MethodName[];
  readonly after: readonly MethodName[];
  /** By the prototype of the error class: a method, or a status. */
  readonly #errorHandlers = new Map<object, (MethodName | number)[]>();

  constructor(Class: Class | undefined, handles: readonly HandledError[] = []) {
    this.before = Class ? befores.of(Class).map(({ name }) => name) : [];
    this.after = Class ? afters.of(Class).map(({ name }) => name) : [];
    for (const [Handled, status] of handles) this.#add(Handled, statusCode(status));
    for (const { name, data } of Class ? handlers.of(Class) : []) data.forEach((Handled) => this.#add(Handled, name));
  }

  /** The methods and statuses that are declared for an error, those of its nearest class first. */
  errorHandlersFor(error: unknown): (MethodName | number)[] {
    const errorHandlers = [];
    for (let prototype = Object(error); (prototype = Object.getPrototypeOf(prototype));) {
      errorHandlers.push(...(this.#errorHandlers.get(prototype) ?? []));
    }
    // Under Jest, Node's own errors descend from the Error of another realm.
    if (!(error instanceof Error)) errorHandlers.push(...(this.#errorHandlers.get(Error.prototype) ?? []));
    return errorHandlers;
  }

  #add({ prototype }: Class, handler: MethodName | number): void {
    this.#errorHandlers.set(prototype, [handler, ...(this.#errorHandlers.get(prototype) ?? [])]);
  }
}

/** A test's replacement for the action or controller may lack a method that the class has. */
export function hasMethod({ component }: RequestContext, name: MethodName): boolean {
  return typeof Reflect.get(Object(component), name) === 'function';
}

/** Calls a callback of the request's action or controller, if it has that method. */
export function callMethod(context: RequestContext, name: MethodName, ...more: unknown[]): unknown {
  if (!hasMethod(context, name)) return undefined;
  const { component, request, response } = context;
  return Reflect.apply(Reflect.get(component!, name), component, [request, response, ...more]);
}
