import type { DataSource } from 'typeorm';
import { Inject, Optional, Provider, Provides, SlicewireError, type Constructor } from '../index';
import type { Logger } from '../standard/index';
import { CONFIGS, type DatabaseConfig } from './config/config';
import type { Gateway, Transaction } from './connection/gateway';
import { openGateway } from './connection/open';
import { assertNoPendingMigrations } from './migrations/pending';
import { DEFAULT_GATEWAY } from './config/options';

/** The provider `db`. It is a class for each `database()`, because its keys depend on the gateways. */
export function providerFor(gatewayNames: Iterable<string>): Constructor {
  @Provider({ name: 'db' })
  class DatabaseProvider {
    @Provides() dataSource!: DataSource;
    @Provides() transaction!: Transaction;
    readonly #gateways = new Map<string, Gateway>();

    constructor(
      @Inject(CONFIGS) private readonly configs: readonly DatabaseConfig[],
      @Optional() @Inject('logger') private readonly logger?: Logger,
    ) {}

    async start(): Promise<void> {
      try {
        for (const config of this.configs) await this.#open(config);
      } catch (error) {
        await this.stop();
        throw error;
      }
      this.dataSource = this.#named(DEFAULT_GATEWAY).dataSource;
      this.transaction = async (work, options) =>
        this.#named(options?.gateway ?? DEFAULT_GATEWAY).transaction(work, options);
    }

    async checkHealth(): Promise<void> {
      await Promise.all([...this.#gateways.values()].map(({ dataSource }) => dataSource.query('SELECT 1')));
    }

    async stop(): Promise<void> {
      await Promise.all([...this.#gateways.values()].map((gateway) => gateway.close()));
    }

    async #open(config: DatabaseConfig): Promise<void> {
      const gateway = await openGateway(config, this.logger);
      this.#gateways.set(gateway.name, gateway);
      Reflect.set(this, `gateways.${gateway.name}`, gateway);
      if (config.env === 'production') await assertNoPendingMigrations(gateway, config);
    }

    #named(name: string): Gateway {
      const gateway = this.#gateways.get(name);
      if (gateway) return gateway;
      const known = [...this.#gateways.keys()].join(', ');
      throw new SlicewireError('UNKNOWN_GATEWAY', `This database() has no gateway '${name}'. It has: ${known}.`);
    }
  }
  for (const name of gatewayNames) Provides()(DatabaseProvider.prototype, `gateways.${name}`);
  return DatabaseProvider;
}
