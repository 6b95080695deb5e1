import type { QueryRunner } from 'typeorm';
import { dataSourceOf } from '../connection/data-source';
import type { Gateway } from '../index';

type Cleaner = (runner: QueryRunner, keep: readonly string[]) => Promise<void>;

/** Empties every table but these, and starts their ids again. */
export async function emptyTables({ dataSource, dialect }: Gateway, keep: readonly string[]): Promise<void> {
  const runner = dataSource.createQueryRunner();
  try {
    await CLEANERS[dialect](runner, keep);
  } finally {
    await runner.release();
  }
}

const CLEANERS: Record<Gateway['dialect'], Cleaner> = {
  async sqlite(runner, keep) {
    // Shadow tables hold the insides of a virtual one, such as a full-text index.
    const all: { name: string }[] = await runner.query(
      "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type IN ('table', 'virtual') ORDER BY type",
    );
    const names = all.map(({ name }) => name);
    await runner.query('PRAGMA foreign_keys = OFF');
    try {
      for (const name of names.filter((name) => !keep.includes(name) && !name.startsWith('sqlite_'))) {
        await runner.query(`DELETE FROM ${dataSourceOf(runner).driver.escape(name)}`);
        if (names.includes('sqlite_sequence')) await runner.query('DELETE FROM sqlite_sequence WHERE name = ?', [name]);
      }
    } finally {
      await runner.query('PRAGMA foreign_keys = ON');
    }
  },

  async postgres(runner, keep) {
    // An extension's tables, such as PostGIS's spatial_ref_sys, are part of the schema.
    const tables: { path: string }[] = await runner.query(
      `SELECT c.oid::regclass::text AS path FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
       WHERE c.relkind IN ('r', 'p') AND n.nspname !~ '^(pg_|information_schema$)' AND c.relname <> ALL ($1)
         AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')`,
      [keep],
    );
    if (tables.length > 0) await runner.query(`TRUNCATE ${tables.map(({ path }) => path).join(', ')} RESTART IDENTITY`);
  },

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
