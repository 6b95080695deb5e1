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
  prototype?: object;
  /** The class as it is written. */
  original?: Class;
  /** What `@Injectable` was applied to: the original, or a wrapper that another decorator put in its place. */
  decorated?: Class;
  /** What `@Injectable` put in its place, to fill defaults on `new`. */
  standIn?: Class;
  parameterTypes?: readonly unknown[];
  parameters?: (InjectionMark | undefined)[];
  /** The dependencies of its own constructor, once `parametersOf` has worked them out. */
  dependencies?: readonly unknown[];
  fields?: Map<Field, InjectionMark>;
  provides?: Map<Field, { readonly token?: unknown; readonly access?: FieldAccess }>;
  /** Marks `Slice` and `InjectionContext`, which every slice provides by itself. */
  builtIn?: 'slice' | 'context';
  /** The copy of the library whose `@Injectable` it has. */
  copy: Copy = THIS_COPY;
}

// Keyed by prototype, which a class shares with its stand-in, or by the metadata object of standard decorators. An
// injectable class is a key itself as well, since reading `prototype` through a Proxy is slow.
const metadataByClass = sharedByCopies('classes', () => new WeakMap<object, ClassMetadata>());

export function metadataOf(Class: Class): ClassMetadata | undefined {
  return metadataByClass.get(Class) ?? metadataByClass.get(Class.prototype);
}

/** Whether a value is what `@Injectable` returned: a stand-in, or a class that needs none. */
export function isInjectableClass(value: unknown): value is Class {
  return typeof value === 'function' && metadataByClass.has(value);
}

export function noteInjectableClass(Class: Class, metadata: ClassMetadata): void {
  metadataByClass.set(Class, metadata);
}

/** The prototype of a class, read past its stand-in. */
export function prototypeOf(Class: Class): object {
  return metadataByClass.get(Class)?.prototype ?? Class.prototype;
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
  const { prototype } = Class;
  const recorded = standardMetadata && metadataByClass.get(standardMetadata);
  if (recorded && !metadataByClass.has(prototype)) metadataByClass.set(prototype, recorded);
  const metadata = metadataFor(prototype);
  if (!metadata.original) {
    // A wrapper shares the prototype of the class that it wraps, and the compiler's metadata is on that class.
    const { constructor } = prototype;
    const original: Class = constructor === Class || constructor?.prototype !== prototype ? Class : constructor;
    metadata.prototype = prototype;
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
  const own = metadataByClass.get(Class);
  if (own?.original && Object.getPrototypeOf(own.prototype) === Object.prototype) return [own];
  let lineage: ClassMetadata[] = [];
  let prototype = prototypeOf(Class);
  // The root prototype is told by having none itself: in Jest, Node's own classes come from another realm.
  for (let above; prototype && (above = Object.getPrototypeOf(prototype)); prototype = above) {
    const known = metadataByClass.get(prototype);
    if (known?.original) lineage = lineage.concat(known);
    else if (Object.hasOwn(prototype, 'constructor')) {
      const Level = prototype.constructor as Class;
      lineage = lineage.concat(
        recordClass(Level, Object.hasOwn(Level, Symbol.metadata) ? Level[Symbol.metadata] : undefined),
      );
    }
  }
  return lineage;
}

/** A class and its stand-in are one token. */
export function canonicalToken<T extends Token>(token: T): T {
  return typeof token === 'function' ? ((metadataOf(token as Class)?.standIn as T) ?? token) : token;
}

/**
 * Every constructor that stands for a class. `@Injectable` puts a stand-in before a class with dependencies, so a
 * library that files its metadata by constructor may have it under any of these.
 *
 * @example
 * const rules = constructorsOf(SignUp).flatMap((each) => rulesByConstructor.get(each) ?? []);
 */
export function constructorsOf(Class: Class): Class[] {
  const { standIn, decorated, original } = metadataOf(Class) ?? {};
  return [...new Set([standIn, Class, decorated, original].filter((each) => each !== undefined))];
}
