import { injectableOptionsOf, type Class } from '../index';

/** Matches `this.#field`, the helpers that compilers turn it into, and the code of a built-in such as `Map`. */
const USES_PRIVATE_STATE = /\.#[\p{ID_Start}_$]|_(class_?)?private_?(field|method|get|set|add)|\[native code\]/iu;

/** The prototypes of an object, without the root one, which in Jest may be another realm's. */
function prototypesOf(value: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...prototypesOf(prototype)] : [];
}

export function isClassInstance(value: object): boolean {
  return prototypesOf(value).some((prototype) => Object.hasOwn(prototype, 'constructor'));
}

/** Whether an object's methods would fail on a proxy or a copy of it. Only their source text can show that. */
export function hasPrivateState(value: object): boolean {
  const functions = prototypesOf(value)
    .flatMap((prototype) => Object.values(Object.getOwnPropertyDescriptors(prototype)))
    .flatMap(({ value, get, set }): unknown[] => [value, get, set])
    .filter((member) => typeof member === 'function');
  return functions.some((member) => USES_PRIVATE_STATE.test(Function.prototype.toString.call(member)));
}

/** Unlike a plain function, a class has a read-only `prototype`. `@Injectable` may have put a function in its place. */
export function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || !value.prototype) return false;
  const isReadOnly = Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
  return (isReadOnly && !Object.isFrozen(value)) || /^class\b/.test(String(value)) || isInjectable(value as Class);
}

function isInjectable(Class: Class): boolean {
  return injectableOptionsOf(Class) !== undefined;
}

/** Copies members so that they can be changed, even if the source is frozen. A getter stays a getter. */
export function copyMembers<T extends object>(target: T, source: object, names = Reflect.ownKeys(source)): T {
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(source, name)!;
    const writable = 'value' in descriptor && { writable: true };
    Object.defineProperty(target, name, { ...descriptor, ...writable, configurable: true });
  }
  return target;
}
