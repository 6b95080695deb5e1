import type { EntityMetadata, FindManyOptions, ObjectLiteral } from 'typeorm';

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
