import type { DataSource, QueryRunner } from 'typeorm';
import type { Dialect } from '../drivers/url';
import { closedWhileWaiting } from './semaphore';
import { guardMysqlPool } from './mysql';
import { guardPostgresPool } from './postgres';
import { PoolQueue } from './queue';

/** Makes a server's pool keep to `waitTimeout`, and close any connection that is not known to be clean. */
export function guardPool({ driver }: DataSource, dialect: 'postgres' | 'mysql', waitTimeout: number): void {
  const [connect, disconnect] = [driver.connect.bind(driver), driver.disconnect.bind(driver)];
  let queue: PoolQueue | undefined;
  const createQueue = (size: number): PoolQueue => (queue = new PoolQueue(size, waitTimeout));

  driver.connect = async () => {
    await connect();
    if (dialect === 'postgres') guardPostgresPool(Reflect.get(driver, 'master'), createQueue);
    else guardMysqlPool(Reflect.get(driver, 'pool'), createQueue);
  };
  driver.disconnect = () => {
    // TypeORM hands back the connections that are in use, and whoever waits would be given one.
    queue?.close(closedWhileWaiting());
    return disconnect();
  };
}

/** Ends whatever transaction a runner's connection may be in. A server's is closed, and SQLite's one is rolled back. */
export async function abandonConnection(driverRunner: QueryRunner, dialect: Dialect): Promise<void> {
  if (driverRunner.isReleased) return;
  const connection = await driverRunner.connect().catch(() => undefined);
  if (dialect === 'sqlite') {
    if (connection?.inTransaction) connection.exec('ROLLBACK');
    return;
  }
  if (dialect === 'postgres') connection?.release(true);
  else connection?.destroy();
  await driverRunner.release();
}
