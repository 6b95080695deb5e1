import { extension, type Entry, type Slice } from '../index';
import { EnvVariables } from '../standard/index';
import { CONFIGS, configure, processVariables, type DatabaseConfig, type Variables } from './config/config';
import { gatewaysIn, type DatabaseOptions, type GatewayOptions } from './config/options';
import { providerFor } from './provider';
import { relationEntries } from './relations/entries';

/**
 * Registers the provider `db`, with the keys `db.dataSource`, `db.transaction`, `db.gateways.<name>` and a relation for
 * each entity. `DATABASE_URL` says where the database is.
 *
 * @example
 * @Module({ providers: [database({ entities: [Book], migrations: [CreateBooks] })] })
 * class App {}
 */
export function database(options: DatabaseOptions = {}): Entry {
  const gateways = gatewaysIn(options);
  return [
    extension({ entries: (env) => configEntries(env, gateways) }),
    providerFor(gateways.keys()),
    [...gateways].map(([name, gateway]) => relationEntries(name, gateway)),
  ];
}

/** The slice is noted once for each app. If it were injected, every fork would open a pool of its own. */
function configEntries(env: string, gateways: ReadonlyMap<string, GatewayOptions>): Entry {
  let slice: Slice;
  return [
    extension({ attach: (owner) => void (slice = owner) }),
    {
      provide: CONFIGS,
      useFactory: (variables: Variables = processVariables()): DatabaseConfig[] =>
        [...gateways].map(([gateway, options]) => configure({ slice, gateway, env }, options, variables)),
      inject: [{ token: EnvVariables, optional: true }],
    },
  ];
}
