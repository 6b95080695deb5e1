import { prototypeOf } from '../classes/class-metadata';
import { throughDecorators } from '../classes/component-options';
import { isNestGlobal } from '../classes/nest-metadata';
import { sharedByCopies } from '../errors/copies';
import type { Class } from '../tokens/tokens';
import type { ModuleOptions } from './entries';
import { assertCalled, assertClass } from './misuse';

/**
 * What `Module()` and `Global()` give.
 *
 * @example
 * const Scanning = (scan: string): ModuleDecorator => Module({ scan });
 */
export type ModuleDecorator = (Class: Class, context?: ClassDecoratorContext) => void;

const modules = sharedByCopies('modules', () => new WeakMap<object, ModuleOptions>());
const globals = sharedByCopies('globals', () => new WeakSet<object>());
// Remembered only so that a missing token can be traced to a module that nobody imports.
const unused = new Map<number, WeakRef<Class>>();
const serials = new WeakMap<object, number>();
const MOST_UNUSED = 1000;
let lastSerial = 0;

/**
 * Declares a slice: a container of its own, with what it provides, imports and exports.
 *
 * @example
 * @Module({ imports: [{ from: 'parent', keys: ['mailer'] }], providers: [RegisterUser], exports: [RegisterUser] })
 * class MainSlice {}
 */
export function Module(options: ModuleOptions = {}): ModuleDecorator {
  assertCalled('Module', typeof options === 'function');
  return (Class, context) => {
    assertClass('Module', Class, context);
    modules.set(Class.prototype, options);
    if (!options.exports) return;
    serials.set(Class.prototype, ++lastSerial);
    unused.set(lastSerial, new WeakRef(Class));
    unused.delete(lastSerial - MOST_UNUSED);
  };
}

/**
 * Makes a module's exports visible in every slice, once the app includes it anywhere.
 *
 * @example
 * @Global()
 * @Module({ providers: [Clock], exports: [Clock] })
 * class ClockModule {}
 */
export function Global(): ModuleDecorator;
export function Global(...given: unknown[]): ModuleDecorator {
  assertCalled('Global', typeof given[0] === 'function');
  return (Class) => void globals.add(Class.prototype);
}

/**
 * What `@Module` was given for a class, or undefined if it is no module of ours.
 *
 * @example
 * moduleOptionsOf(MainSlice)?.imports;
 */
export function moduleOptionsOf(Class: Class): ModuleOptions | undefined {
  return throughDecorators(Class, (Each) => modules.get(prototypeOf(Each)));
}

export function isGlobal(Class: Class): boolean {
  return throughDecorators(Class, (Each) => globals.has(prototypeOf(Each)) || isNestGlobal(Each) || undefined) ?? false;
}

export function markAsUsed(Class: Class): void {
  unused.delete(serials.get(Class.prototype) ?? 0);
}

/** Modules with exports that no app has included so far. */
export function unusedModules(): Class[] {
  return [...unused.values()].flatMap((reference) => reference.deref() ?? []);
}
