import type { QueryRunner } from 'typeorm';
import { dataSourceOf } from '../connection/data-source';
import { typeorm } from '../connection/peers';
import type { Level } from './level';
import type { Link } from './link';
import type { Session } from './session';

type Broadcaster = QueryRunner['broadcaster'];

/** The runner that began each transaction. */
const beginners = new WeakMap<Session, QueryRunner>();

export interface JoiningRunner extends QueryRunner {
  /** Runs `work` so that all it does joins the transaction that this runner started last. */
  enclose<T>(work: () => T): T;
  /** A runner on the same connection, for a transaction within this runner's. Several may be asked for at once. */
  nest(): JoiningRunner;
}

/**
 * Fronts a driver's query runner. Each statement goes to the transaction that this runner started, else to the
 * caller's, else to the driver's runner. The driver's schema methods are inherited, and come back through `query`.
 */
export function joiningRunner(wire: QueryRunner, link: Link, outer?: () => Level | undefined): JoiningRunner {
  const started: Level[] = [];
  const ownData = {};
  let assignedData: object | undefined;
  const runner: JoiningRunner = Object.create(wire, {
    isTransactionActive: { get: () => place()?.heir !== undefined },
    data: { get: () => assignedData ?? sharedData(), set: (data) => (assignedData = data) },
  });
  const broadcaster = new (wire.broadcaster.constructor as new (runner: QueryRunner) => Broadcaster)(runner);

  function place(): Level | undefined {
    const own = started.at(-1);
    const { current } = link;
    if (!own) return outer ? outer() : current;
    return current?.isWithin(own) ? current : own;
  }

  /** In TypeORM a transaction has one runner, so subscribers expect the same `data` from its start to its commit. */
  function sharedData(): object {
    const session = place()?.heir?.session;
    const beginner = session && beginners.get(session);
    return beginner && beginner !== runner ? beginner.data : ownData;
  }

  function latest(): Level {
    if (started.length === 0) throw new (typeorm().TransactionNotStartedError)();
    return started.at(-1)!;
  }

  const connection = (): QueryRunner => place()?.heir?.session.lend() ?? wire;
  const enclose = <T>(work: () => T): T => link.within(latest(), work);

  Object.assign(runner, {
    broadcaster,
    enclose,
    nest: () => joiningRunner(wire, link, place),
    connect: () => connection().connect(),
    stream: (...args: Parameters<QueryRunner['stream']>) =>
      link.run(place(), wire, runner, () => connection().stream(...args)),
    query: (...args: Parameters<QueryRunner['query']>) =>
      link.run(place(), wire, runner, (chosen) => chosen.query(...args)),

    async startTransaction(isolation?: string): Promise<void> {
      await broadcaster.broadcast('BeforeTransactionStart');
      const level = await link.begin(place(), wire, isolation);
      if (!level.parent) beginners.set(level.session, runner);
      started.push(level);
      await enclose(() => broadcaster.broadcast('AfterTransactionStart'));
    },

    async commitTransaction(): Promise<void> {
      await enclose(() => broadcaster.broadcast('BeforeTransactionCommit'));
      await latest().commit(link.patience);
      started.pop();
      await broadcaster.broadcast('AfterTransactionCommit');
    },

    async rollbackTransaction(): Promise<void> {
      await enclose(() => broadcaster.broadcast('BeforeTransactionRollback'));
      await latest().rollBack();
      started.pop();
      await broadcaster.broadcast('AfterTransactionRollback');
    },

    async release(): Promise<void> {
      // A transaction left open would block SQLite, or go back into the pool.
      await started.splice(0)[0]?.rollBack();
      if (link.raw.isOwnedBy(runner)) link.raw.rollBack();
      // A second release on MySQL would hand back a connection that another caller has by then.
      if (!outer && !wire.isReleased) await wire.release();
    },

    // TypeORM's own commits whatever transaction is active, which here may be the caller's.
    async [Symbol.asyncDispose](): Promise<void> {
      try {
        while (started.length > 0) await runner.commitTransaction();
      } finally {
        await runner.release();
      }
    },
  });
  // This sets runner.manager.
  dataSourceOf(wire).createEntityManager(runner);
  return runner;
}
