import type { QueryRunner } from 'typeorm';
import { CallerContext, SlicewireError } from '../../index';
import { dataSourceOf } from '../connection/data-source';
import type { Dialect } from '../connection/url';
import { Level } from './level';
import { RawTransaction } from './raw-transaction';
import { ISOLATIONS, Session, type Isolation } from './session';
import { Turns, closedWhileWaiting, type Leave } from './turns';

/** A database's URL. Gateways with the same one share their transactions, or one could wait for the other for ever. */
type Identity = string | symbol;

type Statement<T> = (wire: QueryRunner) => Promise<T>;

const ambient = new CallerContext<ReadonlyMap<Identity, Level>>();
const sqliteFiles = new Map<Identity, Turns>();

/** Decides, for one database, in which transaction a piece of work runs, and when. */
export class Link {
  /** SQLite has one connection, so work outside a transaction takes turns too. A server has a pool. */
  readonly #turns: Turns | undefined;
  #sqliteTransaction: Level | undefined;
  #timesClosed = 0;
  readonly raw = new RawTransaction();

  constructor(
    private readonly identity: Identity,
    readonly dialect: Dialect,
    readonly patience: number,
  ) {
    if (dialect !== 'sqlite') return;
    this.#turns = sqliteFiles.get(identity) ?? new Turns();
    if (typeof identity === 'string') sqliteFiles.set(identity, this.#turns);
  }

  /** The level in which the calling code began. It may have ended since. */
  get current(): Level | undefined {
    return ambient.get()?.get(this.identity);
  }

  within<T>(level: Level, work: () => T): T {
    return ambient.run(new Map(ambient.get()).set(this.identity, level), work);
  }

  /** Runs a statement of the runner `owner` in a level, or on `wire` if there is none. */
  async run<T>(from: Level | undefined, wire: QueryRunner, owner: object, statement: Statement<T>): Promise<T> {
    if (this.raw.isOwnedBy(owner)) return statement(wire).finally(() => this.raw.leaveIfEnded());
    const [level, leave] = await this.#takeTurn(from);
    if (!level) return this.dialect === 'sqlite' ? this.#runOnSqlite(wire, owner, statement, leave) : statement(wire);
    try {
      // A level's session keeps the order, so only a statement outside one needs its turn to the end.
      return level.send(statement);
    } finally {
      leave();
    }
  }

  /** Rolls back what is open on SQLite. Its turn is shared with every later app that opens the same file. */
  async close(): Promise<void> {
    this.#timesClosed++;
    this.raw.rollBack();
    await this.#sqliteTransaction?.rollBack();
  }

  /** Begins a savepoint in a level, or a transaction on `wire` if there is none. */
  async begin(from: Level | undefined, wire: QueryRunner, isolation: string | undefined): Promise<Level> {
    const wanted = isolation ?? dataSourceOf(wire).options.isolationLevel;
    if (wanted !== undefined && !ISOLATIONS.includes(wanted as Isolation))
      throw new SlicewireError('INVALID', `The isolation is '${wanted}'. Use one of ${ISOLATIONS.join(', ')}.`);
    const [parent, leave] = await this.#takeTurn(from);
    if (parent && isolation !== undefined && isolation !== parent.session.isolation) {
      leave();
      throw new SlicewireError('INVALID', `A nested transaction cannot be ${isolation} unless the outermost one is.`);
    }
    const level = new Level(parent?.session ?? new Session(wire, this.dialect, wanted as Isolation), parent, leave);
    await level.begin();
    if (!parent && this.dialect === 'sqlite') this.#sqliteTransaction = level;
    return level;
  }

  async #runOnSqlite<T>(wire: QueryRunner, owner: object, statement: Statement<T>, leave: Leave): Promise<T> {
    const database = await wire.connect();
    const wasInTransaction = database.inTransaction;
    try {
      return await statement(wire);
    } finally {
      if (database.inTransaction && !wasInTransaction) this.raw.keep(owner, database, leave);
      else leave();
    }
  }

  async #takeTurn(from: Level | undefined): Promise<[Level | undefined, Leave]> {
    for (let level = from?.heir; level; level = level.heir) {
      level.assertNotRolledBack();
      const leave = await level.turns.take(this.patience);
      if (level.heir === level) return [level, leave];
      leave();
    }
    return [undefined, this.#turns ? await this.#takeSqliteTurn(this.#turns) : () => {}];
  }

  /** Work that gets its turn as the database closes could be stored in part, and fail all the same. */
  async #takeSqliteTurn(turns: Turns): Promise<Leave> {
    const timesClosed = this.#timesClosed;
    const leave = await turns.take(this.patience);
    if (timesClosed === this.#timesClosed) return leave;
    leave();
    throw closedWhileWaiting();
  }
}
