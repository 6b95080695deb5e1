import type Sqlite from 'better-sqlite3';
import { ROLLED_BACK, warnOfOpenTransaction } from '../pool/left-open';
import type { Leave } from './turns';

interface Open {
  readonly owner: object;
  readonly database: Sqlite.Database;
  readonly leave: Leave;
}

/**
 * The transaction, if any, that a query runner has begun on SQLite with SQL such as BEGIN. The runner keeps its turn on
 * the one connection, as it would keep a server's. Otherwise the writes of other callers would be undone with its own.
 */
export class RawTransaction {
  #open: Open | undefined;

  isOwnedBy(owner: object): boolean {
    return this.#open?.owner === owner;
  }

  keep(owner: object, database: Sqlite.Database, leave: Leave): void {
    this.#open = { owner, database, leave };
  }

  /** Gives up the turn if the owner's last statement has ended the transaction. */
  leaveIfEnded(): void {
    if (!this.#open || this.#open.database.inTransaction) return;
    this.#open.leave();
    this.#open = undefined;
  }

  rollBack(): void {
    if (this.#open?.database.inTransaction) {
      this.#open.database.exec('ROLLBACK');
      warnOfOpenTransaction(ROLLED_BACK);
    }
    this.leaveIfEnded();
  }

  /** `dataSource.query('BEGIN')` has no runner to go on with, so its transaction is that of whoever comes next. */
  share(): void {
    warnOfOpenTransaction('Until it ends, the work of every other caller is part of it.');
    this.#open?.leave();
    this.#open = undefined;
  }
}
