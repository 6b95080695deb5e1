import 'reflect-metadata';
import { THIS_COPY, sharedByCopies, type Copy } from '../errors/copies';
import { isNestMemberKey, nestMarksOf } from './nest-metadata';
import type { Scope } from './scope';
import type { Class, Token } from './tokens';

// Without this symbol, tsc gives standard decorators no way to tell which class a field belongs to.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

export type Field = string | symbol;

/**
 * The options of `@Injectable`.
 *
 * @example
 * const options: InjectableOptions = { key: 'cart', scope: 'request' };
 */
export interface InjectableOptions {
  /** A string key that the class answers to as well. */
  readonly key?: string;
  readonly scope?: Scope;
  /** `false` keeps a scanned file's class out of the slice. */
  readonly register?: boolean;
}

/** What `@Inject` and `@Optional` said of one parameter or field. */
export interface Mark {
  injection?: unknown;
  /** Tells `@Inject(undefined)` from no `@Inject` at all. */
  injected?: boolean;
  /** `@Inject()` was given no token, so the declared type is the token. */
  byType?: boolean;
  optional?: boolean;
  /** Only Nest's decorators made this mark. */
  fromNest?: boolean;
  /** Standard decorators hand this in; it reaches `#private` fields too. */
  access?: FieldAccess;
}

export interface FieldAccess {
  get(instance: object): unknown;
  set(instance: object, value: unknown): void;
}

/** What decorators recorded on one class, without anything that it inherits. */
export class Definition {
  /** Set by `@Injectable` and `@Provider`. */
  options?: InjectableOptions;
  /** The class as it is written. */
  original?: Class;
  /** What `@Injectable` was applied to: the original, or a wrapper that another decorator put in its place. */
  decorated?: Class;
  /** What `@Injectable` put in its place, to fill defaults on `new`. */
  standIn?: Class;
  parameterTypes?: readonly unknown[];
  parameters?: (Mark | undefined)[];
  fields?: Map<Field, Mark>;
  provides?: Map<Field, { readonly token?: unknown; readonly access?: FieldAccess }>;
  /** Marks `Slice`, which is answered by whichever slice owns the component. */
  isSlice?: boolean;
  /** The copy of the library whose `@Injectable` it has. */
  copy: Copy = THIS_COPY;
}

// Keyed by prototype, which a class shares with its stand-in, or by the metadata object of standard decorators.
const definitions = sharedByCopies('definitions', () => new WeakMap<object, Definition>());

export function definitionOf(prototype: object): Definition | undefined {
  return definitions.get(prototype);
}

export function define(key: object): Definition {
  let definition = definitions.get(key);
  if (!definition) definitions.set(key, (definition = new Definition()));
  return definition;
}

/** The mark of a parameter, by its index, or of a field, by its name. It is made on first use. */
export function markAt(definition: Definition, at: number | Field, initial: Mark = {}): Mark {
  if (typeof at === 'number') return ((definition.parameters ??= [])[at] ??= initial);
  const fields = (definition.fields ??= new Map());
  if (!fields.has(at)) fields.set(at, initial);
  return fields.get(at);
}

/** The definition of a class, joined with what standard field decorators recorded before the class existed. */
export function defineClass(Class: Class, metadata?: object | null): Definition {
  const recorded = metadata && definitions.get(metadata);
  if (recorded && !definitions.has(Class.prototype)) definitions.set(Class.prototype, recorded);
  const definition = define(Class.prototype);
  if (!definition.original) {
    // A wrapper shares the prototype of the class that it wraps, and the compiler's metadata is on that class.
    const { constructor } = Class.prototype;
    const original: Class = constructor?.prototype === Class.prototype ? constructor : Class;
    definition.original = original;
    for (const key of Reflect.getOwnMetadataKeys(original)) {
      if (key === 'design:paramtypes') definition.parameterTypes = Reflect.getOwnMetadata(key, original);
      else if (isNestMemberKey(key)) addNestMarks(definition, original);
    }
    if (original !== Class) definition.parameterTypes ??= Reflect.getOwnMetadata('design:paramtypes', Class);
  }
  return definition;
}

/** Where a member has both libraries' `@Inject`, ours wins. */
function addNestMarks(definition: Definition, Class: Class): void {
  for (const { at, injection } of nestMarksOf(Class)) {
    const mark = markAt(definition, at, { fromNest: true });
    if (!injection) mark.optional = true;
    else if (!mark.injected) {
      mark.injected = true;
      // For want of a token, Nest records an emitted type, which may be that of the class itself or of an interface.
      mark.byType = injection.token === Function || injection.token === Object;
      mark.injection = mark.byType ? undefined : injection.token;
    }
  }
}

/** The definitions of a class and its bases, the class itself first. */
export function lineageOf(Class: Class): Definition[] {
  const lineage: Definition[] = [];
  let prototype = Class.prototype;
  // The root prototype is told by having none itself: in Jest, Node's own classes come from another realm.
  for (let above; prototype && (above = Object.getPrototypeOf(prototype)); prototype = above) {
    const known = definitions.get(prototype);
    if (known?.original) lineage.push(known);
    else if (Object.hasOwn(prototype, 'constructor')) {
      const Level: Class = prototype.constructor;
      lineage.push(defineClass(Level, Object.hasOwn(Level, Symbol.metadata) ? Level[Symbol.metadata] : undefined));
    }
  }
  return lineage;
}

/** A class and its stand-in are one token. */
export function canonical<T extends Token>(token: T): T {
  return typeof token === 'function' ? ((definitions.get(token.prototype)?.standIn as T) ?? token) : token;
}

/**
 * Every constructor that stands for a class. `@Injectable` puts a stand-in before a class with dependencies, so a
 * library that files its metadata by constructor may have it under any of these.
 *
 * @example
 * const rules = constructorsOf(SignUp).flatMap((each) => rulesByConstructor.get(each) ?? []);
 */
export function constructorsOf(Class: Class): Class[] {
  const { standIn, decorated, original } = definitions.get(Class.prototype) ?? {};
  return [...new Set([standIn, Class, decorated, original].filter((each) => each !== undefined))];
}
