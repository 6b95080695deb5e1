import type { QueryRunner } from 'typeorm';
import { CallerContext, SlicewireError } from '../../index';
import { dataSourceOf } from '../drivers/data-source';
import type { Dialect } from '../drivers/url';
import { ISOLATIONS, type Isolation } from './isolation';
import { TransactionFrame } from './frame';
import { RawTransaction } from './raw-transaction';
import { TransactionConnection } from './transaction-connection';
import { Semaphore, closedWhileWaiting, type ReleasePermit } from '../pool/semaphore';

/** A database's URL. Gateways with the same URL share their transactions, because they could otherwise deadlock. */
type Identity = string | symbol;

type Statement<T> = (driverRunner: QueryRunner) => Promise<T>;

const framesInContext = new CallerContext<ReadonlyMap<Identity, TransactionFrame>>();
const sqliteFiles = new Map<Identity, Semaphore>();

/** Decides, for one database, in which transaction a piece of work runs, and when. */
export class TransactionCoordinator {
  /** Only for SQLite, where work outside a transaction must also wait for the one connection. A server has a pool. */
  readonly #semaphore: Semaphore | undefined;
  #sqliteTransaction: TransactionFrame | undefined;
  #timesClosed = 0;
  readonly raw = new RawTransaction();

  constructor(
    private readonly identity: Identity,
    readonly dialect: Dialect,
    readonly waitTimeout: number,
  ) {
    if (dialect !== 'sqlite') return;
    this.#semaphore = sqliteFiles.get(identity) ?? new Semaphore();
    if (typeof identity === 'string') sqliteFiles.set(identity, this.#semaphore);
  }

  /** The frame in which the calling code began. It may have ended since. */
  get current(): TransactionFrame | undefined {
    return framesInContext.get()?.get(this.identity);
  }

  within<T>(frame: TransactionFrame, work: () => T): T {
    return framesInContext.run(new Map(framesInContext.get()).set(this.identity, frame), work);
  }

  /**
   * Runs a statement for the query runner `owner`: in the frame `from`, or outside any transaction if there is none.
   */
  async run<T>(
    from: TransactionFrame | undefined,
    driverRunner: QueryRunner,
    owner: object,
    statement: Statement<T>,
  ): Promise<T> {
    if (this.raw.isOwnedBy(owner)) return statement(driverRunner).finally(() => this.raw.releaseIfEnded());
    const [frame, releasePermit] = await this.#acquire(from);
    if (!frame)
      return this.dialect === 'sqlite'
        ? this.#runOnSqlite(driverRunner, owner, statement, releasePermit)
        : statement(driverRunner);
    try {
      // The transaction's connection queues its statements, so the permit can be released before this one has run.
      return frame.send(statement);
    } finally {
      releasePermit();
    }
  }

  /** Rolls back what is open on SQLite, to free the permit that every later app on the same file needs. */
  async close(): Promise<void> {
    this.#timesClosed++;
    this.raw.rollBack();
    await this.#sqliteTransaction?.rollBack();
  }

  /** Begins a savepoint in a frame, or a transaction on `driverRunner` if there is none. */
  async begin(
    from: TransactionFrame | undefined,
    driverRunner: QueryRunner,
    isolation: string | undefined,
  ): Promise<TransactionFrame> {
    const wanted = isolation ?? dataSourceOf(driverRunner).options.isolationLevel;
    if (wanted !== undefined && !ISOLATIONS.includes(wanted as Isolation))
      throw new SlicewireError('INVALID', `The isolation is '${wanted}'. Use one of ${ISOLATIONS.join(', ')}.`);
    const [parent, releasePermit] = await this.#acquire(from);
    if (parent && isolation !== undefined && isolation !== parent.connection.isolation) {
      releasePermit();
      throw new SlicewireError('INVALID', `A nested transaction cannot be ${isolation} unless the outermost one is.`);
    }
    const frame = new TransactionFrame(
      parent?.connection ?? new TransactionConnection(driverRunner, this.dialect, wanted as Isolation),
      parent,
      releasePermit,
    );
    await frame.begin();
    if (!parent && this.dialect === 'sqlite') this.#sqliteTransaction = frame;
    return frame;
  }

  async #runOnSqlite<T>(
    driverRunner: QueryRunner,
    owner: object,
    statement: Statement<T>,
    releasePermit: ReleasePermit,
  ): Promise<T> {
    const database = await driverRunner.connect();
    const wasInTransaction = database.inTransaction;
    try {
      return await statement(driverRunner);
    } finally {
      if (database.inTransaction && !wasInTransaction) this.raw.keep(owner, database, releasePermit);
      else releasePermit();
    }
  }

  async #acquire(from: TransactionFrame | undefined): Promise<[TransactionFrame | undefined, ReleasePermit]> {
    for (let frame = from?.nearestUncommitted; frame; frame = frame.nearestUncommitted) {
      frame.assertNotRolledBack();
      const releasePermit = await frame.semaphore.acquire(this.waitTimeout);
      if (frame.nearestUncommitted === frame) return [frame, releasePermit];
      releasePermit();
    }
    return [undefined, this.#semaphore ? await this.#acquireSqlite(this.#semaphore) : () => {}];
  }

  /** Refuses work if the database closed while it waited. Such work could be stored in part and still fail. */
  async #acquireSqlite(semaphore: Semaphore): Promise<ReleasePermit> {
    const timesClosed = this.#timesClosed;
    const releasePermit = await semaphore.acquire(this.waitTimeout);
    if (timesClosed === this.#timesClosed) return releasePermit;
    releasePermit();
    throw closedWhileWaiting();
  }
}
