import type { QueryRunner } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import type { Gateway } from '../index';
import { emptyPostgres } from './clean-postgres';
import { emptySqlite } from './clean-sqlite';

type Cleaner = (runner: QueryRunner, keep: readonly string[]) => Promise<void>;

/** Empties every table but these, and starts their ids again. No trigger fires, and no foreign key stands in the way. */
export async function emptyTables({ dataSource, dialect }: Gateway, keep: readonly string[]): Promise<void> {
  const runner = dataSource.createQueryRunner();
  try {
    await CLEANERS[dialect](runner, keep);
  } finally {
    await runner.release();
  }
}

const CLEANERS: Record<Gateway['dialect'], Cleaner> = {
  sqlite: emptySqlite,
  postgres: emptyPostgres,

  async mysql(runner, keep) {
    const tables: { name: string }[] = await runner.query(
      "SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE'",
    );
    await runner.query('SET foreign_key_checks = 0');
    try {
      for (const { name } of tables.filter(({ name }) => !keep.includes(name)))
        await runner.query(`TRUNCATE ${dataSourceOf(runner).driver.escape(name)}`);
    } finally {
      await runner.query('SET foreign_key_checks = 1');
    }
  },
};
