import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { InvalidValue } from './errors';
import { isRecord } from './values';

/** TypeORM takes any other value, such as 'Desc' or '-1', for ascending. */
const DIRECTIONS: readonly unknown[] = [undefined, 'ASC', 'asc', 1, 'DESC', 'desc', -1];
const NULLS: readonly unknown[] = [undefined, 'FIRST', 'first', 'LAST', 'last'];

/** For a page, a field of a list is refused too: TypeORM would count a record once for each item of the list. */
export function checkOrder(metadata: EntityMetadata, order: unknown, isPaged = false, prefix = ''): void {
  if (!isRecord(order)) throw new InvalidValue('order must be an object of fields and directions.');
  for (const [key, value] of Object.entries(order)) {
    if (value === undefined) continue;
    const path = prefix + key;
    const relation = !metadata.findColumnWithPropertyPathStrict(path) && metadata.findRelationWithPropertyPath(path);
    if (metadata.findEmbeddedWithPropertyPath(path)) checkOrder(metadata, value, isPaged, `${path}.`);
    else if (!relation) checkDirection(metadata, value);
    else if (isPaged && (relation.isOneToMany || relation.isManyToMany))
      throw new InvalidValue(`With pages, skip or take, the order cannot reach into ${metadata.name}.${path}, a list.`);
    else checkOrder(relation.inverseEntityMetadata, value, isPaged);
  }
}

function checkDirection(metadata: EntityMetadata, value: unknown): void {
  const { direction, nulls, ...rest } = isRecord(value) ? value : ({ direction: value } as ObjectLiteral);
  if (!DIRECTIONS.includes(direction) || !NULLS.includes(nulls) || Object.keys(rest).length > 0)
    throw new InvalidValue('The direction of an order must be ASC or DESC.');
  if (nulls && ['mysql', 'mariadb'].includes(dataSourceOf(metadata).options.type))
    throw new InvalidValue('MySQL and MariaDB cannot be told where nulls go in an order.');
}

/** The `orderBy` of an entity, which spells a direction as `order` where find options have `direction`. */
export function declaredOrder({ orderBy }: EntityMetadata): ObjectLiteral {
  return Object.fromEntries(
    Object.entries(orderBy ?? {}).map(([path, value]) => [
      path,
      typeof value === 'object' ? { direction: value.order, nulls: value.nulls?.replace('NULLS ', '') } : value,
    ]),
  );
}
