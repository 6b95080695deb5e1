import type {
  DeepPartial,
  FindManyOptions,
  FindOneOptions,
  FindOptionsWhere,
  ObjectLiteral,
  Repository,
  SelectQueryBuilder,
} from 'typeorm';
import { checkAttributes, checkQuery, hasChanges, whereId } from './checks';
import { translate } from './driver-errors';
import { RecordNotFound } from './errors';
import { findOptionsFor } from './find-options';
import { checkLoadOptions, checkPageOptions, checkQueryOptions } from './option-names';
import { queryForPage, toPage, type Page, type PageOptions } from './page';
import { Freezer } from './structs';

/**
 * A primary key, which may be text as a URL has it. A key of several columns is an object of them.
 *
 * @example
 * const ids: Id[] = [1, '1', { userId: 1, bookId: 2 }];
 */
export type Id = number | string | bigint | object;

/** TypeORM's type of this name, which older versions do not export. */
type QueryDeepPartialEntity<Entity extends ObjectLiteral> = Parameters<Repository<Entity>['update']>[1];
type LoadOptions<Entity> = Omit<FindOneOptions<Entity>, 'where' | 'order'>;
type Query<Entity extends ObjectLiteral> = FindManyOptions<Entity> | SelectQueryBuilder<Entity>;

/**
 * What every repo has. Extend `Repo(Entity)` to get one.
 *
 * @example
 * const titleOf = async (books: BaseRepo<Book, Struct<Book>>) => (await books.get(1)).title;
 */
export abstract class BaseRepo<Entity extends ObjectLiteral, Row> {
  /** The entity's TypeORM repository. It is set once the constructor has returned. */
  declare protected readonly relation: Repository<Entity>;
  readonly #prototype: object;

  constructor(structPrototype: object) {
    this.#prototype = structPrototype;
  }

  /** The record with this id, if there is one. */
  async find(id: Id | null | undefined, options?: LoadOptions<Entity>): Promise<Row | undefined> {
    if (options) checkLoadOptions(this.relation.metadata, options);
    const where = this.#whereId(id);
    return where && this.one({ ...options, where });
  }

  /** The record with this id. Throws `RecordNotFound` if there is none. */
  async get(id: Id, options?: LoadOptions<Entity>): Promise<Row> {
    return (await this.find(id, options)) ?? this.#notFound(id);
  }

  /** Inserts a record, and gives it as it was stored, with its id and defaults. */
  async create(attributes: DeepPartial<Entity>): Promise<Row> {
    const { metadata } = this.relation;
    checkAttributes(metadata, attributes, 'insert');
    const entity = this.relation.create(attributes);
    return this.#write(async (relation) => {
      // Not `save`, which would overwrite a record that has the same id.
      await relation.insert(entity);
      return this.#reread(metadata.getEntityIdMap(entity));
    });
  }

  /** Sets the fields that are not undefined, and gives the record. Throws `RecordNotFound` if there is none. */
  async update(id: Id, changes: QueryDeepPartialEntity<Entity>): Promise<Row> {
    const { metadata } = this.relation;
    checkAttributes(metadata, changes, 'update');
    const where = this.#whereId(id) ?? this.#notFound(id);
    const fields = Object.entries(changes).filter(([, value]) => value !== undefined);
    return this.#write(async (relation) => {
      if (metadata.deleteDateColumn && (await relation.countBy(where)) === 0) this.#notFound(id);
      const isChanged = hasChanges(metadata, changes) && (await relation.update(where, { ...changes })).affected !== 0;
      // The changes may include the id itself.
      const changed = isChanged ? metadata.getEntityIdMap({ ...where, ...Object.fromEntries(fields) }) : where;
      return this.#reread(changed, id);
    });
  }

  /** Deletes the record, and says whether there was one. */
  async delete(id: Id): Promise<boolean> {
    const where = this.#whereId(id);
    return where !== undefined && (await this.#write((relation) => relation.delete(where))).affected !== 0;
  }

  /** One page of the records, in the given order and then by id. */
  async page(options: PageOptions<Entity> = {}): Promise<Page<Row>> {
    const { metadata } = this.relation;
    checkPageOptions(metadata, options);
    checkQuery(metadata, options, true);
    const query = queryForPage(metadata, options);
    const [entities, total] = await this.query((relation) => relation.findAndCount(findOptionsFor(metadata, query)));
    return toPage(Object.freeze(this.#structs(entities)), total, query.skip, query.take);
  }

  /** The records that find options or a query builder select. */
  protected async many(query: Query<Entity> = {}): Promise<Row[]> {
    if (isBuilder(query)) return this.#structs(await this.query(() => query.getMany()));
    const { metadata } = this.relation;
    checkQueryOptions(metadata, query);
    checkQuery(metadata, query);
    // With a join, TypeORM takes 0 for no limit.
    if (query.take === 0) return [];
    return this.#structs(await this.query((relation) => relation.find(findOptionsFor(metadata, query))));
  }

  /** The first of them, if there is one. */
  protected async one(query: Query<Entity>): Promise<Row | undefined> {
    return (await this.many(isBuilder(query) ? query.clone().take(1) : { ...query, take: 1 }))[0];
  }

  /** How many records the options select. */
  protected async count(options: FindManyOptions<Entity> = {}): Promise<number> {
    checkQueryOptions(this.relation.metadata, options);
    checkQuery(this.relation.metadata, options);
    return this.query((relation) => relation.count(options));
  }

  /** Runs any work on the relation, and turns a driver's error into `UniqueViolation` or its like. */
  protected async query<T>(work: (relation: Repository<Entity>) => Promise<T>): Promise<T> {
    try {
      return await work(this.relation);
    } catch (error) {
      throw translate(error, this.relation.metadata);
    }
  }

  /** In a transaction this is a savepoint, without which PostgreSQL could not go on after a violation. */
  #write<T>(work: (relation: Repository<Entity>) => Promise<T>): Promise<T> {
    return this.query((relation) => relation.manager.transaction(() => work(relation)));
  }

  #structs(entities: readonly Entity[]): Row[] {
    const freezer = new Freezer(this.relation.metadata, this.#prototype);
    return entities.map((entity) => freezer.struct(entity) as Row);
  }

  /** Not through `find` or `many`, which a subclass may have narrowed to hide the record that was just written. */
  async #reread(where: ObjectLiteral | undefined, id: unknown = where): Promise<Row> {
    const found = where && (await this.relation.find({ where: where as FindOptionsWhere<Entity>, withDeleted: true }));
    return this.#structs(found ?? [])[0] ?? this.#notFound(id);
  }

  #whereId(id: unknown): FindOptionsWhere<Entity> | undefined {
    return whereId(this.relation.metadata, id) as FindOptionsWhere<Entity> | undefined;
  }

  #notFound(id: unknown): never {
    throw new RecordNotFound(this.relation.metadata.name, id);
  }
}

function isBuilder<Entity extends ObjectLiteral>(query: Query<Entity>): query is SelectQueryBuilder<Entity> {
  return typeof (query as SelectQueryBuilder<Entity>).getMany === 'function';
}
