import type { EntityManager, EntityTarget, ObjectLiteral, QueryRunner, Repository } from 'typeorm';
import { typeorm } from '../drivers/peers';
import type { EntityDefinition } from '../config/options';
import { relationToken } from './token';

/**
 * What `Relation(Entity)` gives.
 *
 * @example
 * const Base: RelationClass<Book> = Relation(Book);
 */
export interface RelationClass<Row extends ObjectLiteral> {
  new (target: EntityTarget<Row>, manager: EntityManager, queryRunner?: QueryRunner): Repository<Row>;
  readonly entity: EntityDefinition<Row>;
}

/**
 * The base of a relation with named scopes. List the class in the `relations` of `database()`.
 *
 * @example
 * class Books extends Relation(Book) {
 *   published() { return this.createQueryBuilder('book').where({ status: 'published' }); }
 * }
 */
export function Relation<Row extends ObjectLiteral>(Entity: EntityDefinition<Row>): RelationClass<Row> {
  // Refuses what is no entity here, where the stack shows the line.
  relationToken(Entity);
  return class extends typeorm().Repository<Row> {
    static readonly entity = Entity;
  };
}
