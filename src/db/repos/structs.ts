import { types } from 'node:util';
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { isPlain } from './values';

type Method = (...args: never[]) => unknown;

/**
 * An entity as a repo gives it: its data, read-only at every depth, and none of its methods.
 *
 * @example
 * function titleOf(book: Struct<Book>): string { return book.title; }
 */
export type Struct<T> = T extends string | number | bigint | boolean | Date | Uint8Array | null | undefined
  ? T
  : T extends PromiseLike<infer Lazy>
    ? Struct<Lazy> | undefined
    : T extends readonly (infer Item)[]
      ? readonly Struct<Item>[]
      : T extends object
        ? { readonly [K in keyof T as [T[K]] extends [Method] ? (0 extends 1 & T[K] ? K : never) : K]: Struct<T[K]> }
        : T;

/** `Object.freeze` does not reach a date's time, so its setters are taken away. */
class FrozenDate extends Date {}
for (const name of Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set'))) {
  Object.defineProperty(FrozenDate.prototype, name, {
    value: (): never => {
      throw new TypeError(`Cannot call ${name} on the date of a struct. Copy it first, with new Date(date).`);
    },
  });
}
// Date libraries copy a date through its constructor, and then change the copy.
Object.defineProperty(FrozenDate.prototype, 'constructor', { value: Date });

/** Turns the entities of one query into frozen structs. An entity that is met twice, as in a loop, gives one struct. */
export class StructBuilder {
  readonly #related = new Map<object, object>();

  constructor(
    private readonly metadata: EntityMetadata,
    private readonly prototype: object,
  ) {}

  struct(entity: ObjectLiteral): object {
    return this.#fill(Object.create(this.prototype) as ObjectLiteral, entity, this.metadata, '');
  }

  #fill(struct: ObjectLiteral, entity: ObjectLiteral, metadata: EntityMetadata, prefix: string): object {
    const hasLazy = metadata.lazyRelations.length > 0;
    // V8 makes this very form quicker than Object.keys or Object.hasOwn.
    for (const key in entity) {
      if (!Object.prototype.hasOwnProperty.call(entity, key)) continue;
      const value: unknown = entity[key];
      if (value === undefined || typeof value === 'function') continue;
      // TypeORM keeps a lazy relation in `__author__`, beside `__has_author__` and `__promise_author__`.
      if (hasLazy && key.startsWith('__')) {
        const name = key.slice(2, -2);
        if (metadata.findRelationWithPropertyPath(prefix + name))
          struct[name] = this.#field(value, metadata, prefix + name);
      } else if (typeof value !== 'object' || value === null) struct[key] = value;
      else struct[key] = value instanceof Date ? freezeDate(value) : this.#field(value, metadata, prefix + key);
    }
    return Object.freeze(struct);
  }

  #field(value: unknown, metadata: EntityMetadata, path: string): unknown {
    if (metadata.findEmbeddedWithPropertyPath(path)) return this.#fill({}, value as object, metadata, `${path}.`);
    const relation = metadata.findRelationWithPropertyPath(path);
    return relation ? this.#relative(value, relation.inverseEntityMetadata) : this.#data(value);
  }

  #relative(value: unknown, metadata: EntityMetadata): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return Object.freeze(value.map((item) => this.#relative(item, metadata)));
    const known = this.#related.get(value);
    if (known) return known;
    const struct = {};
    this.#related.set(value, struct);
    return this.#fill(struct, value, metadata, '');
  }

  #data(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return Object.freeze(value.map((item) => this.#data(item)));
    if (isPlain(value)) {
      // Spread first, so that a key named __proto__ is already the copy's own.
      const copy: ObjectLiteral = { ...value };
      for (const key of Object.keys(copy)) copy[key] = this.#data(copy[key]);
      return Object.freeze(copy);
    }
    if (types.isDate(value)) return freezeDate(value);
    // A hook or `leftJoinAndMapOne` may put an entity anywhere. Bytes cannot be frozen, and what a transformer made
    // may need to change inside.
    const metadata = dataSourceOf(this.metadata).entityMetadatasMap.get(value.constructor);
    return metadata ? this.#relative(value, metadata) : value;
  }
}

function freezeDate(date: Date): Date {
  return Object.freeze(new FrozenDate(date.getTime()));
}
