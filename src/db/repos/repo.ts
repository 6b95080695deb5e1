import type { EntitySchema, ObjectLiteral } from 'typeorm';
import { Inject, Injectable, SlicewireError, checkOptions, type Class } from '../../index';
import { relationToken } from '../relations/token';
import { BaseRepo } from './base-repo';
import type { Struct } from './structs';

/**
 * The options of `Repo()`.
 *
 * @example
 * class OrderRepo extends Repo(Order, { struct: OrderStruct, gateway: 'legacy' }) {}
 */
export interface RepoOptions<Methods> {
  /** A class whose methods and getters the records get. Its constructor is never run. */
  readonly struct?: Class<Methods>;
  /** The name of the gateway that has the entity, if it is not the default. */
  readonly gateway?: string;
}

/**
 * The base class of a repo, through which a slice reads and writes an entity's records. It gives them as frozen
 * structs.
 *
 * @example
 * @Injectable()
 * class BookRepo extends Repo(Book, { struct: BookStruct }) {
 *   published() {
 *     return this.many({ where: { status: 'published' }, relations: { author: true } });
 *   }
 * }
 */
export function Repo<Entity extends ObjectLiteral, Methods = unknown>(
  entity: Class<Entity> | EntitySchema<Entity>,
  options: RepoOptions<Methods> = {},
): new () => BaseRepo<Entity, Struct<Entity> & Readonly<Methods>> {
  checkOptions('Repo()', options, ['struct', 'gateway']);
  if ('struct' in options && typeof options.struct !== 'function') {
    const message = "The struct given to Repo() is not a class. If it is undefined, its file may import the repo's.";
    throw new SlicewireError('INVALID', message);
  }
  const prototype = (options.struct ?? Object).prototype as object;

  class EntityRepo extends BaseRepo<Entity, Struct<Entity> & Readonly<Methods>> {
    constructor() {
      super(prototype);
    }
  }
  // A field, so that a subclass's constructor has nothing to pass on.
  Inject(relationToken(entity, options.gateway))(EntityRepo.prototype, 'relation');
  return Injectable()(EntityRepo);
}
