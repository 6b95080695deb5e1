import type { MigrationExecutor, QueryRunner } from 'typeorm';
import { SlicewireError } from '../../index';
import { dataSourceOf } from '../drivers/data-source';
import { typeorm } from '../drivers/peers';
import type { Dialect } from '../drivers/url';
import type { JoiningRunner } from '../transactions/runner';
import { labelOf, type Migration } from './load';

/** Applies and reverts migrations on one connection, and keeps TypeORM's table of them. It takes no lock. */
export class Migrator {
  readonly #runner: QueryRunner;
  readonly #dialect: Dialect;
  readonly #migrations: readonly Migration[];
  readonly #executor: MigrationExecutor;

  constructor(runner: QueryRunner, dialect: Dialect, migrations: readonly Migration[]) {
    this.#runner = runner;
    this.#dialect = dialect;
    this.#migrations = migrations;
    this.#executor = new (typeorm().MigrationExecutor)(dataSourceOf(runner), runner);
  }

  /** The names of the applied migrations, latest first. */
  async applied(): Promise<string[]> {
    // TypeORM 0.3 would create the table, and this must only read.
    if (!(await this.#runner.hasTable(this.#table()))) return [];
    return (await this.#executor.getExecutedMigrations()).map(({ name }) => name);
  }

  async pending(): Promise<Migration[]> {
    const applied = new Set(await this.applied());
    return this.#migrations.filter(({ name }) => !applied.has(name));
  }

  async migrate(): Promise<string[]> {
    const pending = await this.pending();
    const { schema } = dataSourceOf(this.#runner).options as { schema?: string };
    // The migrations table lives in this schema, so the schema must exist before any migration runs.
    if (schema && this.#dialect === 'postgres' && !(await this.#runner.hasSchema(schema)))
      await this.#runner.createSchema(schema);
    for (const migration of pending)
      await this.#step(migration, 'Migrating', () => this.#executor.executeMigration({ ...migration, id: undefined }));
    return pending.map(({ name }) => name);
  }

  async rollback(steps: number): Promise<string[]> {
    const names = (await this.applied()).slice(0, steps);
    for (const migration of names.map((name) => this.#reversible(name))) {
      await this.#step(migration, 'Rolling back', async () => {
        await migration.instance.down(this.#runner);
        await this.#executor.deleteMigration({ ...migration, id: undefined });
      });
    }
    return names;
  }

  #table(): string {
    const { driver, options } = dataSourceOf(this.#runner);
    const { schema, migrationsTableName } = options as { schema?: string; migrationsTableName?: string };
    return driver.buildTableName(migrationsTableName || 'migrations', schema, driver.database);
  }

  #reversible(name: string): Migration {
    const migration = this.#migrations.find((known) => known.name === name);
    if (typeof migration?.instance.down === 'function') return migration;
    const reason = migration ? `${labelOf(migration)} has no down method` : `${name} is not among the app's migrations`;
    throw new SlicewireError('INVALID_MIGRATION', `Nothing was rolled back: ${reason}.`);
  }

  async #step(migration: Migration, doing: string, work: () => Promise<unknown>): Promise<void> {
    const runner = this.#runner;
    const isAtomic = migration.instance.transaction !== false;
    // Turns SQLite's foreign keys off, so that rebuilding a table deletes no child rows. It works only outside a
    // transaction.
    await runner.beforeMigration();
    try {
      if (isAtomic) await runner.startTransaction();
      const orphans = await this.#countOrphans();
      await (isAtomic ? (runner as JoiningRunner).enclose(work) : work());
      if ((await this.#countOrphans()) > orphans) throw new Error('It leaves rows that break a foreign key');
      if (runner.isTransactionActive) await runner.commitTransaction();
    } catch (cause) {
      await Promise.allSettled([runner.rollbackTransaction()]);
      const reason = (cause as Error | undefined)?.message ?? String(cause);
      const message = `${doing} ${labelOf(migration)} failed: ${reason}\n${aftermath(isAtomic, this.#dialect)}`;
      throw new SlicewireError('MIGRATION_FAILED', message, { cause });
    } finally {
      await runner.afterMigration();
    }
  }

  /** SQLite checks nothing while its foreign keys are off. It cannot count while a key names a missing column. */
  async #countOrphans(): Promise<number> {
    if (this.#dialect !== 'sqlite') return 0;
    const rows = await this.#runner.query('SELECT count(*) AS n FROM pragma_foreign_key_check').catch(() => []);
    return Number(rows[0]?.n);
  }
}

function aftermath(isAtomic: boolean, dialect: Dialect): string {
  if (isAtomic && dialect !== 'mysql') return 'Its changes were undone, and the version is as it was.';
  const reason = isAtomic ? 'MySQL and MariaDB commit at each change of schema' : 'it has no transaction';
  return `The version is as it was, but ${reason}, so its earlier statements may have stayed. Check before you retry.`;
}
