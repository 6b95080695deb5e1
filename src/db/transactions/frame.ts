import type { QueryRunner } from 'typeorm';
import { SlicewireError } from '../../index';
import type { TransactionConnection } from './transaction-connection';
import { Semaphore, type ReleasePermit } from '../pool/semaphore';

/**
 * A transaction, or a savepoint inside one. A savepoint holds its parent's permit until it ends, so no other work runs
 * in between, and rolling it back undoes only its own statements.
 */
export class TransactionFrame {
  readonly semaphore = new Semaphore();
  #state: 'open' | 'committed' | 'rolledBack' = 'open';
  readonly #depth: number;
  readonly #savepoint: string;

  constructor(
    readonly connection: TransactionConnection,
    readonly parent: TransactionFrame | undefined,
    private readonly releasePermit: ReleasePermit,
  ) {
    this.#depth = parent ? parent.#depth + 1 : 0;
    this.#savepoint = `SAVEPOINT slicewire_${this.#depth}`;
  }

  /** The frame in which work that began in this one runs now. Work that outlives a savepoint joins the parent. */
  get nearestUncommitted(): TransactionFrame | undefined {
    return this.#state === 'committed' ? this.parent?.nearestUncommitted : this;
  }

  isWithin(other: TransactionFrame): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }

  assertNotRolledBack(): void {
    if (!this.#isUndone()) return;
    const message = 'This work began in a transaction that has been rolled back. Await it there, or start it outside.';
    throw new SlicewireError('TRANSACTION_ENDED', message);
  }

  send<T>(statement: (driverRunner: QueryRunner) => Promise<T>): Promise<T> {
    return this.connection.inOrder(() => {
      this.assertNotRolledBack();
      return this.connection.send(statement);
    });
  }

  async begin(): Promise<void> {
    try {
      await (this.parent ? this.send((driverRunner) => driverRunner.query(this.#savepoint)) : this.connection.begin());
    } catch (error) {
      this.releasePermit();
      throw error;
    }
  }

  /** Waits for the statements and savepoints that have been asked for. If it throws, the frame is still open. */
  async commit(waitTimeout: number): Promise<void> {
    const releasePermit = await this.semaphore.acquire(waitTimeout);
    try {
      await this.send(async (driverRunner) => {
        await this.connection.assertCommittable();
        await (this.parent ? driverRunner.query(`RELEASE ${this.#savepoint}`) : this.connection.commit());
      });
      this.#end('committed')?.();
    } finally {
      releasePermit();
    }
  }

  /** Waits only for the statement in flight. Whatever else was begun in this frame is refused from now on. */
  async rollBack(): Promise<void> {
    const releasePermit = this.#end('rolledBack');
    if (!releasePermit) return;
    const undoing = this.connection.inOrder(async () => {
      if (!this.parent) await this.connection.rollBack();
      else if (!this.parent.#isUndone())
        await this.connection.undo([`ROLLBACK TO ${this.#savepoint}`, `RELEASE ${this.#savepoint}`]);
    });
    await undoing.finally(releasePermit);
  }

  #end(state: 'committed' | 'rolledBack'): ReleasePermit | undefined {
    if (this.#state !== 'open') return undefined;
    this.#state = state;
    return this.releasePermit;
  }

  #isUndone(): boolean {
    return this.#state === 'rolledBack' || (this.parent !== undefined && this.parent.#isUndone());
  }
}
