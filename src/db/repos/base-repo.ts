import type {
  DeepPartial,
  FindManyOptions,
  FindOneOptions,
  FindOptionsWhere,
  ObjectLiteral,
  Repository,
  SelectQueryBuilder,
} from 'typeorm';
import { checkTransformed, prepareAttributes } from './attributes';
import { translate } from './driver-errors';
import { RecordNotFound } from './errors';
import { findOptionsFor, prepareQuery } from './find-options';
import { checkKeyConflicts, keyConflicts, type KeyConflict } from './foreign-keys';
import { changedId, whereId } from './ids';
import { insert } from './insert';
import { versionCheck } from './optimistic-lock';
import { checkLoadOptions, checkPageOptions, checkQueryOptions } from './option-names';
import { queryForPage, toPage, type Page, type PageOptions } from './page';
import { StructBuilder } from './structs';
import { withUnselectedOrder } from './unselected-order';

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
    const prepared = prepareAttributes(metadata, attributes, 'insert');
    checkKeyConflicts(keyConflicts(metadata, prepared));
    // The attributes themselves may be an instance, with getters that only TypeORM reads.
    const entity = this.relation.merge(this.relation.create(attributes), prepared as DeepPartial<Entity>);
    checkTransformed(metadata, entity, 'insert');
    return this.#write(async (relation) => this.#reread(await insert(relation, entity)));
  }

  /** Sets the fields that are not undefined, and gives the record. Throws `RecordNotFound` if there is none. */
  async update(id: Id, changes: QueryDeepPartialEntity<Entity>): Promise<Row> {
    const { metadata } = this.relation;
    const prepared = prepareAttributes(metadata, changes, 'update');
    checkTransformed(metadata, prepared, 'update');
    const where = this.#whereId(id) ?? this.#notFound(id);
    const conflicts = keyConflicts(metadata, prepared);
    return this.#write(async (relation) => {
      if (metadata.deleteDateColumn && (await relation.countBy(where)) === 0) this.#notFound(id);
      if (conflicts.length > 0)
        checkKeyConflicts(conflicts, (await this.#storedKeys(where, conflicts)) ?? this.#notFound(id));
      // TypeORM throws at an update that sets nothing.
      const isChanged =
        Object.keys(prepared).length > 0 && (await relation.update(where, prepared as typeof changes)).affected !== 0;
      return this.#reread(isChanged ? changedId(metadata, where, prepared) : where, id);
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
    const query = queryForPage(metadata, prepareQuery(metadata, options, true));
    const findOptions = findOptionsFor(metadata, query);
    const [entities, total] = await this.query(
      (relation) => withUnselectedOrder(relation, findOptions)?.getManyAndCount() ?? relation.findAndCount(findOptions),
    );
    return toPage(Object.freeze(this.#structs(entities)), total, query.skip, query.take);
  }

  /** The records that find options or a query builder select. */
  protected async many(query: Query<Entity> = {}): Promise<Row[]> {
    if (isBuilder(query)) return this.#structs(await this.query(() => query.getMany()));
    const { metadata } = this.relation;
    checkQueryOptions(metadata, query);
    const options = findOptionsFor(metadata, prepareQuery(metadata, query));
    // With a join, TypeORM takes 0 for no limit.
    if (query.take === 0) return [];
    return this.#structs(
      await this.query((relation) => withUnselectedOrder(relation, options)?.getMany() ?? relation.find(options)),
    );
  }

  /** The first of them, if there is one. */
  protected async one(query: Query<Entity>): Promise<Row | undefined> {
    if (isBuilder(query)) return (await this.many(query.clone().take(1)))[0];
    if (query?.lock?.mode !== 'optimistic') return (await this.many({ ...query, take: 1 }))[0];
    const checkVersion = versionCheck(this.relation.metadata, query.lock.version);
    const [record] = await this.many({ ...query, lock: undefined, take: 1 });
    if (record) checkVersion(record);
    return record;
  }

  /** How many records the options select. */
  protected async count(options: FindManyOptions<Entity> = {}): Promise<number> {
    checkQueryOptions(this.relation.metadata, options);
    const prepared = prepareQuery(this.relation.metadata, options);
    return this.query((relation) => relation.count(prepared));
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
    const builder = new StructBuilder(this.relation.metadata, this.#prototype);
    return entities.map((entity) => builder.struct(entity) as Row);
  }

  /** Not through `find` or `many`, which a subclass may have narrowed to hide the record that was just written. */
  async #reread(where: ObjectLiteral | undefined, id: unknown = where): Promise<Row> {
    const found = where && (await this.relation.find({ where: where as FindOptionsWhere<Entity>, withDeleted: true }));
    return this.#structs(found ?? [])[0] ?? this.#notFound(id);
  }

  #storedKeys(where: FindOptionsWhere<Entity>, conflicts: readonly KeyConflict[]): Promise<Entity | null> {
    const keys = conflicts.map(({ column }) => `record.${column.propertyPath}`);
    return this.relation.createQueryBuilder('record').addSelect(keys).where(where).getOne();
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
