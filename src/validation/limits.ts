import { SlicewireError } from '../index';
import type { ValidateOptions } from './options';

/** Thrown to stop reading an input that is too large. It becomes an error message, and never reaches the caller. */
export class LimitExceeded {
  constructor(readonly message: string) {}
}

/** Enforces `maxDepth` and `maxFields` on one input, before any rule or transform sees it. */
export class Limits {
  readonly #maxDepth: number;
  readonly #maxFields: number;
  #fields = 0;
  #objects = 0;
  #sawUnsafeKey = false;

  constructor({ maxDepth = 32, maxFields = 10_000 }: ValidateOptions) {
    if (!(maxDepth >= 1 && maxDepth <= 500 && maxFields >= 1)) {
      throw new SlicewireError('INVALID', 'maxDepth must be from 1 to 500, and maxFields at least 1.');
    }
    this.#maxDepth = maxDepth;
    this.#maxFields = maxFields;
  }

  /** The data, without the keys through which a later merge could reach a prototype. */
  admit<T>(data: T, depth: number): T {
    this.#fields = 0;
    this.#sawUnsafeKey = false;
    this.#measure(data, depth);
    return this.#sawUnsafeKey ? (withoutUnsafeKeys(data) as T) : data;
  }

  /** Counts a nested object as it is read, since instances, which `admit` leaves alone, may form loops. */
  enter(depth: number): void {
    this.#check(depth, this.#objects++);
  }

  #measure(data: unknown, depth: number): void {
    if (Array.isArray(data)) {
      this.#check(depth, (this.#fields += data.length));
      for (const item of data) this.#measure(item, depth + 1);
    } else if (isPlain(data)) {
      const keys = Object.keys(data);
      this.#check(depth, (this.#fields += keys.length));
      for (const key of keys) {
        const value = data[key];
        this.#sawUnsafeKey ||= isUnsafe(key, value);
        if (typeof value === 'object') this.#measure(value, depth + 1);
      }
    }
  }

  #check(depth: number, fields: number): void {
    if (depth > this.#maxDepth)
      throw new LimitExceeded(`input must not be nested more than ${this.#maxDepth} levels deep`);
    if (fields > this.#maxFields) throw new LimitExceeded(`input must not have more than ${this.#maxFields} fields`);
  }
}

/** An object literal of any realm, or one without a prototype. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isUnsafe(key: string, value: unknown): boolean {
  return key === '__proto__' || (key === 'constructor' && typeof value === 'object');
}

function withoutUnsafeKeys(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(withoutUnsafeKeys);
  if (!isPlain(data)) return data;
  const safe = Object.entries(data).filter(([key, value]) => !isUnsafe(key, value));
  return Object.fromEntries(safe.map(([key, value]) => [key, withoutUnsafeKeys(value)]));
}
