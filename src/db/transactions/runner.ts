import type { QueryRunner } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { typeorm } from '../drivers/peers';
import type { TransactionFrame } from './frame';
import type { TransactionCoordinator } from './coordinator';
import type { TransactionConnection } from './transaction-connection';

type Broadcaster = QueryRunner['broadcaster'];

/** The runner that began each transaction. */
const startingRunners = new WeakMap<TransactionConnection, QueryRunner>();

export interface JoiningRunner extends QueryRunner {
  /** Runs `work` so that all it does joins the transaction that this runner started last. */
  enclose<T>(work: () => T): T;
  /** A runner on the same connection, for a transaction within this runner's. Several may be asked for at once. */
  nest(): JoiningRunner;
}

/**
 * Wraps a driver's query runner. A statement runs in the transaction that this runner started, or else in the caller's,
 * or else in none. The driver's schema methods are inherited, and send their SQL through this `query`.
 */
export function joiningRunner(
  driverRunner: QueryRunner,
  coordinator: TransactionCoordinator,
  outer?: () => TransactionFrame | undefined,
): JoiningRunner {
  const started: TransactionFrame[] = [];
  const ownData = {};
  let assignedData: object | undefined;
  const runner: JoiningRunner = Object.create(driverRunner, {
    isTransactionActive: { get: () => currentFrame()?.nearestUncommitted !== undefined },
    data: { get: () => assignedData ?? sharedData(), set: (data) => (assignedData = data) },
  });
  const broadcaster = new (driverRunner.broadcaster.constructor as new (runner: QueryRunner) => Broadcaster)(runner);

  function currentFrame(): TransactionFrame | undefined {
    const own = started.at(-1);
    const { current } = coordinator;
    if (!own) return outer ? outer() : current;
    return current?.isWithin(own) ? current : own;
  }

  /** In TypeORM a transaction has one runner, so subscribers expect the same `data` from its start to its commit. */
  function sharedData(): object {
    const connection = currentFrame()?.nearestUncommitted?.connection;
    const startingRunner = connection && startingRunners.get(connection);
    return startingRunner && startingRunner !== runner ? startingRunner.data : ownData;
  }

  function latest(): TransactionFrame {
    if (started.length === 0) throw new (typeorm().TransactionNotStartedError)();
    return started.at(-1)!;
  }

  const activeRunner = (): QueryRunner => currentFrame()?.nearestUncommitted?.connection.lend() ?? driverRunner;
  const enclose = <T>(work: () => T): T => coordinator.within(latest(), work);

  Object.assign(runner, {
    broadcaster,
    enclose,
    nest: () => joiningRunner(driverRunner, coordinator, currentFrame),
    connect: () => activeRunner().connect(),
    stream: (...args: Parameters<QueryRunner['stream']>) =>
      coordinator.run(currentFrame(), driverRunner, runner, () => activeRunner().stream(...args)),
    query: (...args: Parameters<QueryRunner['query']>) =>
      coordinator.run(currentFrame(), driverRunner, runner, (chosen) => chosen.query(...args)),

    async startTransaction(isolation?: string): Promise<void> {
      await broadcaster.broadcast('BeforeTransactionStart');
      const frame = await coordinator.begin(currentFrame(), driverRunner, isolation);
      if (!frame.parent) startingRunners.set(frame.connection, runner);
      started.push(frame);
      await enclose(() => broadcaster.broadcast('AfterTransactionStart'));
    },

    async commitTransaction(): Promise<void> {
      await enclose(() => broadcaster.broadcast('BeforeTransactionCommit'));
      await latest().commit(coordinator.waitTimeout);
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
      if (coordinator.raw.isOwnedBy(runner)) coordinator.raw.rollBack();
      // A second release on MySQL would hand back a connection that another caller has by then.
      if (!outer && !driverRunner.isReleased) await driverRunner.release();
    },

    // TypeORM's own version commits whatever transaction is active, which here may be the caller's.
    async [Symbol.asyncDispose](): Promise<void> {
      try {
        while (started.length > 0) await runner.commitTransaction();
      } finally {
        await runner.release();
      }
    },
  });
  // This sets runner.manager.
  dataSourceOf(driverRunner).createEntityManager(runner);
  return runner;
}
