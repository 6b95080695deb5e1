import type { QueryRunner } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';

interface Definition {
  readonly name: string;
  readonly sql: string;
}

/** A full-text index whose text is in another table, or nowhere. DELETE would have to read that text. */
const INDEX_ONLY = /\bUSING\s+fts5\b.*\bcontent\s*=/is;

export async function emptySqlite(runner: QueryRunner, keep: readonly string[]): Promise<void> {
  const escape = (name: string): string => dataSourceOf(runner).driver.escape(name);
  // Shadow tables hold the insides of a virtual one, which is emptied before any table that it may read.
  const all: Definition[] = await runner.query(
    `SELECT t.name, m.sql FROM pragma_table_list t JOIN sqlite_master m ON m.name = t.name AND m.type = 'table'
     WHERE t.schema = 'main' AND t.type IN ('table', 'virtual') ORDER BY t.type DESC`,
  );
  const hasSequences = all.some(({ name }) => name === 'sqlite_sequence');
  const triggers: Definition[] = await runner.query(
    "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' ORDER BY rowid",
  );
  await runner.query('PRAGMA foreign_keys = OFF');
  try {
    await runner.manager.transaction(async (manager) => {
      // SQLite has no switch for triggers.
      for (const { name } of triggers) await manager.query(`DROP TRIGGER ${escape(name)}`);
      for (const { name, sql } of all.filter(({ name }) => !keep.includes(name) && !name.startsWith('sqlite_'))) {
        const table = escape(name);
        await manager.query(
          INDEX_ONLY.test(sql) ? `INSERT INTO ${table} (${table}) VALUES ('delete-all')` : `DELETE FROM ${table}`,
        );
        if (hasSequences) await manager.query('DELETE FROM sqlite_sequence WHERE name = ?', [name]);
      }
      for (const { sql } of triggers) await manager.query(sql);
    });
  } finally {
    await runner.query('PRAGMA foreign_keys = ON');
  }
}
