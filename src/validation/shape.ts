import type { TypeMetadata } from 'class-transformer';
import type { Class } from '../index';
import { declarationsOf, type Declaration } from './declarations';
import type { FieldType } from './options';
import { isListRule, needsOneValue, scalarOfRules } from './rule-names';
import { scalarOfClass, scalars, type Scalar } from './scalars';

/** What one value, or each item of a collection, is read as. */
export type Item =
  | { readonly kind: 'any' }
  /** `mayBeList` is set if the type comes from `@Type` alone, which is the same for `number[]` and `number[][]`. */
  | { readonly kind: 'scalar'; readonly scalar: Scalar; readonly mayBeList?: boolean }
  | { readonly kind: 'list'; readonly item: Item }
  /** An object with rules of its own. Without `Class`, the input must be an instance, whose class is then used. */
  | { readonly kind: 'nested'; readonly Class: Class | undefined; readonly type?: TypeMetadata }
  /** A class that declares no fields, such as an upload, so input cannot describe one. */
  | { readonly kind: 'instance'; readonly Class: Class }
  /** `@Type` with a function that looks at the input. */
  | { readonly kind: 'computed'; readonly type: TypeMetadata };

export interface Shape {
  /** `AsSent` is for a union that may hold one value or a list of them. */
  readonly collection: 'Array' | 'Set' | 'Map' | 'AsSent' | undefined;
  /** Whether the compiler emitted `Object`, as it does for a union, and no type was stated in its place. */
  readonly isUnion: boolean;
  readonly item: Item;
  /** What `@Type` converts the input to before `@Transform` sees it. */
  readonly beforeTransforms: Scalar | undefined;
}

/** Where a field's type can come from, besides its decorators. */
export interface TypeSources {
  readonly stated: FieldType | undefined;
  readonly emitted: unknown;
  readonly defaultValue: () => unknown;
}

const ANY: Item = { kind: 'any' };

export function shapeOf(declaration: Declaration, sources: TypeSources): Shape {
  const { rules, type, transforms } = declaration;
  const named = type && !isComputed(type) ? usableClassOf(type.typeFunction?.()) : undefined;
  const isUnion = !sources.stated && (sources.emitted as Class | undefined)?.name === 'Object';
  const beforeTransforms = transforms.length > 0 && named ? scalarOfClass(named) : undefined;
  const itemClass = beforeTransforms ? undefined : named;
  const collection = collectionOf(declaration, sources, isUnion, itemClass);
  const item = itemOf(declaration, sources, collection !== undefined, itemClass);
  const holdsLists = collection && rules.some((rule) => rule.each && isListRule(rule));
  return { collection, isUnion, item: holdsLists ? { kind: 'list', item } : item, beforeTransforms };
}

/** The item's type, if it is a scalar other than text. */
export function convertedScalarOf(item: Item): Scalar | undefined {
  return item.kind === 'scalar' && item.scalar !== scalars.string ? item.scalar : undefined;
}

export function holdsText(item: Item): boolean {
  return item.kind === 'any' || (item.kind === 'scalar' && item.scalar === scalars.string);
}

export function itemOfClass(type: unknown, isNested: boolean): Item {
  const Class = usableClassOf(type);
  if (!Class) return isNested ? { kind: 'nested', Class } : ANY;
  const scalar = scalarOfClass(Class);
  if (scalar) return { kind: 'scalar', scalar };
  return { kind: isNested || declarationsOf(Class).size > 0 ? 'nested' : 'instance', Class };
}

function collectionOf(
  { rules, type }: Declaration,
  { stated, emitted, defaultValue }: TypeSources,
  isUnion: boolean,
  named: Class | undefined,
): Shape['collection'] {
  if (stated) return stated === 'list' || Array.isArray(stated) ? 'Array' : undefined;
  const known = usableClassOf(emitted) ?? classOf(defaultValue());
  if (known) return collectionNamed(known);
  if (rules.some((rule) => isListRule(rule) || (rule.each && rule.type !== 'nestedValidation'))) return 'Array';
  if (rules.some(needsOneValue)) return undefined;
  // `@ValidateNested` checks an object or a list alike, so people write it on both, with `each` and without.
  if (rules.some((rule) => rule.each)) return isUnion ? 'AsSent' : 'Array';
  // Only a field that may be left out can be a union with null. In any other, `[]` would get past the nested rules.
  const mayBeNull = rules.length === 0 || rules.some((rule) => rule.type === 'conditionalValidation');
  return isUnion && mayBeNull && named && !type?.options?.discriminator ? 'AsSent' : undefined;
}

function itemOf(
  { rules, type }: Declaration,
  sources: TypeSources,
  isCollection: boolean,
  named: Class | undefined,
): Item {
  const { stated, emitted, defaultValue } = sources;
  if (stated && stated !== 'list') {
    return { kind: 'scalar', scalar: scalars[typeof stated === 'string' ? stated : stated[0]] };
  }
  if (type?.options?.discriminator) return { kind: 'nested', Class: named, type };
  if (type && isComputed(type)) return { kind: 'computed', type };
  const isNested = rules.some((rule) => rule.type === 'nestedValidation');
  const declared = [named, isCollection ? undefined : usableClassOf(emitted)].find(isSingle);
  const ofItems = rules.filter((rule) => Boolean(rule.each) === isCollection);
  if (declared) {
    const item = itemOfClass(declared, isNested);
    return item.kind === 'scalar' && isCollection ? { ...item, mayBeList: !ofItems.some(needsOneValue) } : item;
  }
  const scalar = isNested ? undefined : scalarOfRules(ofItems);
  if (scalar && scalar !== scalars.string) return { kind: 'scalar', scalar };
  const ofDefault = itemOfClass(classOfDefault(defaultValue(), isCollection), isNested);
  // A rule for text may be put on a field of another type, as in `@IsPort() port = 80`.
  const yieldsToDefault = ofDefault.kind === 'scalar' && !ofItems.some(({ name }) => name === 'isString');
  return scalar && !yieldsToDefault ? { kind: 'scalar', scalar } : ofDefault;
}

function classOfDefault(sample: unknown, isCollection: boolean): Class | undefined {
  const samples = isCollection ? (Array.isArray(sample) ? sample : []) : [sample];
  const classes = [...new Set(samples.map(classOf))];
  return classes.length === 1 ? classes.find(isSingle) : undefined;
}

function isComputed({ typeFunction, options }: TypeMetadata): boolean {
  return typeFunction?.length > 0 && !options?.discriminator;
}

/** Compilers emit `Object` for unions and interfaces, and SWC may emit an enum itself. A method is no class. */
function usableClassOf(type: unknown): Class | undefined {
  return typeof type === 'function' && type.prototype && type.name !== 'Object' ? (type as Class) : undefined;
}

function classOf(value: unknown): Class | undefined {
  return value === undefined || value === null ? undefined : usableClassOf(value.constructor);
}

function collectionNamed({ name }: Class): Shape['collection'] {
  return name === 'Array' || name === 'Set' || name === 'Map' ? name : undefined;
}

function isSingle(Class: Class | undefined): boolean {
  return Class !== undefined && !collectionNamed(Class);
}
