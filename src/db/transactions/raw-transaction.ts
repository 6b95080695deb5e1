import type Sqlite from 'better-sqlite3';
import { ROLLED_BACK, warnOfOpenTransaction } from '../pool/left-open';
import type { ReleasePermit } from '../pool/semaphore';

interface OpenTransaction {
  readonly owner: object;
  readonly database: Sqlite.Database;
  readonly releasePermit: ReleasePermit;
}

/**
 * Tracks a transaction that a query runner has begun on SQLite with raw SQL, such as BEGIN. The runner keeps its permit
 * for the one connection until the transaction ends. Otherwise its rollback would undo other callers' writes.
 */
export class RawTransaction {
  #open: OpenTransaction | undefined;

  isOwnedBy(owner: object): boolean {
    return this.#open?.owner === owner;
  }

  keep(owner: object, database: Sqlite.Database, releasePermit: ReleasePermit): void {
    this.#open = { owner, database, releasePermit };
  }

  /** Releases the permit if the owner's last statement has ended the transaction. */
  releaseIfEnded(): void {
    if (!this.#open || this.#open.database.inTransaction) return;
    this.#open.releasePermit();
    this.#open = undefined;
  }

  rollBack(): void {
    if (this.#open?.database.inTransaction) {
      this.#open.database.exec('ROLLBACK');
      warnOfOpenTransaction(ROLLED_BACK);
    }
    this.releaseIfEnded();
  }

  /** Opens the transaction to every caller. After `dataSource.query('BEGIN')` there is no runner left to own it. */
  share(): void {
    warnOfOpenTransaction('Until it ends, the work of every other caller is part of it.');
    this.#open?.releasePermit();
    this.#open = undefined;
  }
}
