import { types } from 'node:util';
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { typeorm } from '../drivers/peers';
import { InvalidValue } from './errors';
import { refuseValue } from './fields';

/** Gives the check that a loaded record has this version. TypeORM's own skips a version that is 0 or undefined. */
export function versionCheck(metadata: EntityMetadata, version: unknown): (record: ObjectLiteral) => void {
  const isDate = types.isDate(version);
  if (!isDate && !/^\d+$/.test(String(version)))
    throw new InvalidValue('The version of an optimistic lock must be a whole number or a date.');
  const column = isDate ? metadata.updateDateColumn : metadata.versionColumn;
  if (!column) throw new (typeorm().NoVersionOrUpdateDateColumnError)(metadata.name);

  return (record) => {
    const actual = column.getEntityValue(record) as number | Date | undefined;
    if (actual === undefined) refuseValue(column, 'must be selected for an optimistic lock');
    if (Number(actual) !== Number(version))
      throw new (typeorm().OptimisticLockVersionMismatchError)(metadata.name, version as number | Date, actual);
  };
}
