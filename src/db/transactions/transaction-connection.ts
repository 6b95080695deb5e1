import type { QueryRunner } from 'typeorm';
import { SlicewireError } from '../../index';
import type { Dialect } from '../drivers/url';
import { abandonConnection } from '../pool/pool';
import type { Isolation } from './isolation';

/** After these MySQL may have rolled back everything: a changed row, a lock timeout, a full lock table, a deadlock. */
const MYSQL_CONFLICTS: readonly unknown[] = [1020, 1205, 1206, 1213];
const MYSQL_IN_TRANSACTION = 1;

/** The connection of an outermost transaction. It runs one statement at a time, and notices if the database aborts. */
export class TransactionConnection {
  #queue: Promise<unknown> = Promise.resolve();
  /** Set if a statement may have failed, after which PostgreSQL would refuse to commit. */
  #possibleFailure: { cause?: unknown } | undefined;
  /** Set once the database has rolled the transaction back by itself. */
  #abortCause: { cause: unknown } | undefined;
  /** A statement that the driver stopped waiting for. It may yet take effect, unless a rollback undoes it. */
  #timeout: { cause: unknown } | undefined;

  constructor(
    private readonly driverRunner: QueryRunner,
    private readonly dialect: Dialect,
    readonly isolation: Isolation | undefined,
  ) {}

  inOrder<T>(step: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(step);
    this.#queue = result.catch(() => {});
    return result;
  }

  async begin(): Promise<void> {
    // If SQLite's connection is already in another transaction, a failure here must not roll that one back.
    const wasClean = !(await this.driverRunner.connect()).inTransaction;
    try {
      await this.#sendBegin();
    } catch (error) {
      if (wasClean) await abandonConnection(this.driverRunner, this.dialect);
      throw error;
    }
  }

  /** After a failed COMMIT a server may be in no transaction, where a second try would report success. */
  async commit(): Promise<void> {
    try {
      await this.driverRunner.query('COMMIT');
    } catch (cause) {
      if (this.dialect !== 'sqlite') this.#abortCause = { cause };
      throw cause;
    }
  }

  async rollBack(): Promise<void> {
    await this.driverRunner.query('ROLLBACK').catch(() => abandonConnection(this.driverRunner, this.dialect));
  }

  async #sendBegin(): Promise<void> {
    const { driverRunner, dialect, isolation } = this;
    // A deferred transaction that has read cannot wait for another process's write lock: it fails at once.
    if (dialect === 'sqlite') return driverRunner.query('BEGIN IMMEDIATE');
    const clause = isolation ? ` ISOLATION LEVEL ${isolation}` : '';
    if (dialect === 'mysql' && clause) await driverRunner.query(`SET TRANSACTION${clause}`);
    await driverRunner.query(`START TRANSACTION${dialect === 'postgres' ? clause : ''}`);
  }

  async send<T>(statement: (driverRunner: QueryRunner) => Promise<T>): Promise<T> {
    const failure = this.#abortCause ?? this.#timeout;
    if (failure) throw aborted(failure);
    try {
      return await statement(this.driverRunner);
    } catch (cause) {
      // TypeORM releases a runner whose connection has failed, and then reports only that it is released.
      if (this.driverRunner.isReleased) throw disconnected(cause);
      this.#possibleFailure ??= { cause };
      if (isTimeout(cause)) this.#timeout = { cause };
      // If the database has rolled back, refuse further statements, because each would be committed by itself.
      if (await this.#hasRolledBack(cause)) this.#abortCause = { cause };
      throw cause;
    }
  }

  /** Gives direct access to the connection. Failures there are not seen here, so the commit checks for them first. */
  lend(): QueryRunner {
    this.#possibleFailure ??= {};
    return this.driverRunner;
  }

  /** After a failed statement, PostgreSQL answers COMMIT by rolling back, and reports no error. */
  async assertCommittable(): Promise<void> {
    const possibleFailure = this.#possibleFailure;
    if (!possibleFailure || this.dialect !== 'postgres') return;
    await this.driverRunner.query('SELECT 1').catch(() => Promise.reject(aborted(possibleFailure)));
    this.#possibleFailure = undefined;
  }

  /** Never throws: the error that led here is the one to report. */
  async undo(statements: readonly string[]): Promise<void> {
    try {
      for (const statement of statements) await this.driverRunner.query(statement);
      this.#possibleFailure = this.#timeout = undefined;
    } catch (cause) {
      this.#abortCause ??= { cause };
    }
  }

  async #hasRolledBack(error: unknown): Promise<boolean> {
    if (this.dialect === 'sqlite') return !(await this.driverRunner.connect()).inTransaction;
    if (this.dialect !== 'mysql' || !MYSQL_CONFLICTS.includes((error as { errno?: number }).errno)) return false;
    const { serverStatus } = await this.driverRunner.query('DO 0').catch(() => ({ serverStatus: 0 }));
    return (serverStatus & MYSQL_IN_TRANSACTION) === 0;
  }
}

function isTimeout(error: unknown): boolean {
  const { code, message } = Object(error) as { code?: string; message?: string };
  return code === 'PROTOCOL_SEQUENCE_TIMEOUT' || message === 'Query read timeout';
}

function disconnected(cause: unknown): SlicewireError {
  return new SlicewireError('DATABASE_UNAVAILABLE', 'The transaction lost its connection to the database.', { cause });
}

function aborted(options: { cause?: unknown }): SlicewireError {
  const message =
    'The database gave up this transaction when a statement failed, so none of it is stored. ' +
    'Let that error end the transaction, or run the statement in a nested one.';
  return new SlicewireError('TRANSACTION_ABORTED', message, options);
}
