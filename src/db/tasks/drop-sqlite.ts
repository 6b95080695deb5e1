import { rmSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { driverOf } from '../drivers/peers';

/**
 * Deletes a SQLite file, or empties it if another connection has it open. That one would otherwise go on writing to the
 * deleted file, and report success. An idle connection shows only in WAL mode, so `keepsFile` assumes that there is one.
 */
export function dropSqlite(file: string, keepsFile: boolean): void {
  const state = probe(file);
  if (state === 'open' || (keepsFile && state === 'unused')) return empty(file);
  for (const end of ['', '-wal', '-shm', '-lock']) rmSync(file + end, { force: true });
}

function probe(file: string): 'open' | 'unused' | 'unreadable' {
  let database: Sqlite.Database | undefined;
  try {
    database = open(file, { timeout: 0 });
    database.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; SELECT count(*) FROM sqlite_master; COMMIT');
    return 'unused';
  } catch (error) {
    return (error as { code?: string }).code?.startsWith('SQLITE_BUSY') ? 'open' : 'unreadable';
  } finally {
    database?.close();
  }
}

/** Clears the catalogue, because DROP TABLE would need the extension of each virtual table. VACUUM frees the pages. */
function empty(file: string): void {
  const database = open(file);
  try {
    database.unsafeMode(true).exec('PRAGMA writable_schema = ON; BEGIN IMMEDIATE');
    // Other connections read the catalogue again when its version changes.
    const version = database.pragma('schema_version', { simple: true }) as number;
    database.exec(`DELETE FROM sqlite_master; PRAGMA schema_version = ${version + 1}; PRAGMA user_version = 0; COMMIT`);
    database.exec('PRAGMA writable_schema = RESET; VACUUM');
  } finally {
    database.close();
  }
}

function open(file: string, options?: Sqlite.Options): Sqlite.Database {
  return new (driverOf('sqlite') as typeof Sqlite)(file, options);
}
