import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { prepareOperand } from './comparisons';
import { InvalidValue } from './errors';
import { fieldsOf, refuse, type RelationMetadata } from './fields';
import { isOperator, operator, type Operator } from './operators';
import { countCondition } from './relation-counts';
import type { Column } from './values';

const ORDERINGS: readonly string[] = ['moreThan', 'moreThanOrEqual', 'lessThan', 'lessThanOrEqual'];

/** Checks a `where`, and gives a copy that means the same on every database. The caller's own is never changed. */
export function prepareWhere(metadata: EntityMetadata, where: unknown): ObjectLiteral {
  const isEmpty = !Array.isArray(where) && fieldsOf(metadata, where, '').length === 0;
  return isEmpty ? {} : prepareCondition(metadata, where, '', false);
}

function prepareCondition(
  metadata: EntityMetadata,
  where: unknown,
  prefix: string,
  isAlternative: boolean,
): ObjectLiteral {
  if (Array.isArray(where)) {
    // TypeORM would treat an empty list as no condition, and give every row.
    if (where.length === 0) throw new InvalidValue(`A list of conditions on ${metadata.name} must not be empty.`);
    return where.map((each) => prepareCondition(metadata, each, prefix, isAlternative || where.length > 1));
  }
  const fields = fieldsOf(metadata, where, prefix);
  // TypeORM would drop it, so that `{ author: {} }` gave every author's rows.
  if (fields.length === 0) refuse(metadata, prefix.slice(0, -1), 'has an empty condition');
  const prepared: ObjectLiteral = {};
  const counts: Operator[] = [];
  for (const [key, value] of fields) {
    const path = prefix + key;
    const column = metadata.findColumnWithPropertyPathStrict(path);
    const relation = metadata.findRelationWithPropertyPath(path);
    if (value === undefined || value === null) {
      const behavior = dataSourceOf(metadata).options.invalidWhereValuesBehavior?.[`${value}`] ?? 'throw';
      if (behavior === 'throw') refuse(metadata, path, `must not be ${value} in a condition`);
      prepared[key] = value;
    } else if (column) prepared[key] = compareColumn(column, value);
    else if (!relation) prepared[key] = prepareCondition(metadata, value, `${path}.`, isAlternative);
    else if (!isOperator(value))
      prepared[key] = prepareCondition(relation.inverseEntityMetadata, value, '', isAlternative);
    else if (!relation.isOneToMany && !relation.isManyToMany) prepared[key] = compareReference(relation, value);
    else {
      const count = countCondition(relation, value);
      if (!prefix) counts.push(count);
      // An embedded object has no id to hang the count on, and TypeORM's own count applies to the whole query.
      else if (isAlternative)
        refuse(metadata, path, `cannot be counted among alternatives, except by the key '${path}'`);
      else prepared[key] = value;
    }
  }
  if (counts.length > 0) {
    const id = metadata.primaryColumns[0]!.propertyPath;
    const onId: unknown = prepared[id];
    if (onId !== undefined && onId !== null) counts.push(isOperator(onId) ? onId : operator('equal', onId));
    prepared[id] = operator('and', counts);
  }
  return prepared;
}

/** A plain value stays plain where it can, since a relation's own `find` may read it. */
function compareColumn(column: Column, operand: unknown): unknown {
  const comparison = prepareOperand(column, operand);
  return comparison.type === 'equal' && !column.transformer && !isOperator(operand) ? comparison.value : comparison;
}

/** An operator on a single related record, such as `author: In([1, 2])`, compares the foreign key. */
function compareReference(relation: RelationMetadata, comparison: Operator): Operator {
  const key = relation.joinColumns[0]?.referencedColumn;
  if (!key || ORDERINGS.includes(comparison.type)) {
    const id = relation.inverseEntityMetadata.primaryColumns[0]!.propertyPath;
    refuse(relation.entityMetadata, relation.propertyPath, `cannot take this operator. Apply it to its ${id}`);
  }
  // TypeORM applies no transformer here, so programs give the key as it is stored.
  return prepareOperand(key, comparison, true);
}
