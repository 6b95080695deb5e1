import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { isOperator } from './operators';
import { faultAfterTransformer, faultOf, isNumberOrDate, isRecord, normalize, transform, type Column } from './values';

/** The condition that finds an id, or undefined if no record could have it. */
export function whereId(metadata: EntityMetadata, id: unknown): ObjectLiteral | undefined {
  const [first, second] = metadata.primaryColumns;
  const given = second ? id : first!.createValueMap(id);
  if (!isRecord(given)) return undefined;
  const where = {};
  for (const column of metadata.primaryColumns) {
    const value: unknown = column.getEntityValue(given);
    if (!couldBeId(column, value)) return undefined;
    column.setEntityValue(where, column.transformer ? value : normalize(column, value));
  }
  return where;
}

/** The id that a record has after an update, whose changes may include the id or a part of it. */
export function changedId(metadata: EntityMetadata, id: ObjectLiteral, changes: ObjectLiteral): ObjectLiteral {
  const where = {};
  for (const column of metadata.primaryColumns)
    column.setEntityValue(where, column.getEntityValue(changes) ?? column.getEntityValue(id));
  return where;
}

function couldBeId(column: Column, value: unknown): boolean {
  if (value === undefined || value === null || typeof value === 'function' || isOperator(value)) return false;
  if (faultOf(column, value)) return false;
  return !column.transformer || !isNumberOrDate(column) || !faultAfterTransformer(column, transform(column, value));
}
