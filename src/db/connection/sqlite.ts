import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { DataSource, DataSourceOptions } from 'typeorm';
import type { DatabaseConfig } from '../config/config';
import { keepIntegersExact } from './sqlite-integers';
import { sqliteFile } from '../drivers/url';

type SqliteOptions = Extract<DataSourceOptions, { type: 'better-sqlite3' }>;

const WAL_ATTEMPTS = 5;

export function sqliteOptions({ url, env, options }: DatabaseConfig): SqliteOptions {
  const { enableWAL = true, prepareDatabase, ...rest } = options as Partial<SqliteOptions>;
  return {
    ...rest,
    type: 'better-sqlite3',
    database: sqliteFile(url),
    async prepareDatabase(database: Sqlite.Database): Promise<void> {
      try {
        // By default, WAL mode may lose the last commits in a power cut.
        if (env !== 'test') database.pragma('synchronous = FULL');
        await prepareDatabase?.(database);
        if (enableWAL && !rest.readonly) await useWal(database);
        keepIntegersExact(database);
      } catch (error) {
        database.close();
        throw error;
      }
    },
  };
}

/** Older versions of TypeORM 0.3 do not wait for `prepareDatabase`, and leave its failure as an unhandled rejection. */
export function awaitPreparation({ driver, options }: DataSource): void {
  const { prepareDatabase } = options as SqliteOptions;
  const connect = driver.connect.bind(driver);
  let preparation: unknown;
  Object.assign(options, {
    prepareDatabase: (database: Sqlite.Database) => (preparation = prepareDatabase!(database)),
  });
  driver.connect = () => connect().finally(() => preparation);
}

/** When two processes switch a new file at once, SQLite refuses one of them without waiting. */
async function useWal(database: Sqlite.Database): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return void database.pragma('journal_mode = WAL');
    } catch (error) {
      if (attempt === WAL_ATTEMPTS || !(error as { code?: string }).code?.startsWith('SQLITE_BUSY')) throw error;
      await sleep(attempt * 25);
    }
  }
}
