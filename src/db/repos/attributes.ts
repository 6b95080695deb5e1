import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { checkValue, fieldsOf, refuse, refuseValue, type RelationMetadata } from './fields';
import { faultAfterTransformer, isNumberOrDate, isRecord, normalize, transform, type Column } from './values';

type Write = 'insert' | 'update';
/** Values by their whole path, such as `address.city`. */
type Fields = Map<string, unknown>;

/**
 * The attributes in the one form that TypeORM writes correctly: nested, and with nothing undefined or empty. Refuses
 * what TypeORM would drop in silence, or the database would store as something else.
 */
export function prepareAttributes(metadata: EntityMetadata, attributes: unknown, write: Write): ObjectLiteral {
  const fields: Fields = new Map();
  collect(metadata, attributes, '', fields);
  const prepared: ObjectLiteral = {};
  for (const [path, value] of fields) {
    const column = metadata.findColumnWithPropertyPathStrict(path);
    const relation = metadata.findRelationWithPropertyPath(path);
    if (relation && !relation.isWithJoinColumn) refuse(metadata, path, 'is kept in another table: write it there');
    if (!relation && !column) refuse(metadata, path, 'is not a field');
    checkWritable(metadata, path, column ? [column] : relation!.joinColumns, write);
    if (!relation) place(prepared, column!, prepareValue(column!, value));
    else {
      const reference = prepareReference(relation, value, write);
      place(prepared, relation, reference);
      // Where the foreign key is a field of its own, TypeORM would take a bare id in the relation for null.
      const [key, second] = relation.joinColumns;
      const isBare = reference !== null && !isRecord(reference);
      if (isBare && !second && !key!.isVirtual && !fields.has(key!.propertyPath)) place(prepared, key!, reference);
    }
  }
  return prepared;
}

/** TypeORM gives every transformer its field at an insert, even one that is undefined. */
export function checkTransformed(metadata: EntityMetadata, values: ObjectLiteral, write: Write): void {
  for (const column of metadata.columns) {
    // The transformer of any other column may be slow, as one that hashes is, so it is not run an extra time.
    if (!column.transformer || !isNumberOrDate(column) || (write === 'insert' && !column.isInsert)) continue;
    const value: unknown = column.getEntityValue(values);
    if (typeof value === 'function' || (value === undefined && write === 'update')) continue;
    const fault = faultAfterTransformer(column, transform(column, value));
    if (fault) refuseValue(column, fault);
  }
}

/** As in an object literal, the later of two values for a field wins. */
function collect(metadata: EntityMetadata, attributes: unknown, prefix: string, fields: Fields): void {
  for (const [key, value] of fieldsOf(metadata, attributes, prefix)) {
    if (value === undefined) continue;
    const path = prefix + key;
    const column = metadata.findColumnWithPropertyPathStrict(path);
    if (metadata.findEmbeddedWithPropertyPath(path)) collect(metadata, value, `${path}.`, fields);
    else if (!column?.isVirtual || !column.relationMetadata) fields.set(path, value);
    else {
      // A key such as 'author.id'.
      const { propertyPath, joinColumns } = column.relationMetadata;
      const otherKeys = fields.get(propertyPath);
      const reference = { ...(isRecord(otherKeys) && otherKeys), ...column.referencedColumn!.createValueMap(value) };
      fields.set(propertyPath, joinColumns.length === 1 ? value : reference);
    }
  }
}

function checkWritable(metadata: EntityMetadata, path: string, columns: readonly Column[], write: Write): void {
  if (write === 'insert' && !columns.some(({ isInsert }) => isInsert))
    refuse(metadata, path, 'cannot be given to a new record');
  if (write === 'update' && !columns.some(({ isUpdate }) => isUpdate)) refuse(metadata, path, 'cannot be changed');
}

function prepareValue(column: Column, value: unknown): unknown {
  // A function is TypeORM's way to give SQL, and cannot come from a request.
  if (value === null || typeof value === 'function') return value;
  checkValue(column, value);
  return column.transformer ? value : normalize(column, value);
}

function prepareReference(relation: RelationMetadata, value: unknown, write: Write): unknown {
  if (value === null || typeof value === 'function') return value;
  for (const { referencedColumn: key } of relation.joinColumns) {
    const id: unknown = isRecord(value) ? key!.getEntityValue(value) : value;
    if (id === undefined) refuse(relation.entityMetadata, relation.propertyPath, `must have its ${key!.propertyPath}`);
    checkValue(key!, id);
    // In an update, TypeORM takes a related record whose id is 0 or '' for one that has none.
    if (write === 'update' && !id && relation.joinColumns.length === 1) return id;
  }
  return value;
}

/** Not `setEntityValue`, which would construct an embedded object, with the defaults of its class. */
function place(target: ObjectLiteral, field: Column | RelationMetadata, value: unknown): void {
  for (const name of field.embeddedMetadata?.parentPropertyNames ?? []) target = (target[name] ??= {}) as ObjectLiteral;
  target[field.propertyName] = value;
}
