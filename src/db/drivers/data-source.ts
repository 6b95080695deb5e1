import type { DataSource, EntityManager, EntityMetadata, QueryRunner } from 'typeorm';

/** The data source that a part of TypeORM belongs to. TypeORM 0.3 calls the property `connection`. */
export function dataSourceOf(part: EntityManager | EntityMetadata | QueryRunner): DataSource {
  const { dataSource } = part as { dataSource?: DataSource };
  return dataSource ?? (part as { connection: DataSource }).connection;
}
