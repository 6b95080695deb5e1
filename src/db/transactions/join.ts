import type { DataSource, EntityManager } from 'typeorm';
import { typeorm } from '../drivers/peers';
import type { TransactionCoordinator } from './coordinator';
import { joiningRunner } from './runner';
import { transact } from './transact';

type Work = (manager: EntityManager) => Promise<unknown>;

/** The methods for which TypeORM starts a transaction by itself. */
const PERSISTING = ['save', 'remove', 'softRemove', 'recover'] as const;

/** Makes all work through a data source join its caller's transaction. TypeORM runs every statement on a query runner. */
export function joinTransactions(dataSource: DataSource, coordinator: TransactionCoordinator): void {
  const createManager = dataSource.createEntityManager.bind(dataSource);
  dataSource.createEntityManager = (runner) => Object.assign(createManager(runner), { transaction });
  dataSource.createQueryRunner = (mode = 'master') => {
    const driverRunner = dataSource.driver.createQueryRunner(mode);
    // Subscribers to queries are handed the driver's runner and its manager.
    Object.assign(driverRunner, { manager: dataSource.manager });
    return joiningRunner(driverRunner, coordinator);
  };

  if (coordinator.dialect === 'sqlite') watchSqlite(dataSource, coordinator);

  const { manager } = dataSource;
  Object.assign(manager, { transaction });
  // At MariaDB's default isolation, the second of two saves of one row would fail, because each reads it first.
  const isolation =
    dataSource.options.isolationLevel ?? (coordinator.dialect === 'mysql' ? 'READ COMMITTED' : undefined);
  for (const name of PERSISTING) {
    const persist = manager[name] as (...args: unknown[]) => Promise<unknown>;
    // A transaction that TypeORM starts is not in the async context, so a listener's queries would wait for it to end.
    const enclosed = (...args: unknown[]): Promise<unknown> =>
      coordinator.current?.nearestUncommitted || declinesTransaction(args)
        ? persist.apply(manager, args)
        : transact(manager, isolation, (inner) => persist.apply(inner, args));
    Object.assign(manager, { [name]: enclosed });
  }
}

function watchSqlite(dataSource: DataSource, coordinator: TransactionCoordinator): void {
  const { driver } = dataSource;
  const disconnect = driver.disconnect.bind(driver);
  driver.disconnect = () => coordinator.close().finally(disconnect);

  // On SQLite's one connection, BEGIN and COMMIT may come in separate calls, so BEGIN must outlive its runner.
  const query = dataSource.query.bind(dataSource);
  dataSource.query = async (sql, parameters, given) => {
    if (given) return query(sql, parameters, given);
    const runner = dataSource.createQueryRunner();
    try {
      const result = await query(sql, parameters, runner);
      if (coordinator.raw.isOwnedBy(runner)) coordinator.raw.share();
      return result;
    } finally {
      await runner.release();
    }
  };
}

function transaction(this: EntityManager, first: string | Work, second?: Work): Promise<unknown> {
  return typeof first === 'function' ? transact(this, undefined, first) : transact(this, first, second!);
}

/** The arguments are `(target, entity, options)` or `(entity, options)`. */
function declinesTransaction([first, second, third]: readonly unknown[]): boolean {
  const hasTarget = typeof first !== 'object' || first instanceof typeorm().EntitySchema;
  return Object(hasTarget ? third : second).transaction === false;
}
