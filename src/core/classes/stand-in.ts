import type { Class } from '../tokens/tokens';
import { blueprintOf } from './blueprint';
import { canonicalToken, metadataOf } from './class-metadata';
import { sourceOf } from './class-syntax';
import { constructWithDefaults } from './construct';

/** `this.#x`, as it is written or as a compiler lowers it. */
const USES_PRIVATE_OF_THIS = /this\s*\.\s*#|private\w*\(this\b/i;
const isInstance = Function.prototype[Symbol.hasInstance];

const HANDLER: ProxyHandler<Class> = {
  construct: (Decorated, args, newTarget) =>
    constructWithDefaults(blueprintOf(canonicalToken(Decorated)), args, newTarget as Class),
};

/**
 * Takes the place of a class, and fills its dependencies on `new`. It is a Proxy, so all else reaches the class itself.
 * `Decorated` differs from `Original` if another decorator has wrapped the class.
 */
export function createStandIn(Decorated: Class, Original: Class): Class {
  const StandIn: Class = new Proxy(Decorated, HANDLER);
  copyMetadata(Original, StandIn);
  if (Decorated !== Original) copyMetadata(Decorated, StandIn);
  // On a frozen class these change nothing, and do not throw.
  Reflect.set(Original.prototype, 'constructor', StandIn);
  if (Original[Symbol.hasInstance] === isInstance) Reflect.defineProperty(Original, Symbol.hasInstance, HAS_INSTANCE);
  unwrapThisOfStatics(Original, StandIn);
  return StandIn;
}

function copyMetadata(From: Class, To: Class): void {
  for (const key of Reflect.getOwnMetadataKeys(From)) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, From), To);
  }
}

/**
 * Field decorators run first, so class-validator files its rules under the original. It applies them to an instance of
 * the stand-in only if `StandIn.prototype instanceof Original`. No other `instanceof` changes.
 */
const HAS_INSTANCE: PropertyDescriptor = {
  configurable: true,
  value(this: Class, value: unknown): boolean {
    return isInstance.call(this, value) || (value === this.prototype && isBehindStandIn(this));
  },
};

/** A Proxy has no `#private` members, so a static method or accessor that uses one gets the original as `this`. */
function unwrapThisOfStatics(Original: Class, StandIn: Class): void {
  for (const name of Object.getOwnPropertyNames(Original)) {
    if (name === 'length' || name === 'name' || name === 'prototype') continue;
    const descriptor = Object.getOwnPropertyDescriptor(Original, name)!;
    for (const part of ['value', 'get', 'set'] as const) {
      const method: unknown = descriptor[part];
      // Fields are enumerable, and methods and accessors are not.
      if (descriptor.enumerable || typeof method !== 'function' || !USES_PRIVATE_OF_THIS.test(sourceOf(method)))
        continue;
      descriptor[part] = new Proxy(method, {
        apply: (_, self, args) => Reflect.apply(method, self === StandIn ? Original : self, args),
      });
      copyMetadata(method as Class, descriptor[part]);
      Reflect.defineProperty(Original, name, descriptor);
    }
  }
}

function isBehindStandIn(Class: Class): boolean {
  const { original, standIn } = metadataOf(Class) ?? {};
  return original === Class && standIn !== undefined;
}
