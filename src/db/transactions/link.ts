import type { QueryRunner } from 'typeorm';
import { CallerContext, SlicewireError } from '../../index';
import { dataSourceOf } from '../connection/data-source';
import type { Dialect } from '../connection/url';
import { Level } from './level';
import { ISOLATIONS, Session, type Isolation } from './session';
import { Turns, type Leave } from './turns';

/** A database's URL. Gateways with the same one share their transactions, or one could wait for the other for ever. */
type Identity = string | symbol;

const ambient = new CallerContext<ReadonlyMap<Identity, Level>>();
const sqliteFiles = new Map<Identity, Turns>();

/** Decides, for one database, in which transaction a piece of work runs, and when. */
export class Link {
  /** SQLite has one connection, so work outside a transaction takes turns too. A server has a pool. */
  readonly #turns: Turns | undefined;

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

  /** Runs a statement in a level, or on `wire` if there is none. */
  async run<T>(from: Level | undefined, wire: QueryRunner, statement: (wire: QueryRunner) => Promise<T>): Promise<T> {
    const [level, leave] = await this.#takeTurn(from);
    try {
      // A level's session keeps the order, so only a statement outside one needs its turn to the end.
      return level ? level.send(statement) : await statement(wire);
    } finally {
      leave();
    }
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
    return level;
  }

  async #takeTurn(from: Level | undefined): Promise<[Level | undefined, Leave]> {
    for (let level = from?.heir; level; level = level.heir) {
      level.assertNotRolledBack();
      const leave = await level.turns.take(this.patience);
      if (level.heir === level) return [level, leave];
      leave();
    }
    return [undefined, this.#turns ? await this.#turns.take(this.patience) : () => {}];
  }
}
