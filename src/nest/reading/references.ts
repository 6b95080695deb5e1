import { isClass } from '../../common/is-class';
import { injectableOptionsOf, moduleOptionsOf, type Class, type DynamicModule, type Token } from '../../index';

/** A module's class, or the object of a dynamic module, of either library. */
export type ModuleDefinition = Class | DynamicModule;

const OUR_OWN_OPTIONS = ['name', 'scan', 'slices', 'shared'];
const NOT_A_MODULE = ['__injectable__', '__controller__', '__catch__'];

/** What each promise or `forwardRef` in a list of modules stands for. A `forwardRef` is called only once. */
const settled = new WeakMap<object, unknown>();
const symbols = new Map<unknown, symbol>();

export function classOf(definition: ModuleDefinition): Class {
  return typeof definition === 'function' ? definition : definition.module;
}

export function isDefinition(value: unknown): value is ModuleDefinition {
  return isClass(value) || isClass((value as DynamicModule | undefined)?.module);
}

/** Whether it is a module of either library. The core reports anything else that is listed as one. */
export function isModule(value: unknown): value is ModuleDefinition {
  return (
    isDefinition(value) && (typeof value === 'object' || isNestModule(value) || moduleOptionsOf(value) !== undefined)
  );
}

/** `@Module({})` leaves no trace, so any class that is not known as something else counts. */
export function isNestModule(definition: ModuleDefinition): boolean {
  const Class = classOf(definition);
  if (moduleOptionsOf(Class)) return false;
  if (typeof definition === 'object') return !OUR_OWN_OPTIONS.some((option) => option in definition);
  return !injectableOptionsOf(Class) && !NOT_A_MODULE.some((key) => Reflect.getMetadata(key, Class));
}

/** What the class's `@Module` lists, and then what a dynamic module adds. */
export function listsOf(
  definition: ModuleDefinition,
  name: 'imports' | 'providers' | 'controllers' | 'exports' | 'slices',
): unknown[][] {
  const Class = classOf(definition);
  const declared: unknown = isNestModule(definition)
    ? Reflect.getMetadata(name, Class)
    : moduleOptionsOf(Class)?.[name];
  return [declared, typeof definition === 'object' && definition[name]].filter((list) => Array.isArray(list));
}

/** The values that name the modules which a module imports or has as slices. */
export function modulesListedBy(definition: ModuleDefinition): unknown[] {
  const items = [...listsOf(definition, 'imports'), ...listsOf(definition, 'slices')].flat();
  return items.map((item) => ('from' in Object(item) ? (item as { from: unknown }).from : item));
}

/** Awaits every promise among the modules below one, so that `follow` can give them at once. */
export async function settleModules(reference: unknown, seen = new Set<unknown>()): Promise<void> {
  let value = reference;
  for (let next; (next = follow(value)) !== value || isPromise(value); value = next) {
    if (isPromise(next)) settled.set(next, await next);
  }
  if (!isDefinition(value) || seen.has(value)) return;
  seen.add(value);
  for (const listed of modulesListedBy(value)) await settleModules(listed, seen);
  for (const exported of listsOf(value, 'exports').flat())
    if (isPromise(exported)) settled.set(exported, await exported);
}

/** Looks through a `forwardRef`, and through a promise that has been awaited. */
export function follow(reference: unknown): unknown {
  if (isForwardRef(reference) && !settled.has(reference)) settled.set(reference, reference.forwardRef());
  return settled.has(reference as object) ? follow(settled.get(reference as object)) : reference;
}

export function isForwardRef(value: unknown): value is { forwardRef(): unknown } {
  return typeof value === 'object' && value !== null && 'forwardRef' in value;
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return Object.prototype.toString.call(value) === '[object Promise]';
}

/** Nest takes any value as a token, such as a member of a numeric enum. Each of those gets a symbol. */
export function toToken(given: unknown): Token {
  const value = follow(given);
  if (value === undefined || typeof value === 'string' || typeof value === 'symbol' || isClass(value))
    return value as Token;
  if (!symbols.has(value))
    symbols.set(value, Symbol(typeof value === 'number' ? value : (Object(value).name ?? 'token')));
  return symbols.get(value)!;
}
