import type { Pool } from 'pg';
import type { DataSourceOptions } from 'typeorm';
import { SlicewireError } from '../../index';
import type { Logger } from '../../standard/index';
import { joinTransactions } from '../transactions/join';
import { Link } from '../transactions/link';
import type { DatabaseConfig } from './config';
import { Gateway } from './gateway';
import { driverOf, typeorm } from './peers';
import { queryLog } from './query-log';
import { awaitPreparation, sqliteOptions } from './sqlite';
import { IN_MEMORY, printableUrl, withoutPassword } from './url';
import { checkWhereValuesOption } from './where-values';

const CONNECT_TIMEOUT = 10_000;

/**
 * Connects to one database without starting the app. Close it when you are done.
 *
 * @example
 * const gateway = await openGateway(databasesOf(app)[0]);
 * await gateway.close();
 */
export async function openGateway(config: DatabaseConfig, logger?: Logger): Promise<Gateway> {
  const { gateway, dialect, url } = config;
  const dataSource = new (typeorm().DataSource)({
    driver: driverOf(dialect),
    logger: config.options.logging ? undefined : queryLog(logger, gateway, dialect),
    ...connectionOptions(config),
    entities: [...config.entities],
  } as DataSourceOptions);
  const identity = url === `sqlite:${IN_MEMORY}` ? Symbol(url) : url;
  joinTransactions(dataSource, new Link(identity, dialect, config.waitTimeout));
  if (dialect === 'sqlite') awaitPreparation(dataSource);
  try {
    await dataSource.initialize();
  } catch (error) {
    // TypeORM's own errors are about the entities or the options.
    if (error instanceof typeorm().TypeORMError && !(error instanceof typeorm().QueryFailedError)) throw error;
    throw unavailable(config, error);
  }
  if (dialect === 'postgres') surviveEarlyErrors(Reflect.get(dataSource.driver, 'master'));
  try {
    checkWhereValuesOption(dataSource);
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
  return new Gateway(gateway, dialect, dataSource);
}

/**
 * TypeORM listens to a connection only a moment after the pool has stopped doing so, and an error in between would end
 * the process. The query that follows fails by itself.
 */
function surviveEarlyErrors(pool: Pool): void {
  const ignore = (): void => {};
  pool.on('acquire', (client) => client.off('error', ignore).on('error', ignore));
}

function connectionOptions(config: DatabaseConfig): object {
  const { dialect, url, options } = config;
  if (dialect === 'sqlite') return sqliteOptions(config);
  if (dialect === 'postgres') return { type: 'postgres', url, connectTimeoutMS: CONNECT_TIMEOUT, ...options };
  return { type: url.startsWith('mariadb:') ? 'mariadb' : 'mysql', url, connectTimeout: CONNECT_TIMEOUT, ...options };
}

function unavailable({ url }: DatabaseConfig, error: unknown): SlicewireError {
  // A host with several addresses fails with an AggregateError that has no message.
  const { message, code, errors } = error as NodeJS.ErrnoException & Partial<AggregateError>;
  const reason = withoutPassword(message || errors?.[0]?.message || String(code), url).replace(/\.$/, '');
  // The driver's error is not passed on, as it may carry the connection's settings.
  const cause = Object.assign(new Error(reason), { code });
  return new SlicewireError('DATABASE_UNAVAILABLE', `Cannot open the database ${printableUrl(url)}: ${reason}.`, {
    cause,
  });
}
