import type { QueryRunner } from 'typeorm';
import { SlicewireError } from '../../index';
import type { Dialect } from '../connection/url';
import { abandonConnection } from '../pool/pool';

export const ISOLATIONS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'] as const;

/**
 * The isolation level of a transaction.
 *
 * @example
 * await transaction(work, { isolation: 'SERIALIZABLE' });
 */
export type Isolation = (typeof ISOLATIONS)[number];

/** After these MySQL may have rolled back everything: a changed row, a lock timeout, a full lock table, a deadlock. */
const MYSQL_CONFLICTS: readonly unknown[] = [1020, 1205, 1206, 1213];
const MYSQL_IN_TRANSACTION = 1;

/** The connection of an outermost transaction. It runs one step at a time, and notices if the database gives up. */
export class Session {
  #queue: Promise<unknown> = Promise.resolve();
  #doubt: { cause?: unknown } | undefined;
  #loss: { cause: unknown } | undefined;
  /** A statement that the driver stopped waiting for. It may yet take effect, unless a rollback undoes it. */
  #timeout: { cause: unknown } | undefined;

  constructor(
    private readonly wire: QueryRunner,
    private readonly dialect: Dialect,
    readonly isolation: Isolation | undefined,
  ) {}

  inOrder<T>(step: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(step);
    this.#queue = result.catch(() => {});
    return result;
  }

  async begin(): Promise<void> {
    // A transaction that SQLite's connection is in already is not this one's to end.
    const wasClean = !(await this.wire.connect()).inTransaction;
    try {
      await this.#sendBegin();
    } catch (error) {
      if (wasClean) await abandonConnection(this.wire, this.dialect);
      throw error;
    }
  }

  /** After a failed COMMIT a server may be in no transaction, where a second try would report success. */
  async commit(): Promise<void> {
    try {
      await this.wire.query('COMMIT');
    } catch (cause) {
      if (this.dialect !== 'sqlite') this.#loss = { cause };
      throw cause;
    }
  }

  async rollBack(): Promise<void> {
    await this.wire.query('ROLLBACK').catch(() => abandonConnection(this.wire, this.dialect));
  }

  async #sendBegin(): Promise<void> {
    const { wire, dialect, isolation } = this;
    // A deferred transaction that has read cannot wait for another process's write lock: it fails at once.
    if (dialect === 'sqlite') return wire.query('BEGIN IMMEDIATE');
    const level = isolation ? ` ISOLATION LEVEL ${isolation}` : '';
    if (dialect === 'mysql' && level) await wire.query(`SET TRANSACTION${level}`);
    await wire.query(`START TRANSACTION${dialect === 'postgres' ? level : ''}`);
  }

  async send<T>(statement: (wire: QueryRunner) => Promise<T>): Promise<T> {
    const failure = this.#loss ?? this.#timeout;
    if (failure) throw aborted(failure);
    try {
      return await statement(this.wire);
    } catch (cause) {
      // TypeORM releases a runner whose connection has failed, and then reports only that it is released.
      if (this.wire.isReleased) throw disconnected(cause);
      this.#doubt ??= { cause };
      if (isTimeout(cause)) this.#timeout = { cause };
      // From here on, each statement would be committed by itself.
      if (await this.#hasRolledBack(cause)) this.#loss = { cause };
      throw cause;
    }
  }

  /** The connection, for work whose failures will not be seen here. */
  lend(): QueryRunner {
    this.#doubt ??= {};
    return this.wire;
  }

  /** After a failed statement, PostgreSQL answers COMMIT by rolling back, and reports no error. */
  async assertCommittable(): Promise<void> {
    const doubt = this.#doubt;
    if (!doubt || this.dialect !== 'postgres') return;
    await this.wire.query('SELECT 1').catch(() => Promise.reject(aborted(doubt)));
    this.#doubt = undefined;
  }

  /** Never throws: the error that led here is the one to report. */
  async undo(statements: readonly string[]): Promise<void> {
    try {
      for (const statement of statements) await this.wire.query(statement);
      this.#doubt = this.#timeout = undefined;
    } catch (cause) {
      this.#loss ??= { cause };
    }
  }

  async #hasRolledBack(error: unknown): Promise<boolean> {
    if (this.dialect === 'sqlite') return !(await this.wire.connect()).inTransaction;
    if (this.dialect !== 'mysql' || !MYSQL_CONFLICTS.includes((error as { errno?: number }).errno)) return false;
    const { serverStatus } = await this.wire.query('DO 0').catch(() => ({ serverStatus: 0 }));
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
