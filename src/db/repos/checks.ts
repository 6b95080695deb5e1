import type { EntityMetadata, FindManyOptions, FindOperator, ObjectLiteral } from 'typeorm';
import { dataSourceOf } from '../connection/data-source';
import { InvalidValue } from './errors';
import { checkOrder } from './order';
import { faultOf, isPlain, isRecord, type Column } from './values';

type Write = 'insert' | 'update';

const OPERATOR = Symbol.for('FindOperator');
const LOOSE = ['like', 'ilike', 'jsonContains'];
const LISTS = ['in', 'any', 'between', 'and', 'or'];

/** The condition that finds an id, or undefined if no record could have it. */
export function whereId(metadata: EntityMetadata, id: unknown): ObjectLiteral | undefined {
  const [first, second] = metadata.primaryColumns;
  const given = second ? id : first!.createValueMap(id);
  if (!isRecord(given)) return undefined;
  const where = {};
  for (const column of metadata.primaryColumns) {
    const value: unknown = column.getEntityValue(given);
    const isData = value !== undefined && value !== null && typeof value !== 'function' && !isOperator(value);
    if (!isData || faultOf(column, value)) return undefined;
    column.setEntityValue(where, value);
  }
  return where;
}

/** Refuses what TypeORM would drop in silence, or the database would store as something else. */
export function checkAttributes(metadata: EntityMetadata, attributes: unknown, write: Write, prefix = ''): void {
  for (const [path, value] of fieldsOf(metadata, attributes, prefix)) {
    if (value === undefined) continue;
    const column = metadata.findColumnWithPropertyPathStrict(path);
    const relation = metadata.findRelationWithPropertyPath(path);
    if (metadata.findEmbeddedWithPropertyPath(path)) checkAttributes(metadata, value, write, `${path}.`);
    else if (relation && !relation.isWithJoinColumn) refuse(metadata, path, 'is kept in another table: write it there');
    else if (!relation && !column) refuse(metadata, path, 'is not a field');
    else if (column && write === 'insert' && !column.isInsert)
      refuse(metadata, path, 'cannot be given to a new record');
    else if (column && write === 'update' && !column.isUpdate) refuse(metadata, path, 'cannot be changed');
    // A function is TypeORM's way to give SQL, and cannot come from a request.
    else if (value === null || typeof value === 'function') continue;
    else if (!relation) checkValue(column!, value);
    else {
      for (const { referencedColumn: key } of relation.joinColumns) {
        const id: unknown = isRecord(value) ? key!.getEntityValue(value) : value;
        if (id === undefined) refuse(metadata, path, `must have its ${key!.propertyPath}`);
        checkValue(key!, id);
      }
    }
  }
}

/** TypeORM throws at an update that sets nothing. */
export function hasChanges(metadata: EntityMetadata, changes: ObjectLiteral, prefix = ''): boolean {
  return Object.entries(changes).some(
    ([key, value]) =>
      value !== undefined &&
      (!metadata.findEmbeddedWithPropertyPath(prefix + key) || hasChanges(metadata, value, `${prefix}${key}.`)),
  );
}

export function checkQuery(
  metadata: EntityMetadata,
  { where, order, skip, take }: FindManyOptions,
  isPage = false,
): void {
  if (where !== undefined) checkWhere(metadata, where, '', true);
  if (order !== undefined) checkOrder(metadata, order, isPage || Boolean(skip) || (take ?? 0) > 1);
  for (const [name, count] of Object.entries({ skip, take })) {
    if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0))
      throw new InvalidValue(`${name} must be a whole number, 0 or more.`);
  }
}

function checkWhere(metadata: EntityMetadata, where: unknown, prefix: string, mayBeEmpty = false): void {
  if (Array.isArray(where)) {
    // TypeORM would take no alternatives for no condition, and give every row.
    if (where.length === 0) throw new InvalidValue(`A list of conditions on ${metadata.name} must not be empty.`);
    return where.forEach((alternative) => checkWhere(metadata, alternative, prefix));
  }
  const fields = fieldsOf(metadata, where, prefix);
  // TypeORM would drop it, so that `{ author: {} }` gave every author's rows.
  if (fields.length === 0 && !mayBeEmpty) refuse(metadata, prefix.slice(0, -1), 'has an empty condition');
  for (const [path, value] of fields) {
    const column = metadata.findColumnWithPropertyPathStrict(path);
    const relation = metadata.findRelationWithPropertyPath(path);
    if (value === undefined || value === null) {
      const behavior = dataSourceOf(metadata).options.invalidWhereValuesBehavior?.[`${value}`] ?? 'throw';
      if (behavior === 'throw') refuse(metadata, path, `must not be ${value} in a condition`);
    } else if (column) checkOperand(column, value);
    else if (!relation) checkWhere(metadata, value, `${path}.`);
    else if (!isOperator(value)) checkWhere(relation.inverseEntityMetadata, value, '');
    else checkOperand(relation.inverseEntityMetadata.primaryColumns[0]!, value, !relation.isWithJoinColumn);
  }
}

function checkOperand(column: Column, operand: unknown, isLoose = false): void {
  if (!isOperator(operand)) return checkComparable(column, operand, isLoose);
  const { type, child, value, objectLiteralParameters } = operand;
  if (type === 'isNull') return;
  if (child) return checkOperand(column, child, isLoose);
  if (type === 'raw') return checkValue(column, objectLiteralParameters ?? '', true);
  if (LOOSE.includes(type)) return checkValue(column, value, true);
  if (!LISTS.includes(type)) return checkComparable(column, value, isLoose);
  if (!Array.isArray(value)) refuse(column.entityMetadata, column.propertyPath, 'must be compared with a list');
  if (value.length === 0 && (type === 'and' || type === 'or'))
    refuse(column.entityMetadata, column.propertyPath, 'has an empty condition');
  for (const item of value) checkOperand(column, item, isLoose);
}

/** TypeORM does not serialise the value in a condition, and only PostgreSQL's driver can take an object. */
function checkComparable(column: Column, value: unknown, isLoose: boolean): void {
  checkValue(column, value, isLoose);
  const { entityMetadata: metadata, transformer, type } = column;
  const isNative = dataSourceOf(metadata).options.type === 'postgres' && !String(type).startsWith('simple-');
  if (!isNative && !transformer && (Array.isArray(value) || (isRecord(value) && isPlain(value))))
    refuse(metadata, column.propertyPath, 'cannot be compared with a list or an object');
}

/** A loose value is not of the column's own type: a pattern, a count, or a parameter of raw SQL. */
function checkValue(column: Column, value: unknown, isLoose = false): void {
  const fault = value === undefined ? 'must not be undefined' : value !== null && faultOf(column, value, isLoose);
  if (fault) refuse(column.entityMetadata, column.propertyPath, fault);
}

function fieldsOf(metadata: EntityMetadata, fields: unknown, prefix: string): [path: string, value: unknown][] {
  const path = prefix.slice(0, -1);
  if (path && !metadata.findEmbeddedWithPropertyPath(path)) refuse(metadata, path, 'is not a field');
  if (!isRecord(fields)) refuse(metadata, path, 'must be given as an object of its fields');
  return Object.entries(fields).map(([key, value]) => [prefix + key, value]);
}

function isOperator(value: unknown): value is FindOperator<unknown> {
  return isRecord(value) && value['@instanceof'] === OPERATOR;
}

function refuse(metadata: EntityMetadata, path: string, fault: string): never {
  throw new InvalidValue(`${metadata.name}${path && `.${path.slice(0, 100)}`} ${fault}.`);
}
