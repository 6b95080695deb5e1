import { inspect } from 'node:util';
import { LIFECYCLE_HOOKS } from '../common/lifecycle-hooks';
import { SlicewireError, type Token } from '../index';
import { copyMembers, hasPrivateState, isClass, isClassInstance } from './fakes';
import type { MockFunction, Mocked } from './mock-types';
import { mockFactory } from './runner';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

// What `await`, printers, matchers and the container probe for. A mock that answered these would pass for a promise,
// a DOM node, a spy or a component with hooks.
const PROBES = new Set<string>([
  ...'then toJSON inspect asymmetricMatch $$typeof _isMockFunction __esModule'.split(' '),
  ...'nodeType tagName nodeName hasAttribute isEqualNode'.split(' '),
  ...LIFECYCLE_HOOKS,
]);

/** What tests and matchers use on the runner's own mock function. */
const MOCK_FUNCTION_API = /^(mock([A-Z]\w*)?|getMock\w+|withImplementation|_isMockFunction)$/;
const OF_EVERY_FUNCTION: readonly PropertyKey[] = ['name', 'length', 'prototype', 'arguments', 'caller'];

const callableMocks = new WeakSet<object>();

/**
 * A stand-in whose methods are mock functions, made on demand. It is safe to `await`, print and compare.
 * The functions of `partial` become the implementations; its other values stay as they are.
 * With no `partial`, or with a function, the mock can itself be called.
 *
 * @example
 * const mailer = mock<Mailer>({ from: 'shop@example.com' });
 * mailer.deliver.mockResolvedValue(true);
 * const now = mock<() => number>(() => 0);
 */
export function mock<T = unknown>(partial?: NoInfer<Partial<T> | Extract<T, CallableFunction>>): Mocked<T>;
export function mock(partial?: unknown): unknown {
  if (partial === null)
    throw new SlicewireError('INVALID', 'mock() was given null. Give it an object, a function or nothing.');
  const isCallable = partial === undefined || typeof partial === 'function';
  return isCallable ? mockFunction(partial as AnyFunction | undefined) : mockObject(Object(partial));
}

/** The mock for a token. For a class it mocks an instance. For a key or a symbol it may also mock a function. */
export function mockFor(token: Token, partial?: object): unknown {
  return mock<object>(partial ?? (typeof token === 'function' ? {} : undefined));
}

function mockObject(fake: object): object {
  // An instance is not copied, since the test and the instance's own arrow functions read its fields.
  const isKept = isClassInstance(fake) && Object.isExtensible(fake);
  const members = isKept ? fake : copyMembers(Object.create(Object.getPrototypeOf(fake)), fake);
  return new Proxy(members, memberTraps(hasPrivateState(fake) ? fake : undefined));
}

function mockFunction(fake: AnyFunction | undefined, name = 'mock'): object {
  if (fake && callableMocks.has(fake)) return fake;
  const fn = (fake && 'mock' in fake ? fake : spyOnCalls(fake, name)) as AnyFunction;
  const isOfFn = (member: PropertyKey): boolean => MOCK_FUNCTION_API.test(String(member)) && member in fn;
  const names = Reflect.ownKeys(fake ?? {}).filter((member) => !OF_EVERY_FUNCTION.includes(member) && !isOfFn(member));
  const members = copyMembers(callableObject(fn), fake ?? {}, names);
  const traps = memberTraps(undefined);
  const mocked = new Proxy(members, {
    ...traps,
    get(target, member, receiver) {
      if (member === 'prototype') return (fake ?? fn).prototype;
      return isOfFn(member) ? Reflect.get(fn, member) : traps.get(target, member, receiver);
    },
    apply: (_target, self, args) => Reflect.apply(fn, self, args),
    construct: (_target, args) => Reflect.construct(fn, args),
  });
  callableMocks.add(mocked);
  return mocked;
}

/** A mock function. Called with `new`, it gives an instance of the fake class, or another mock if there is none. */
function spyOnCalls(fake: AnyFunction | undefined, name: string): MockFunction {
  if (fake && !isClass(fake)) return spy(name, fake);
  const fn: MockFunction = spy(name, function (this: unknown, ...args: unknown[]) {
    // Jest passes `this` on to the implementation, but not `new.target`.
    if (!new.target && !(this instanceof fn)) return undefined;
    return fake ? Reflect.construct(fake, args) : mockObject({});
  });
  return fn;
}

/**
 * The target for a callable mock: a proxy can be called only if its target can. Otherwise it acts as an empty object.
 */
function callableObject(fn: AnyFunction): AnyFunction {
  // A bound function has no property that cannot be deleted.
  const target = function () {}.bind(undefined);
  for (const name of Reflect.ownKeys(target)) Reflect.deleteProperty(target, name);
  const asData = (): object => ({ ...target });
  return Object.setPrototypeOf(target, {
    // These are spied on like any member, since an operation has a `call` of its own.
    call: (self: unknown, ...args: unknown[]) => fn.apply(self, args),
    apply: (self: unknown, args: unknown) => Reflect.apply(fn, self, Array.from(Object(args))),
    bind: (self: unknown, ...args: unknown[]) => fn.bind(self, ...args),
    // Jest prints a function by its name.
    name: Object.assign(spy('name', undefined), { toString: () => 'mock' }),
    toJSON: asData,
    [inspect.custom]: asData,
    [Symbol.toStringTag]: 'Object',
  });
}

/**
 * Methods and accessors run on `self` if it is given. Otherwise they run on the mock, which records their inner calls.
 */
function memberTraps(self: object | undefined): Required<Pick<ProxyHandler<object>, 'get' | 'set'>> {
  // If there is no test runner, fail here and not at the first use of the mock.
  mockFactory();
  const made = new Map<PropertyKey, unknown>();
  const wrap = (name: string | symbol, given: AnyFunction | undefined): unknown => {
    if (given && (callableMocks.has(given) || 'mock' in given || isClass(given))) return given;
    if (isProbe(name)) return given!.bind(self);
    if (given && Object.keys(given).length > 0) return mockFunction(given, String(name));
    return spy(String(name), self ? given?.bind(self) : given);
  };
  return {
    get(target, name, receiver) {
      const given: unknown = Reflect.get(target, name, self ?? receiver);
      if (typeof given !== 'function' && (name in target || isProbe(name))) return given;
      if (isProbe(name) && !self) return given;
      if (!made.has(name)) made.set(name, wrap(name, given as AnyFunction | undefined));
      return made.get(name);
    },
    set(target, name, value, receiver) {
      if (typeof value === 'function') made.set(name, value);
      if (Reflect.set(target, name, value, isData(target, name) ? target : (self ?? receiver))) return true;
      // A test may replace what a getter gives.
      return Reflect.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
    },
  };
}

function isProbe(name: string | symbol): boolean {
  return typeof name === 'symbol' || PROBES.has(name) || name.startsWith('@@') || name in Object.prototype;
}

/** Whether a member is absent or holds a value, as opposed to an accessor. */
function isData(owner: object | null, name: PropertyKey): boolean {
  if (!owner) return true;
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  return descriptor ? 'value' in descriptor : isData(Object.getPrototypeOf(owner), name);
}

function spy(name: string, implementation: unknown): MockFunction {
  const fn = mockFactory().fn(implementation);
  fn.mockName(name);
  return fn;
}
