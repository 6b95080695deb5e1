import { SlicewireError } from '../../index';
import type { DatabaseConfig } from '../config/config';
import type { Gateway } from '../connection/gateway';
import { printableUrl } from '../drivers/url';
import { loadMigrations } from './load';
import { Migrator } from './migrator';

/** Only reads. A migration that is applied but unknown is allowed, so that an older release can still start. */
export async function assertNoPendingMigrations(gateway: Gateway, config: DatabaseConfig): Promise<void> {
  const migrations = await loadMigrations([config.migrations]);
  if (migrations.length === 0) return;
  const runner = gateway.dataSource.createQueryRunner();
  const pending = await new Migrator(runner, gateway.dialect, migrations).pending().finally(() => runner.release());
  if (pending.length === 0) return;
  const names = pending.map(({ name }) => name).join(', ');
  throw new SlicewireError(
    'PENDING_MIGRATIONS',
    `The database ${printableUrl(config.url)} has migrations pending: ${names}.\nMigrate it before the app starts.`,
  );
}
