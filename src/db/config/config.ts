import { SlicewireError, type App, type Slice } from '../../index';
import type { EnvVariables } from '../../standard/index';
import { DEFAULT_GATEWAY, type DriverOptions, type EntityDefinition, type GatewayOptions } from './options';
import type { OwnOptions, Seed } from './options';
import { withCredentials } from './credentials';
import { resolveUrl, type Dialect } from '../drivers/url';

/**
 * One database of an app, as its options and the environment describe it.
 *
 * @example
 * const configs: DatabaseConfig[] = databasesOf(app);
 */
export interface DatabaseConfig {
  /** The slice that lists the `database()`. */
  readonly slice: Slice;
  readonly gateway: string;
  readonly env: string;
  /** With an absolute path for SQLite, and in test with the test database's name. It may hold a password. */
  readonly url: string;
  readonly dialect: Dialect;
  readonly entities: readonly EntityDefinition[];
  /** What goes to TypeORM as it is. */
  readonly options: DriverOptions;
  readonly migrations: NonNullable<OwnOptions['migrations']>;
  readonly seeds: readonly Seed[];
  readonly sampleData: readonly Seed[];
  readonly waitTimeout: number;
  /** Warnings about these settings, which are logged when the database is opened. */
  readonly warnings?: readonly string[];
}

/** The token of a slice's `DatabaseConfig[]`. */
export const CONFIGS = Symbol('db.configs');

const FALLBACK_URL = 'sqlite:db/development.sqlite';

export type Variables = Pick<EnvVariables, 'root' | 'get'>;

export function processVariables(): Variables {
  return { root: process.cwd(), get: (name) => process.env[name]?.trim() || undefined };
}

export function configure(
  place: Pick<DatabaseConfig, 'slice' | 'gateway' | 'env'>,
  given: GatewayOptions,
  variables: Variables,
): DatabaseConfig {
  const { entities = [], migrations = [], seeds = [], sampleData = [], waitTimeout = 10_000, ...rest } = given;
  const { url, relations: _relations, ...options } = rest;
  const [source, text] = url ? [`The url of the gateway '${place.gateway}'`, url] : findUrl(place, variables);
  const worker = process.env.JEST_WORKER_ID ?? process.env.VITEST_POOL_ID;
  const suffix = place.env === 'test' ? `_test${worker ? `_${worker}` : ''}` : '';
  const settled = resolveUrl(text ?? FALLBACK_URL, { source, root: variables.root, suffix });
  const warnings: string[] = [];
  if (text === undefined && place.env !== 'development' && place.env !== 'test')
    warnings.push(
      `DATABASE_URL is not set, so the environment '${place.env}' is using the development database ${settled.url}. ` +
        'The next deploy may lose all that is stored there. Set DATABASE_URL.',
    );
  if (settled.dialect !== 'sqlite') settled.url = withCredentials(settled.url, options, (text) => warnings.push(text));
  return {
    ...place,
    ...settled,
    ...(warnings.length > 0 && { warnings }),
    entities,
    options,
    migrations,
    seeds: [seeds].flat(),
    sampleData: [sampleData].flat(),
    waitTimeout,
  };
}

function findUrl(
  { slice, gateway }: Pick<DatabaseConfig, 'slice' | 'gateway'>,
  variables: Variables,
): [source: string, url: string | undefined] {
  const isDefault = gateway === DEFAULT_GATEWAY;
  const general = isDefault ? 'DATABASE_URL' : `DATABASE_URL__${shout(gateway)}`;
  for (const name of slice.parent ? [`${shout(slice.name)}__${general}`, general] : [general]) {
    const url = variables.get(name);
    if (url !== undefined) return [name, url];
  }
  if (isDefault) return [general, undefined];
  throw new SlicewireError('INVALID_DATABASE_URL', `${general} is not set. The gateway '${gateway}' needs it.`);
}

function shout(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\W/g, '_')
    .toUpperCase();
}

/**
 * Every database of an app, parents' first. It starts nothing.
 *
 * @example
 * for (const { slice, gateway, dialect } of databasesOf(prepare(App))) console.log(slice.name, gateway, dialect);
 */
export function databasesOf(app: App): DatabaseConfig[] {
  const configs = app.subtree().flatMap((slice) => (slice.has(CONFIGS) ? slice.get<DatabaseConfig[]>(CONFIGS) : []));
  // A slice that imports everything from its parent also sees the parent's databases, so remove duplicates.
  return [...new Set(configs)];
}
