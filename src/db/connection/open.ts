import type { DataSourceOptions } from 'typeorm';
import { SlicewireError } from '../../index';
import type { Logger } from '../../standard/index';
import { guardPool } from '../pool/pool';
import { joinTransactions } from '../transactions/join';
import { TransactionCoordinator } from '../transactions/coordinator';
import type { DatabaseConfig } from '../config/config';
import { Gateway } from './gateway';
import { driverOf, typeorm } from '../drivers/peers';
import { queryLog } from './query-log';
import { mysqlOptions, postgresOptions } from './servers';
import { awaitPreparation, sqliteOptions } from './sqlite';
import { IN_MEMORY, printableUrl, withoutPassword } from '../drivers/url';
import { warnerFor } from '../config/warnings';
import { checkWhereValuesOption } from './where-values';

/**
 * Connects to one database without starting the app. Close it when you are done.
 *
 * @example
 * const gateway = await openGateway(databasesOf(app)[0]);
 * await gateway.close();
 */
export async function openGateway(config: DatabaseConfig, logger?: Logger): Promise<Gateway> {
  const { gateway, dialect, url } = config;
  const warn = warnerFor(config, logger);
  for (const message of config.warnings ?? []) warn(message);
  const dataSource = new (typeorm().DataSource)({
    driver: driverOf(dialect),
    logger: config.options.logging ? undefined : queryLog(logger, gateway, dialect),
    ...connectionOptions(config, warn),
    entities: [...config.entities],
  } as DataSourceOptions);
  const identity = url === `sqlite:${IN_MEMORY}` ? Symbol(url) : url;
  joinTransactions(dataSource, new TransactionCoordinator(identity, dialect, config.waitTimeout));
  if (dialect === 'sqlite') awaitPreparation(dataSource);
  else guardPool(dataSource, dialect, config.waitTimeout);
  try {
    await dataSource.initialize();
  } catch (error) {
    // TypeORM's own errors are about the entities or the options.
    if (error instanceof typeorm().TypeORMError && !(error instanceof typeorm().QueryFailedError)) throw error;
    throw unavailable(config, error);
  }
  try {
    checkWhereValuesOption(dataSource);
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
  return new Gateway(gateway, dialect, dataSource);
}

function connectionOptions(config: DatabaseConfig, warn: (message: string) => void): object {
  if (config.dialect === 'sqlite') return sqliteOptions(config);
  return config.dialect === 'postgres' ? postgresOptions(config, warn) : mysqlOptions(config, warn);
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
