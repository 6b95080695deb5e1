import type { EntityManager, QueryRunner } from 'typeorm';

interface Part {
  readonly owner: string;
  readonly name: string;
}

// A kept table keeps its partitions and children. A partitioned table with a kept partition is left out, since emptying it
// would empty them all. An extension's tables, such as PostGIS's spatial_ref_sys, are part of the schema.
const TABLES = `
  WITH RECURSIVE kept AS (
    SELECT oid FROM pg_class WHERE relname = ANY ($1)
    UNION SELECT inhrelid FROM pg_inherits JOIN kept ON inhparent = kept.oid
  )
  SELECT c.oid::text AS id, CASE c.relkind WHEN 'r' THEN 'ONLY ' ELSE '' END || c.oid::regclass::text AS path
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p') AND n.nspname !~ '^(pg_|information_schema$)' AND c.oid NOT IN (SELECT oid FROM kept)
    AND c.oid NOT IN (SELECT relid FROM kept, pg_partition_ancestors(kept.oid))
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')`;

// The foreign keys from a table that is kept to one that is emptied, in whole or in part.
const FOREIGN_KEYS = `
  SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
  FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND conrelid <> ALL ($1::oid[])
    AND (confrelid = ANY ($1::oid[]) OR EXISTS (SELECT FROM pg_partition_tree(confrelid) WHERE relid = ANY ($1::oid[])))`;

// In tgtype, 32 stands for TRUNCATE.
const TRIGGERS = `
  SELECT tgrelid::regclass::text AS owner, quote_ident(tgname) AS name,
    CASE tgenabled WHEN 'A' THEN 'ALWAYS' ELSE '' END AS mode
  FROM pg_trigger WHERE tgrelid = ANY ($1::oid[]) AND tgtype & 32 <> 0 AND tgenabled IN ('O', 'A')`;

/** Only a superuser may switch off foreign keys and triggers as a whole, so each one in the way is set aside. */
export async function emptyPostgres(runner: QueryRunner, keep: readonly string[]): Promise<void> {
  const tables: { id: string; path: string }[] = await runner.query(TABLES, [keep]);
  if (tables.length === 0) return;
  const ids = tables.map(({ id }) => id);
  const keys: (Part & { definition: string })[] = await runner.query(FOREIGN_KEYS, [ids]);
  const triggers: (Part & { mode: string })[] = await runner.query(TRIGGERS, [ids]);

  await runner.manager.transaction(async (manager) => {
    for (const { owner, name } of keys) await manager.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
    for (const { owner, name } of triggers) await manager.query(`ALTER TABLE ${owner} DISABLE TRIGGER ${name}`);
    await manager.query(`TRUNCATE ${tables.map(({ path }) => path).join(', ')} RESTART IDENTITY`);
    for (const { owner, name, mode } of triggers)
      await manager.query(`ALTER TABLE ${owner} ENABLE ${mode} TRIGGER ${name}`);
    for (const { owner, name, definition } of keys)
      await restoreKey(manager, `ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
  });
}

/** A kept row may refer to one that is gone, as on the other databases. The key then holds for new rows alone. */
async function restoreKey(manager: EntityManager, statement: string): Promise<void> {
  await manager.transaction((inner) => inner.query(statement)).catch(() => manager.query(`${statement} NOT VALID`));
}
