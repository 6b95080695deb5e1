import type { DataSource, EntityManager } from 'typeorm';
import { typeorm } from '../connection/peers';
import type { Link } from './link';
import { joiningRunner } from './runner';
import { transact } from './transact';

type Work = (manager: EntityManager) => Promise<unknown>;

/** The methods for which TypeORM starts a transaction by itself. */
const PERSISTING = ['save', 'remove', 'softRemove', 'recover'] as const;

/** Makes all work through a data source join its caller's transaction. TypeORM runs every statement on a query runner. */
export function joinTransactions(dataSource: DataSource, link: Link): void {
  const createManager = dataSource.createEntityManager.bind(dataSource);
  dataSource.createEntityManager = (runner) => Object.assign(createManager(runner), { transaction });
  dataSource.createQueryRunner = (mode = 'master') => {
    const wire = dataSource.driver.createQueryRunner(mode);
    // Subscribers to queries are handed the driver's runner and its manager.
    Object.assign(wire, { manager: dataSource.manager });
    return joiningRunner(wire, link);
  };

  if (link.dialect === 'sqlite') watchSqlite(dataSource, link);

  const { manager } = dataSource;
  Object.assign(manager, { transaction });
  // At MariaDB's own level, the second of two saves of one row would fail, because each reads it first.
  const isolation = dataSource.options.isolationLevel ?? (link.dialect === 'mysql' ? 'READ COMMITTED' : undefined);
  for (const name of PERSISTING) {
    const persist = manager[name] as (...args: unknown[]) => Promise<unknown>;
    // TypeORM's own transaction would not be the caller's, so a listener that used a relation would wait for it.
    const enclosed = (...args: unknown[]): Promise<unknown> =>
      link.current?.heir || declinesTransaction(args)
        ? persist.apply(manager, args)
        : transact(manager, isolation, (inner) => persist.apply(inner, args));
    Object.assign(manager, { [name]: enclosed });
  }
}

function watchSqlite(dataSource: DataSource, link: Link): void {
  const { driver } = dataSource;
  const disconnect = driver.disconnect.bind(driver);
  driver.disconnect = () => link.close().finally(disconnect);

  // With one connection, BEGIN and COMMIT may be sent by separate calls, so the first is not rolled back at its end.
  const query = dataSource.query.bind(dataSource);
  dataSource.query = async (sql, parameters, given) => {
    if (given) return query(sql, parameters, given);
    const runner = dataSource.createQueryRunner();
    try {
      const result = await query(sql, parameters, runner);
      if (link.raw.isOwnedBy(runner)) link.raw.share();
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
