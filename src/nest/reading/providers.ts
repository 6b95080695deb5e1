import { isClass } from '../../common/is-class';
import { dependenciesOf, injectableOptionsOf, type Class, type Token } from '../../index';
import { isForwardRef, toToken } from './references';

/** An object in a Nest module's `providers`. */
export interface CustomProvider {
  readonly provide: unknown;
  readonly useClass?: Class;
  readonly useValue?: unknown;
  readonly useExisting?: unknown;
  readonly useFactory?: (...values: unknown[]) => unknown;
  readonly inject?: readonly unknown[];
  readonly scope?: unknown;
  readonly durable?: boolean;
}

/** One thing that a provider injects. */
export interface Need {
  /** The index of a parameter, or the name of a field. */
  readonly at: number | string | symbol;
  readonly token: Token;
  readonly optional: boolean;
  readonly isForward: boolean;
}

/** A provider, a controller or the module's own class. */
export interface NestProvider {
  readonly role: 'provider' | 'controller' | 'module';
  readonly token: Token;
  readonly declared: Class | CustomProvider;
  /** The class that it constructs, if any. */
  readonly Class: Class | undefined;
  readonly needs: readonly Need[];
}

const OUR_OWN_OPTIONS = ['when', 'shared', 'supplied', 'dispose'];

/** Undefined for an entry that only Slicewire has, such as `web()`, and for what is no entry at all. */
export function readProvider(item: unknown, role: NestProvider['role']): NestProvider | undefined {
  if (isClass(item)) return { role, token: item, declared: item, Class: item, needs: needsOfClass(item) };
  if (!('provide' in Object(item)) || OUR_OWN_OPTIONS.some((option) => option in Object(item))) return undefined;
  const declared = item as CustomProvider;
  const Class = isClass(declared.useClass) ? declared.useClass : undefined;
  const inject = declared.useFactory
    ? (declared.inject ?? [])
    : 'useExisting' in declared
      ? [declared.useExisting]
      : [];
  const needs = Class ? needsOfClass(Class) : inject.map(needOfFactory);
  return { role, token: toToken(declared.provide), declared, Class, needs };
}

function needOfFactory(item: unknown, at: number): Need {
  const isWrapped = typeof item === 'object' && item !== null && 'token' in item;
  const given = isWrapped ? item.token : item;
  const optional = isWrapped && 'optional' in item && item.optional === true;
  // Our `lazy` and `all` are passed on as they are.
  const token = 'lazy' in Object(given) || 'all' in Object(given) ? (given as Token) : toToken(given);
  return { at, token, optional, isForward: isForwardRef(given) };
}

/**
 * The core reads Nest's decorators too, and reports what it cannot make sense of. Nest differs in one way: a
 * constructor takes its base's `@Inject` and types for each position at which it has none of its own.
 */
export function needsOfClass(Class: Class): Need[] {
  const marks = new Map<Need['at'], unknown>([
    ...metadataList<{ index: number; param: unknown }>('self:paramtypes', Class).map(
      ({ index, param }) => [index, param] as const,
    ),
    ...metadataList<{ key: string; type: unknown }>('self:properties_metadata', Class).map(
      ({ key, type }) => [key, type] as const,
    ),
  ]);
  const needs = new Map<Need['at'], Need>();
  const types = metadataList<unknown>('design:paramtypes', Class);
  const described = dependenciesOf(Class);
  for (const { at, token, kind, optional } of described) {
    // The core cannot tell whether one of our marks was a forwardRef, so any of them may break a cycle.
    const isForward = marks.has(at!) ? isForwardRef(marks.get(at!)) : token !== types[at as number];
    if (at !== undefined && kind === 'direct') needs.set(at, { at, token, optional, isForward });
  }
  if (injectableOptionsOf(Class)) return [...needs.values()];

  const optionals = ['optional:paramtypes', 'optional:properties_metadata'].flatMap((key) => metadataList(key, Class));
  for (const at of new Set([...types.keys(), ...marks.keys()])) {
    const known = described.find((each) => each.at === at);
    const isByType = known !== undefined && known.kind === 'direct' && known.token === types[at as number];
    if (known && !(isByType && marks.has(at))) continue;
    const given = marks.has(at) ? marks.get(at) : types[at as number];
    if (given === undefined || Reflect.get(globalThis, Object(given).name) === given) continue;
    needs.set(at, {
      at,
      token: toToken(given),
      optional: known?.optional ?? optionals.includes(at),
      isForward: isForwardRef(given),
    });
  }
  return [...needs.values()];
}

/** The positions of a constructor that Nest leaves `undefined`, since the compiler emitted no type for them. */
export function blankArgumentsOf(Class: Class): number[] {
  const known = metadataList('design:paramtypes', Class).length;
  return Array.from({ length: Math.max(0, Class.length - known) }, (_, index) => known + index);
}

function metadataList<T>(key: string, Class: Class): T[] {
  return Reflect.getMetadata(key, Class) ?? [];
}
