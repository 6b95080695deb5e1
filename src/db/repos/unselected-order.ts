import type { EntityMetadata, FindManyOptions, ObjectLiteral, Repository, SelectQueryBuilder } from 'typeorm';
import { typeorm } from '../drivers/peers';
import { refuse } from './fields';

/**
 * With a join and a limit, TypeORM sorts the result of a subquery, and fails if that lacks a column of the order. This
 * gives a query that selects such columns under names of their own, which keeps them out of the records. It gives
 * undefined if the options work as they are.
 */
export function withUnselectedOrder<Entity extends ObjectLiteral>(
  relation: Repository<Entity>,
  options: FindManyOptions<Entity>,
): SelectQueryBuilder<Entity> | undefined {
  const { metadata } = relation;
  if (options.take === undefined || isSurelySelected(metadata, options)) return undefined;
  const query = relation.manager.createQueryBuilder<Entity>(metadata.target, metadata.name).setFindOptions(options);
  const { expressionMap } = query;
  const selected = new Set(expressionMap.selects.map(({ selection }) => selection));
  const orderBys: typeof expressionMap.orderBys = {};
  let unselected: string | undefined;
  for (const [index, [key, direction]] of Object.entries(expressionMap.allOrderBys).entries()) {
    const [alias, path] = [key.slice(0, key.indexOf('.')), key.slice(key.indexOf('.') + 1)];
    const column = expressionMap.findAliasByName(alias).metadata.findColumnWithPropertyPath(path);
    const isSelected = selected.has(key) || (selected.has(alias) && column?.isSelect);
    if (!column || isSelected || (expressionMap.joinAttributes.length === 0 && !column.query))
      orderBys[key] = direction;
    else {
      query.addSelect(`(${column.query?.(query.escape(alias)) ?? key})`, `order_${index}`);
      orderBys[`order_${index}`] = direction;
      unselected = path;
    }
  }
  if (unselected === undefined) return undefined;
  // A query builder would bypass the relation's overridden find methods, which may hide records.
  const { prototype } = typeorm().Repository;
  if (relation.find !== prototype.find || relation.findAndCount !== prototype.findAndCount)
    refuse(metadata, '', `has a relation with a find of its own, so the order's field ${unselected} must be loaded`);
  return query.orderBy(orderBys);
}

/** Spares the usual query from being built twice. */
function isSurelySelected(metadata: EntityMetadata, { order, select }: FindManyOptions): boolean {
  const paths = Object.keys({ ...metadata.orderBy, ...order });
  return paths.every((path) => !select && metadata.findColumnWithPropertyPathStrict(path)?.isSelect);
}
