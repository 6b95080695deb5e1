import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import type { QueryRunner } from 'typeorm';
import { SlicewireError, type App } from '../../index';
import { dataSourceOf } from '../drivers/data-source';
import type { DatabaseConfig } from '../config/config';
import { printableUrl } from '../drivers/url';
import { whileLocked } from '../migrations/lock';
import { DEFAULT_GATEWAY } from '../config/options';
import { dumpFromServer, loadIntoServer } from './clients';
import { create } from './existence';
import { byDatabase, byHistory, forEach, select, type Group, type TaskOptions, type TaskResult } from './targets';

/**
 * The options of `dumpStructure` and `loadStructure`.
 *
 * @example
 * await dumpStructure(app, { folder: 'schema' });
 */
export interface StructureOptions extends TaskOptions {
  /** Where the files are. Defaults to `db`. */
  readonly folder?: string;
}

const TABLES = {
  sqlite: "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'",
  postgres: "SELECT tablename AS name FROM pg_tables WHERE schemaname !~ '^(pg_|information_schema$)'",
  mysql: 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()',
};

/**
 * Writes the schema and the list of applied migrations to `db/structure.sql`. A server needs its own dump program.
 *
 * @example
 * const [{ file }] = await dumpStructure(app);
 */
export async function dumpStructure(
  app: App,
  options: StructureOptions = {},
): Promise<(TaskResult & { file: string })[]> {
  return forEach(wholeDatabases(app, options), async (group) => {
    const [config] = group;
    const parts = await whileLocked(config, async (runner) => {
      const parts = [await (config.dialect === 'sqlite' ? dumpSqlite(runner) : dumpFromServer(config))];
      for (const [owner] of byHistory(group)) parts.push(await dumpHistory(runner, owner));
      return parts;
    });
    const file = fileOf(config, options);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(`${file}.${process.pid}`, parts.join('\n'));
    await rename(`${file}.${process.pid}`, file);
    return { file };
  });
}

/**
 * Runs what `dumpStructure` wrote, in a database that is empty or does not exist yet.
 *
 * @example
 * await loadStructure(app);
 */
export async function loadStructure(
  app: App,
  options: StructureOptions = {},
): Promise<(TaskResult & { file: string })[]> {
  return forEach(wholeDatabases(app, options), async ([config]) => {
    const file = fileOf(config, options);
    try {
      const sql = (await readFile(file, 'utf8')).replace(/^\uFEFF/, '');
      await create(config);
      await whileLocked(config, async (runner) => {
        const [table] = await runner.query(TABLES[config.dialect]);
        if (table) throw new Error(`It has tables already, such as ${table.name}. Drop it first.`);
        if (config.dialect !== 'sqlite') return loadIntoServer(config, sql);
        const database: Sqlite.Database = await runner.connect();
        database.transaction(() => database.exec(sql)).immediate();
      });
    } catch (cause) {
      if (cause instanceof SlicewireError) throw cause;
      const message = `Cannot load ${file} into ${printableUrl(config.url)}: ${(cause as Error).message}`;
      throw new SlicewireError('DATABASE_TASK_FAILED', message, { cause });
    }
    return { file };
  });
}

/** A database that several slices share has one file, whichever of them is named. */
function wholeDatabases(app: App, options: TaskOptions): Group[] {
  const chosen = select(app, options, ['folder']);
  return byDatabase(select(app, {})).filter((group) => group.some((config) => chosen.includes(config)));
}

function fileOf({ slice, gateway }: DatabaseConfig, { folder = 'db' }: StructureOptions): string {
  const words = ['structure', slice.parent && slice.name, gateway !== DEFAULT_GATEWAY && `gateway-${gateway}`, 'sql'];
  return resolve(folder, words.filter(Boolean).join('.'));
}

/** A virtual table makes its shadow tables by itself. */
async function dumpSqlite(runner: QueryRunner): Promise<string> {
  const rows: { sql: string }[] = await runner.query(
    `SELECT sql FROM sqlite_master
     WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*' AND name NOT IN (SELECT name FROM pragma_table_list WHERE type = 'shadow')
     ORDER BY instr('table index view trigger', type), name`,
  );
  return rows.map(({ sql }) => `${sql}${/--.*$/.test(sql) ? '\n' : ''};\n`).join('');
}

async function dumpHistory(runner: QueryRunner, { options, dialect }: DatabaseConfig): Promise<string> {
  const escape = (name: string): string => dataSourceOf(runner).driver.escape(name);
  const path: string[] = [
    dialect === 'postgres' && Reflect.get(options, 'schema'),
    options.migrationsTableName ?? 'migrations',
  ].filter(Boolean);
  if (!(await runner.hasTable(path.join('.')))) return '';
  const table = path.map(escape).join('.');
  const columns = `${escape('timestamp')}, name`;
  const rows: { timestamp: string; name: string }[] = await runner.query(`SELECT ${columns} FROM ${table} ORDER BY id`);
  const text = (name: string): string => `'${name.replace(dialect === 'mysql' ? /['\\]/g : /'/g, '$&$&')}'`;
  return rows
    .map((row) => `INSERT INTO ${table} (${columns}) VALUES (${row.timestamp}, ${text(row.name)});\n`)
    .join('');
}
