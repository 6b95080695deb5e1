import type { QueryRunner } from 'typeorm';
import type { DatabaseConfig } from '../config/config';
import type { Gateway } from '../connection/gateway';
import { openGateway } from '../connection/open';
import { IN_MEMORY } from '../drivers/url';

/**
 * Runs work on a separate connection, since the app's provider may refuse to start. An in-memory database uses the
 * app's.
 */
export async function withRunner<T>(config: DatabaseConfig, work: (runner: QueryRunner) => Promise<T>): Promise<T> {
  const gateway = await (isInMemory(config) ? gatewayOfApp(config) : openGateway(config));
  const runner = gateway.dataSource.createQueryRunner();
  try {
    return await work(runner);
  } finally {
    await runner.release();
    if (!isInMemory(config)) await gateway.close();
  }
}

export function gatewayOfApp({ slice, gateway }: DatabaseConfig): Promise<Gateway> {
  return slice.resolve<Gateway>(`db.gateways.${gateway}`);
}

export function isInMemory({ url }: DatabaseConfig): boolean {
  return url === `sqlite:${IN_MEMORY}`;
}
