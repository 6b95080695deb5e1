import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { unescape } from 'node:querystring';
import { SlicewireError } from '../../index';
import type { DatabaseConfig } from '../config/config';
import { printableUrl, sqliteFile } from '../drivers/url';
import { isInMemory, withRunner } from '../migrations/with-runner';
import { dropSqlite } from './drop-sqlite';

const NO_SUCH_DATABASE: readonly unknown[] = ['3D000', 'ER_BAD_DB_ERROR'];

/** Creates the database if it is missing, and says whether it did. An existing one needs no CREATE privilege. */
export async function create(config: DatabaseConfig): Promise<boolean> {
  if (await exists(config)) return false;
  try {
    if (config.dialect === 'sqlite') {
      mkdirSync(dirname(sqliteFile(config.url)), { recursive: true });
      writeFileSync(sqliteFile(config.url), '', { flag: 'wx' });
    } else {
      const charset = config.dialect === 'mysql' ? ' CHARACTER SET utf8mb4' : '';
      await onServer(config, (name) => `CREATE DATABASE ${name}${charset}`);
    }
    return true;
  } catch (cause) {
    // Another process may have been first.
    if (await exists(config)) return false;
    throw failure('create', config, cause);
  }
}

/** Whether there was a database to drop. With `keepsFile`, a SQLite file is emptied even if it seems unused. */
export async function drop(config: DatabaseConfig, keepsFile: boolean): Promise<boolean> {
  if (isInMemory(config) || !(await exists(config))) return false;
  try {
    if (config.dialect !== 'sqlite') await onServer(config, (name) => `DROP DATABASE IF EXISTS ${name}`);
    else dropSqlite(sqliteFile(config.url), keepsFile);
    return true;
  } catch (cause) {
    throw failure('drop', config, cause);
  }
}

export function nameOf({ url }: DatabaseConfig): string {
  return unescape(new URL(url).pathname.slice(1));
}

async function exists(config: DatabaseConfig): Promise<boolean> {
  if (config.dialect === 'sqlite') return isInMemory(config) || existsSync(sqliteFile(config.url));
  try {
    return await withRunner({ ...config, entities: [] }, async () => true);
  } catch (error) {
    if (NO_SUCH_DATABASE.includes(Object((error as Error).cause).code)) return false;
    throw error;
  }
}

/** Runs a statement about this database while connected to a system database that every server has. */
function onServer(config: DatabaseConfig, statement: (quotedName: string) => string): Promise<unknown> {
  const [pathname, quote] = config.dialect === 'postgres' ? ['/postgres', '"'] : ['/information_schema', '`'];
  const url = Object.assign(new URL(config.url), { pathname }).href;
  const name = quote + nameOf(config).replaceAll(quote, quote + quote) + quote;
  return withRunner({ ...config, url, entities: [] }, (runner) => runner.query(statement(name)));
}

function failure(verb: string, { url }: DatabaseConfig, cause: unknown): SlicewireError {
  const message = `Cannot ${verb} the database ${printableUrl(url)}: ${(cause as Error).message}`;
  return new SlicewireError('DATABASE_TASK_FAILED', message, { cause });
}
