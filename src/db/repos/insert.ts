import type { InsertResult, ObjectLiteral, Repository } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { refuseValue } from './fields';
import { transform, untransform, type Column } from './values';

/** Inserts an entity, and gives its id. Not `save`, which would overwrite a record that has the same id. */
export async function insert(
  relation: Repository<ObjectLiteral>,
  entity: ObjectLiteral,
): Promise<ObjectLiteral | undefined> {
  const { metadata } = relation;
  const { type } = dataSourceOf(metadata).options;
  const counters = metadata.generatedColumns.filter(isCounter);
  const given = new Map<Column, unknown>();
  for (const column of counters) {
    const value: unknown = column.getEntityValue(entity);
    if (value === undefined || value === null || typeof value === 'function') continue;
    if ((type === 'mysql' || type === 'mariadb') && Number(transform(column, value)) === 0)
      refuseValue(column, 'must not be 0, which MySQL and MariaDB would replace. Leave it out');
    given.set(column, value);
  }

  // TypeORM writes broken SQL if it has left every column out.
  const hasOnlyCounters = metadata.columns.every(isCounter);
  if (type === 'postgres' && (given.size > 0 || hasOnlyCounters)) await insertOnPostgres(relation, entity, given);
  else {
    const result = await relation.insert(entity);
    const [column] = counters;
    if (column && !given.has(column) && isBeyondSafeIntegers(result))
      column.setEntityValue(entity, untransform(column, await lastId(relation, column, result)));
  }
  // TypeORM has replaced them with what the driver reported, which may be rounded.
  for (const [column, value] of given) column.setEntityValue(entity, value);
  return metadata.getEntityIdMap(entity);
}

function isCounter({ generationStrategy }: Column): boolean {
  return ['increment', 'identity'].includes(generationStrategy as string);
}

/** TypeORM leaves a serial column out of an insert unless it is listed, and PostgreSQL does not move its sequence. */
async function insertOnPostgres(
  relation: Repository<ObjectLiteral>,
  entity: ObjectLiteral,
  given: Map<Column, unknown>,
): Promise<void> {
  const { columns, target, tablePath } = relation.metadata;
  const paths = columns.filter(({ isInsert }) => isInsert).map(({ propertyPath }) => propertyPath);
  await relation.createQueryBuilder().insert().into(target, paths).values(entity).execute();

  const table = tablePath.split('.').map((name) => dataSourceOf(relation.metadata).driver.escape(name));
  for (const [column, value] of given) {
    await relation.query(
      `SELECT setval(name::regclass, $3) FROM pg_get_serial_sequence($1, $2) AS name
       WHERE $3 >= COALESCE(pg_sequence_last_value(name::regclass), nextval(name::regclass))`,
      [table.join('.'), column.databaseName, transform(column, value)],
    );
  }
}

/** TypeORM does arithmetic on a new id, which SQLite gives as a rounded number and MySQL as text. */
function isBeyondSafeIntegers({ raw }: InsertResult): boolean {
  const id: unknown = typeof raw === 'object' ? (raw as ObjectLiteral | null)?.insertId : raw;
  return Number(id) > Number.MAX_SAFE_INTEGER;
}

async function lastId(relation: Repository<ObjectLiteral>, column: Column, { raw }: InsertResult): Promise<unknown> {
  if (typeof raw === 'object') return String((raw as ObjectLiteral).insertId);
  // SQLite has one writer at a time, so the highest id is the new one.
  const query = relation.createQueryBuilder('row').withDeleted().select(`MAX(row.${column.propertyPath})`, 'id');
  return (await query.getRawOne<ObjectLiteral>())!.id;
}
