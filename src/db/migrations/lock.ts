import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { QueryRunner } from 'typeorm';
import type { DatabaseConfig } from '../config/config';
import { driverOf } from '../drivers/peers';
import { IN_MEMORY, sqliteFile } from '../drivers/url';
import { withRunner } from './with-runner';

interface Lock {
  tryToTake(): Promise<boolean> | boolean;
  release(): unknown;
}

const RETRY_MS = 50;
/** Any number will do, if it never changes. PostgreSQL keeps advisory locks for each database. */
const POSTGRES_KEY = 7_361_902_548;
/** MySQL keeps locks for the whole server, under names of up to 64 characters. */
const MYSQL_NAME = "CONCAT('slicewire_', LEFT(SHA2(DATABASE(), 256), 40))";

/** Runs work while no other process does so for this database. Each lock ends with its process, so none goes stale. */
export async function whileLocked<T>(config: DatabaseConfig, work: (runner: QueryRunner) => Promise<T>): Promise<T> {
  // Lock SQLite before connecting, because two processes that switch a new file to WAL mode at once may fail.
  if (config.dialect === 'sqlite') return holding(fileLock(sqliteFile(config.url)), () => withRunner(config, work));
  const lockOn = config.dialect === 'postgres' ? postgresLock : mysqlLock;
  return withRunner(config, (runner) => holding(lockOn(runner), () => work(runner)));
}

async function holding<T>(lock: Lock, work: () => Promise<T>): Promise<T> {
  try {
    // A blocked query would deadlock with PostgreSQL's CREATE INDEX CONCURRENTLY, so this polls.
    while (!(await lock.tryToTake())) await sleep(RETRY_MS);
    return await work();
  } finally {
    // Releasing fails only if the connection is lost, which releases the lock anyway.
    await Promise.allSettled([lock.release()]);
  }
}

function postgresLock(runner: QueryRunner): Lock {
  return {
    tryToTake: async () => (await runner.query(`SELECT pg_try_advisory_lock(${POSTGRES_KEY}) AS taken`))[0].taken,
    release: () => runner.query(`SELECT pg_advisory_unlock(${POSTGRES_KEY})`),
  };
}

function mysqlLock(runner: QueryRunner): Lock {
  return {
    tryToTake: async () => Number((await runner.query(`SELECT GET_LOCK(${MYSQL_NAME}, 0) AS taken`))[0].taken) === 1,
    release: () => runner.query(`SELECT RELEASE_LOCK(${MYSQL_NAME})`),
  };
}

/** The lock must outlast each migration's transaction, so it is a transaction on an empty database beside the real one. */
function fileLock(file: string): Lock {
  const Database = driverOf('sqlite') as typeof Sqlite;
  mkdirSync(dirname(file), { recursive: true });
  const database = new Database(file === IN_MEMORY ? file : `${file}-lock`, { timeout: 0 });
  return {
    tryToTake() {
      try {
        database.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
        return true;
      } catch (error) {
        if ((error as { code?: string }).code === 'SQLITE_BUSY') return false;
        throw error;
      }
    },
    release: () => database.close(),
  };
}
