import type { EntityMetadata, FindManyOptions, ObjectLiteral } from 'typeorm';
import { prepareWhere } from './conditions';
import { InvalidValue } from './errors';
import { checkOrder } from './order';

/** Checks find options, and gives them with a condition that means the same on every database. */
export function prepareQuery<Options extends FindManyOptions>(
  metadata: EntityMetadata,
  options: Options,
  isPage = false,
): Options {
  const { where, order, skip, take, lock } = options;
  const prepared = where === undefined ? options : { ...options, where: prepareWhere(metadata, where) };
  if (order !== undefined) checkOrder(metadata, order, isPage || Boolean(skip) || (take ?? 0) > 1);
  for (const [name, count] of Object.entries({ skip, take })) {
    if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0))
      throw new InvalidValue(`${name} must be a whole number, 0 or more.`);
  }
  if (lock?.mode === 'optimistic')
    throw new InvalidValue('An optimistic lock is for one record: use find, get or one.');
  return prepared;
}

/** Adds what TypeORM needs for `skip` and `take`, and would fail without. */
export function findOptionsFor<Entity>(
  metadata: EntityMetadata,
  options: FindManyOptions<Entity>,
): FindManyOptions<Entity> {
  if (options.skip === undefined && options.take === undefined) return options;
  // MySQL has no offset without a limit.
  const { select, take = Number.MAX_SAFE_INTEGER } = options;
  if (!select || Object.keys(select).length === 0) return { ...options, take };
  // With a join, it first finds the ids among the selected columns.
  if (Array.isArray(select)) {
    // TypeORM 0.3 also takes a list of names.
    const ids = metadata.primaryColumns.map(({ propertyPath }) => propertyPath);
    return { ...options, take, select: [...new Set([...select, ...ids])] as never };
  }
  const withIds: ObjectLiteral = structuredClone(select);
  for (const column of metadata.primaryColumns) {
    if (!column.isVirtual && withIds[column.propertyPath.split('.')[0]!] !== true) column.setEntityValue(withIds, true);
  }
  return { ...options, take, select: withIds as typeof select };
}
