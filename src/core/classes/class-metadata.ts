import 'reflect-metadata';
import { THIS_COPY, sharedByCopies, type Copy } from '../errors/copies';
import type { Scope } from '../tokens/scope';
import type { Class, Token } from '../tokens/tokens';
import { isNestMemberKey, nestMarksOf } from './nest-metadata';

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
export interface InjectionMark {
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
export class ClassMetadata {
  /** Set by `@Injectable` and `@Provider`. */
  options?: InjectableOptions;
  /** The class as it is written. */
  original?: Class;
  /** What `@Injectable` was applied to: the original, or a wrapper that another decorator put in its place. */
  decorated?: Class;
  /** What `@Injectable` put in its place, to fill defaults on `new`. */
  standIn?: Class;
  parameterTypes?: readonly unknown[];
  parameters?: (InjectionMark | undefined)[];
  fields?: Map<Field, InjectionMark>;
  provides?: Map<Field, { readonly token?: unknown; readonly access?: FieldAccess }>;
  /** Marks `Slice` and `InjectionContext`, which every slice provides by itself. */
  builtIn?: 'slice' | 'context';
  /** The copy of the library whose `@Injectable` it has. */
  copy: Copy = THIS_COPY;
}

// Keyed by prototype, which a class shares with its stand-in, or by the metadata object of standard decorators.
const metadataByClass = sharedByCopies('classes', () => new WeakMap<object, ClassMetadata>());

export function metadataOf(prototype: object): ClassMetadata | undefined {
  return metadataByClass.get(prototype);
}

export function metadataFor(key: object): ClassMetadata {
  let metadata = metadataByClass.get(key);
  if (!metadata) metadataByClass.set(key, (metadata = new ClassMetadata()));
  return metadata;
}

/** The mark of a parameter, by its index, or of a field, by its name. It is made on first use. */
export function markAt(metadata: ClassMetadata, at: number | Field, initial: InjectionMark = {}): InjectionMark {
  if (typeof at === 'number') return ((metadata.parameters ??= [])[at] ??= initial);
  const fields = (metadata.fields ??= new Map());
  if (!fields.has(at)) fields.set(at, initial);
  return fields.get(at);
}

/** The metadata of a class, joined with what standard field decorators recorded before the class existed. */
export function recordClass(Class: Class, standardMetadata?: object | null): ClassMetadata {
  const recorded = standardMetadata && metadataByClass.get(standardMetadata);
  if (recorded && !metadataByClass.has(Class.prototype)) metadataByClass.set(Class.prototype, recorded);
  const metadata = metadataFor(Class.prototype);
  if (!metadata.original) {
    // A wrapper shares the prototype of the class that it wraps, and the compiler's metadata is on that class.
    const { constructor } = Class.prototype;
    const original: Class = constructor?.prototype === Class.prototype ? constructor : Class;
    metadata.original = original;
    for (const key of Reflect.getOwnMetadataKeys(original)) {
      if (key === 'design:paramtypes') metadata.parameterTypes = Reflect.getOwnMetadata(key, original);
      else if (isNestMemberKey(key)) addNestMarks(metadata, original);
    }
    if (original !== Class) metadata.parameterTypes ??= Reflect.getOwnMetadata('design:paramtypes', Class);
  }
  return metadata;
}

/** Where a member has both libraries' `@Inject`, ours wins. */
function addNestMarks(metadata: ClassMetadata, Class: Class): void {
  for (const { at, injection } of nestMarksOf(Class)) {
    const mark = markAt(metadata, at, { fromNest: true });
    if (!injection) mark.optional = true;
    else if (!mark.injected) {
      mark.injected = true;
      // For want of a token, Nest records an emitted type, which may be that of the class itself or of an interface.
      mark.byType = injection.token === Function || injection.token === Object;
      mark.injection = mark.byType ? undefined : injection.token;
    }
  }
}

/** The metadata of a class and its bases, the class itself first. */
export function lineageOf(Class: Class): ClassMetadata[] {
  const lineage: ClassMetadata[] = [];
  let prototype = Class.prototype;
  // The root prototype is told by having none itself: in Jest, Node's own classes come from another realm.
  for (let above; prototype && (above = Object.getPrototypeOf(prototype)); prototype = above) {
    const known = metadataByClass.get(prototype);
    if (known?.original) lineage.push(known);
    else if (Object.hasOwn(prototype, 'constructor')) {
      const Level: Class = prototype.constructor;
      lineage.push(recordClass(Level, Object.hasOwn(Level, Symbol.metadata) ? Level[Symbol.metadata] : undefined));
    }
  }
  return lineage;
}

/** A class and its stand-in are one token. */
export function canonicalToken<T extends Token>(token: T): T {
  return typeof token === 'function' ? ((metadataByClass.get(token.prototype)?.standIn as T) ?? token) : token;
}

/**
 * Every constructor that stands for a class. `@Injectable` puts a stand-in before a class with dependencies, so a
 * library that files its metadata by constructor may have it under any of these.
 *
 * @example
 * const rules = constructorsOf(SignUp).flatMap((each) => rulesByConstructor.get(each) ?? []);
 */
export function constructorsOf(Class: Class): Class[] {
  const { standIn, decorated, original } = metadataByClass.get(Class.prototype) ?? {};
  return [...new Set([standIn, Class, decorated, original].filter((each) => each !== undefined))];
}
