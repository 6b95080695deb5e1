import { Inject, SlicewireError } from '../../index';
import { Inflector } from '../../standard/index';
import { typeorm } from '../drivers/peers';
import { DEFAULT_GATEWAY, type EntityDefinition } from '../config/options';

/**
 * The key of an entity's relation: `relations.<table>`, or `relations.<gateway>.<table>`. The table's name is in
 * camelCase. If the entity names none, the plural of its own name is used.
 *
 * @example
 * relationToken(Book); // 'relations.books'
 */
export function relationToken(Entity: EntityDefinition, gateway: string = DEFAULT_GATEWAY): string {
  const [name, table] = namesOf(Entity);
  const inflector = new Inflector();
  const key = inflector.camelCase(table ?? inflector.pluralize(name));
  return gateway === DEFAULT_GATEWAY ? `relations.${key}` : `relations.${gateway}.${key}`;
}

/**
 * Injects an entity's relation, which is its TypeORM repository.
 *
 * @example
 * constructor(@InjectRepository(Book) private books: Repository<Book>) {}
 */
export function InjectRepository(Entity: EntityDefinition, gateway?: string): ReturnType<typeof Inject<symbol>> {
  return Inject(relationToken(Entity, gateway) as never);
}

function namesOf(Entity: EntityDefinition): [name: string, table: string | undefined] {
  const { EntitySchema, getMetadataArgsStorage } = typeorm();
  if (Entity instanceof EntitySchema) return [Entity.options.name, Entity.options.tableName];
  const table = getMetadataArgsStorage().tables.find(({ target }) => target === Entity);
  if (table) return [Entity.name, table.name];
  const fault =
    typeof Entity === 'function'
      ? `${Entity.name} is not an entity. Add @Entity() to it.`
      : Entity === undefined
        ? 'An entity is undefined. Its file probably imports this one: break that cycle.'
        : 'An entity must be a class with @Entity() or an EntitySchema, not a path or other value.';
  throw new SlicewireError('INVALID', fault);
}
