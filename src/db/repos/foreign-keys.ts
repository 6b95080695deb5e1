import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { refuse, type RelationMetadata } from './fields';
import { isRecord, transform, type Column } from './values';

/** A foreign key and its relation that name different records. TypeORM writes one, and ignores the other. */
export interface KeyConflict {
  readonly column: Column;
  readonly relation: RelationMetadata;
  readonly ignored: unknown;
}

export function keyConflicts(metadata: EntityMetadata, attributes: ObjectLiteral): KeyConflict[] {
  const conflicts: KeyConflict[] = [];
  for (const relation of metadata.relationsWithJoinColumns) {
    const related = valueAt(attributes, relation);
    if (related === undefined) continue;
    // One null is enough to clear a key of several columns.
    if (related === null && relation.joinColumns.some((column) => valueAt(attributes, column) === null)) continue;
    for (const column of relation.joinColumns) {
      const key = valueAt(attributes, column);
      if (key === undefined || column.isVirtual || column.propertyPath === relation.propertyPath) continue;
      const id: unknown = isRecord(related) ? column.referencedColumn!.getEntityValue(related) : related;
      if (!isSameKey(column, key, id)) conflicts.push({ column, relation, ignored: isRecord(related) ? key : id });
    }
  }
  return conflicts;
}

/**
 * Nothing is lost if the ignored value is the one that the row has, as in `{ ...book, author: another }`. A new record
 * has no `stored` row.
 */
export function checkKeyConflicts(conflicts: readonly KeyConflict[], stored?: ObjectLiteral): void {
  for (const { column, relation, ignored } of conflicts) {
    if (isSameKey(column, ignored, stored ? valueAt(stored, column) : null)) continue;
    const fault = `and ${relation.propertyPath} name different records. Give only one of them`;
    refuse(column.entityMetadata, column.propertyPath, fault);
  }
}

/** Not `getEntityValue`, which reads a foreign key from its relation. */
function valueAt(values: ObjectLiteral, field: Column | RelationMetadata): unknown {
  const path = [...(field.embeddedMetadata?.parentPropertyNames ?? []), field.propertyName];
  return path.reduce<unknown>((outer, name) => (outer as ObjectLiteral | undefined)?.[name], values);
}

/** An id may be a number in one place and text in another. */
function isSameKey(column: Column, one: unknown, other: unknown): boolean {
  if (one === null || other === null) return one === other;
  const textOf = (key: unknown): string => (typeof key === 'object' ? JSON.stringify(key) : String(key as string));
  return textOf(transform(column, one)) === textOf(transform(column, other));
}
