import { dataSourceOf } from '../drivers/data-source';
import { refuse, type RelationMetadata } from './fields';
import { rawOperator, type Operator } from './operators';
import type { Column } from './values';

const SIGNS: Readonly<Record<string, string>> = {
  equal: '=',
  moreThan: '>',
  moreThanOrEqual: '>=',
  lessThan: '<',
  lessThanOrEqual: '<=',
};

/**
 * A count such as `books: MoreThan(1)`, as a condition on the owner's first primary column. There it keeps its place
 * among alternatives, whereas TypeORM would apply it to the whole query.
 */
export function countCondition(relation: RelationMetadata, { type, child, value }: Operator): Operator {
  const { entityMetadata: owner, propertyPath } = relation;
  if (child || !Object.hasOwn(SIGNS, type))
    refuse(owner, propertyPath, 'is a list, so only Equal, MoreThan, LessThan and their OrEqual forms can count it');
  const count = typeof value === 'object' ? '' : String(value as number);
  if (!/^-?\d{1,15}$/.test(count)) refuse(owner, propertyPath, 'must be counted with a whole number');

  const keys = keysToOwner(relation);
  const counted = relation.isOneToMany ? relation.inverseEntityMetadata : keys[0]!.entityMetadata;
  const { driver } = dataSourceOf(owner);
  const table = counted.tablePath.split('.').map((name) => driver.escape(name));
  const nameOf = (column: Column): string => `counted.${driver.escape(column.databaseName)}`;

  const filters = counted.deleteDateColumn ? [`${nameOf(counted.deleteDateColumn)} IS NULL`] : [];
  const parameters: Record<string, unknown> = {};
  if (counted.tableType === 'entity-child') {
    const name = `kinds_of_${counted.name.replace(/\W/g, '_')}`;
    parameters[name] = [counted, ...counted.childEntityMetadatas].map(({ discriminatorValue }) => discriminatorValue);
    filters.push(`${nameOf(counted.discriminatorColumn!)} IN (:...${name})`);
  }
  return rawOperator((id) => {
    const alias = id.slice(0, id.length - owner.primaryColumns[0]!.propertyPath.length - 1);
    const links = keys.map((key) => `${nameOf(key)} = ${alias}.${key.referencedColumn!.propertyPath}`);
    const where = [...links, ...filters].join(' AND ');
    return `(SELECT COUNT(*) FROM ${table.join('.')} counted WHERE ${where}) ${SIGNS[type]} ${count}`;
  }, parameters);
}

/** The columns, of the other table or of the junction table, that refer to the owner of a list. */
function keysToOwner(relation: RelationMetadata): Column[] {
  if (relation.isManyToManyOwner) return relation.joinColumns;
  return relation.isOneToMany ? relation.inverseRelation!.joinColumns : relation.inverseRelation!.inverseJoinColumns;
}
