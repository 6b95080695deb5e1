import { Injectable, checkOptions, type Class } from '../../index';

/**
 * A decorator for a class or a method, with the key that it writes.
 *
 * @example
 * const Public = (): CustomDecorator => SetMetadata('isPublic', true);
 */
export type CustomDecorator<Key = string> = ClassDecorator & MethodDecorator & { readonly KEY: Key };

/**
 * What `Reflector.createDecorator` makes. It is also the key of its own values.
 *
 * @example
 * const Roles = Reflector.createDecorator<string[]>();
 */
export interface ReflectableDecorator<Given, Stored = Given> {
  (value?: Given): CustomDecorator<string | symbol>;
  readonly KEY: string | symbol;
  /** Only carries the type. */
  readonly stored?: Stored;
}

/**
 * What `Reflector` finds a value by: its key, or the decorator that set it.
 *
 * @example
 * reflector.get(Roles, context.getHandler());
 */
export type MetadataKey<T> = string | symbol | ReflectableDecorator<never, T>;

/** What `SetMetadata` has put on methods, by prototype. */
const methodMetadata = new WeakMap<object, { name: string | symbol; key: string | symbol; value: unknown }[]>();

/** A decorator that wraps a method leaves its metadata behind on the old function, where no guard would find it. */
export function restoreMetadata(Class: Class, method: string | symbol): void {
  let owner: object | null = Class.prototype;
  while (owner && !Object.hasOwn(owner, method)) owner = Object.getPrototypeOf(owner);
  const wrapper: unknown = owner && Object.getOwnPropertyDescriptor(owner, method)!.value;
  if (typeof wrapper !== 'function') return;
  // The decorator that was applied last wins, as it does on one function.
  for (const { name, key, value } of methodMetadata.get(owner!)?.toReversed() ?? []) {
    if (name === method && !Reflect.hasOwnMetadata(key, wrapper)) Reflect.defineMetadata(key, value, wrapper);
  }
}

/**
 * Attaches a value to a controller or a method, for a guard to read with `Reflector`.
 *
 * @example
 * const Roles = (...roles: string[]) => SetMetadata('roles', roles);
 */
export function SetMetadata<Key extends string | symbol = string>(key: Key, value: unknown): CustomDecorator<Key> {
  const decorator = (target: object, name?: string | symbol, descriptor?: PropertyDescriptor): void => {
    Reflect.defineMetadata(key, value, descriptor ? descriptor.value : target);
    // `target` may be another decorator's wrapper, while a guard is given the constructor that instances have.
    if (name === undefined) Reflect.defineMetadata(key, value, (target as Class).prototype?.constructor ?? target);
    else if (descriptor) methodMetadata.set(target, [...(methodMetadata.get(target) ?? []), { name, key, value }]);
  };
  return Object.assign(decorator, { KEY: key });
}

/**
 * Joins decorators into one, and applies them from left to right.
 *
 * @example
 * const AdminsOnly = () => applyDecorators(SetMetadata('roles', ['admin']), UseGuards(RolesGuard));
 */
export function applyDecorators(
  ...decorators: (ClassDecorator | MethodDecorator | PropertyDecorator)[]
): ClassDecorator & MethodDecorator & PropertyDecorator {
  return (target: object, name?: string | symbol, descriptor?: PropertyDescriptor) => {
    // A decorator may put another class or descriptor in the place of the one that it was given.
    const apply = (subject: unknown, decorator: object): unknown =>
      Reflect.apply(decorator as () => unknown, undefined, name === undefined ? [subject] : [target, name, subject]) ??
      subject;
    return decorators.reduce(apply, name === undefined ? target : descriptor) as void;
  };
}

/**
 * Reads what `SetMetadata` attached. `web()` provides it to every slice.
 *
 * @example
 * reflector.getAllAndOverride<string[]>('roles', [context.getHandler(), context.getClass()]);
 */
@Injectable()
export class Reflector {
  /** A decorator whose values are typed: `const Roles = Reflector.createDecorator<string[]>()`. */
  static createDecorator<Given, Stored = Given>(
    options: { readonly key?: string; transform?(value: Given): Stored } = {},
  ): ReflectableDecorator<Given, Stored> {
    checkOptions('Reflector.createDecorator()', options, ['key', 'transform'], { unrelated: 'warn' });
    const KEY = options.key ?? Symbol('metadata');
    const decorator = (given?: Given): CustomDecorator<string | symbol> => {
      const value = options.transform ? options.transform(given as Given) : given;
      return SetMetadata(KEY, value === undefined ? {} : value);
    };
    return Object.assign(decorator, { KEY });
  }

  get<T = unknown>(key: MetadataKey<T>, target: object): T | undefined {
    return Reflect.getMetadata(typeof key === 'function' ? key.KEY : key, target);
  }

  /** The value of the first target that has one. */
  getAllAndOverride<T = unknown>(key: MetadataKey<T>, targets: readonly object[]): T | undefined {
    return targets.map((target) => this.get(key, target)).find((value) => value !== undefined);
  }

  /** Objects merged, a later target's fields winning. Any other values give one list. */
  getAllAndMerge<T extends object = unknown[]>(key: MetadataKey<T>, targets: readonly object[]): T {
    const values = targets.map((target) => this.get(key, target)).filter((value) => value !== undefined);
    const areRecords = values.length > 0 && values.every((value) => typeof value === 'object' && !Array.isArray(value));
    return areRecords ? Object.assign({}, ...values) : (values.flat() as T);
  }
}
