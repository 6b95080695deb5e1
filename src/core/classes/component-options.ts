import { isClass } from '../../common/is-class';
import type { Scope } from '../tokens/scope';
import type { Class } from '../tokens/tokens';
import { metadataOf, prototypeOf, type InjectableOptions } from './class-metadata';
import { syntaxOf } from './class-syntax';
import { fromNestScope, nestOptionsOf } from './nest-metadata';

/** What `@Injectable` says of this very class, ours or Nest's. Where both give a scope, ours wins. */
export function ownOptionsOf(Class: Class): InjectableOptions | undefined {
  const { options: ours, standIn, original } = metadataOf(Class) ?? {};
  if (ours?.scope !== undefined) return ours;
  // Nest's decorator may have been applied to the class itself, to its stand-in or to another decorator's wrapper.
  const Other: Class = standIn ?? original ?? Class.prototype.constructor;
  const isAlias = Other !== Class && Other?.prototype === Class.prototype;
  const nests = nestOptionsOf(Class) ?? (isAlias ? nestOptionsOf(Other) : undefined);
  return nests?.scope === undefined ? (ours ?? nests) : { ...ours, ...nests };
}

/**
 * What `@Injectable` was given for this very class, or undefined if it is not injectable. A subclass that another
 * decorator put in the place of the class counts as that class.
 *
 * @example
 * injectableOptionsOf(RegisterUser)?.key; // 'operations.registerUser'
 */
export function injectableOptionsOf(Class: Class): InjectableOptions | undefined {
  return throughDecorators(Class, (Each) => metadataOf(Each)?.options && ownOptionsOf(Each));
}

/**
 * The scope of a class: that of its own `@Injectable`, or else of its nearest base that has one.
 *
 * @example
 * scopeOf(Basket); // 'request'
 */
export function scopeOf(Class: Class): Scope {
  for (let Level: Class | undefined = Class; Level; Level = baseOf(Level)) {
    const options = ownOptionsOf(Level);
    if (options) return fromNestScope(options.scope ?? 'singleton') as Scope;
  }
  return 'singleton';
}

/** The key that a class answers to as well. */
export function keyOf(Class: Class): string | undefined {
  return throughDecorators(Class, (Each) => metadataOf(Each)?.options)?.key;
}

/** Reads what a class declares, looking through the subclasses that decorators have put in its place. */
export function throughDecorators<T>(Class: Class, read: (Class: Class) => T | undefined): T | undefined {
  const own = read(Class);
  if (own !== undefined || metadataOf(Class)?.options) return own;
  const Base = baseOf(Class);
  const inherited = Base && throughDecorators(Base, read);
  return inherited !== undefined && isMadeByDecorator(Class, Base!) ? inherited : undefined;
}

export function baseOf(Class: Class): Class | undefined {
  const prototype: object | null = Object.getPrototypeOf(prototypeOf(Class) ?? Object.prototype);
  if (prototype === null || prototype === Object.prototype || Object.getPrototypeOf(prototype) === null)
    return undefined;
  const Base: unknown = prototype.constructor;
  return isClass(Base) && Base.prototype === prototype ? Base : undefined;
}

/** A decorator knows the class that it extends only as a parameter, and has no name for its own or borrows one. */
function isMadeByDecorator(Class: Class, Base: Class): boolean {
  if (['', '_class', Base.name].includes(Class.name)) return true;
  // It may itself be behind another decorator's wrapper.
  const baseName = syntaxOf(Class.prototype.constructor)?.baseName;
  // Bundlers rename `Base` to `Base2` or `_Base`.
  return baseName !== undefined && baseName.replace(/^_|[$_]?\d+$/g, '') !== Base.name.replace(/^_|[$_]?\d+$/g, '');
}
