import type { Class } from '../tokens/tokens';
import { blueprintOf } from './blueprint';
import { sourceOf } from './class-syntax';
import { constructWithDefaults } from './construct';

/** `this.#x`, as it is written or as a compiler lowers it. */
const USES_PRIVATE_OF_THIS = /this\s*\.\s*#|private\w*\(this\b/i;
const isInstance = Function.prototype[Symbol.hasInstance];

/**
 * Takes the place of a class, and fills its dependencies on `new`. It is a Proxy, so all else reaches the class itself.
 * `Decorated` differs from `Original` if another decorator has wrapped the class.
 */
export function createStandIn(Decorated: Class, Original: Class): Class {
  const StandIn: Class = new Proxy(Decorated, {
    construct: (_, args, newTarget) => constructWithDefaults(blueprintOf(StandIn), args, newTarget as Class),
  });
  copyMetadata(Original, StandIn);
  if (Decorated !== Original) copyMetadata(Decorated, StandIn);
  // On a frozen class these change nothing, and do not throw.
  Reflect.set(Original.prototype, 'constructor', StandIn);
  if (Original[Symbol.hasInstance] === isInstance) letStandInInherit(Original);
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
function letStandInInherit(Original: Class): void {
  function hasInstance(this: Class, value: unknown): boolean {
    return isInstance.call(this, value) || (this === Original && value === Original.prototype);
  }
  Reflect.defineProperty(Original, Symbol.hasInstance, { value: hasInstance, configurable: true });
}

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
