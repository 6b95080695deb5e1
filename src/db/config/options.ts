import type { DataSourceOptions, EntitySchema } from 'typeorm';
import { SlicewireError, checkOptions, type Class, type Constructor, type Slice } from '../../index';

/**
 * A class with `@Entity()`, or an `EntitySchema`.
 *
 * @example
 * const entities: EntityDefinition[] = [Book, AuthorSchema];
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- EntitySchema is invariant in its row
export type EntityDefinition<Row = any> = Class<Row> | EntitySchema<Row>;

/**
 * Fills a database. It is given the slice that has the `database()`.
 *
 * @example
 * const seedGenres: Seed = (slice) => slice.get(GenreRepo).addMissing(['Fiction']);
 */
export type Seed = (slice: Slice) => unknown;

const REFUSED = {
  synchronize: 'Change the schema with migrations.',
  dropSchema: 'Use the task that resets a database.',
  migrationsRun: 'Migrate before the app starts.',
  migrationsTransactionMode: 'Each migration has a transaction, unless it sets transaction = false.',
  type: 'The URL picks the driver.',
  database: 'Name the database in the URL.',
  host: 'Name the host in the URL.',
  port: 'Name the port in the URL.',
  replication: 'Give a replica a gateway of its own.',
} as const;

type OptionsOf<Type> = Partial<
  Omit<Extract<DataSourceOptions, { type: Type }>, keyof typeof REFUSED | 'entities' | 'migrations' | 'url'>
>;

/**
 * The options that go to TypeORM as they are.
 *
 * @example
 * const options: DriverOptions = { poolSize: 20 };
 */
export type DriverOptions = OptionsOf<'better-sqlite3'> | OptionsOf<'postgres'> | OptionsOf<'mysql' | 'mariadb'>;

export interface OwnOptions {
  readonly entities?: readonly EntityDefinition[];
  /** Classes that extend `Relation(Entity)`. Each takes the place of its entity's plain repository. */
  readonly relations?: readonly Constructor[];
  /** Migration classes, or their folder. */
  readonly migrations?: string | URL | readonly Constructor[];
  /** The rows that the app needs in every environment. */
  readonly seeds?: Seed | readonly Seed[];
  /** Rows to try the app with. */
  readonly sampleData?: Seed | readonly Seed[];
  /** Takes the place of `DATABASE_URL`. */
  readonly url?: string;
  /** How many milliseconds work waits for one transaction that is in its way. Defaults to 10,000. */
  readonly waitTimeout?: number;
}

/**
 * The options of one database. Those that Slicewire does not know go to TypeORM.
 *
 * @example
 * const legacy: GatewayOptions = { entities: [Order], poolSize: 2 };
 */
export type GatewayOptions = OwnOptions & DriverOptions;

/**
 * The options of `database()`: those of the default gateway, and any further gateways.
 *
 * @example
 * const options: DatabaseOptions = { entities: [Book], gateways: { legacy: { entities: [Order] } } };
 */
export type DatabaseOptions = GatewayOptions & {
  /** Further databases, by name. */
  readonly gateways?: Readonly<Record<string, GatewayOptions>>;
};

export const DEFAULT_GATEWAY = 'default';

const OWN_OPTIONS = ['entities', 'relations', 'migrations', 'seeds', 'sampleData', 'url', 'waitTimeout'];

/** Of TypeORM 0.3 and 1: the common ones, then PostgreSQL's, MySQL's and SQLite's. Any other is handed on too. */
const TYPEORM_OPTIONS =
  `name subscribers isolationLevel migrationsTableName metadataTableName namingStrategy logging logger
  maxQueryExecutionTime poolSize entityPrefix entitySkipConstructor extra relationLoadStrategy typename cache
  isolateWhereStatements invalidWhereValuesBehavior driver username password ssl
  schema nativeDriver useUTC connectTimeoutMS uuidExtension poolErrorHandler logNotifications installExtensions
  parseInt8 extensions applicationName
  charset timezone connectTimeout acquireTimeout insecureAuth supportBigNumbers bigNumberStrings dateStrings debug trace
  multipleStatements legacySpatialSupport flags enableQueryTimeout connectorPackage socketPath
  key statementCacheSize prepareDatabase readonly fileMustExist timeout verbose nativeBinding enableWAL`.split(/\s+/);

const LONGEST_TIMER = 2 ** 31 - 1;

/** The options of each gateway, the default one first. */
export function gatewaysIn(options: DatabaseOptions): Map<string, GatewayOptions> {
  if (!isObject(options)) refuse('database() takes an object, such as { entities, migrations }.');
  const { gateways = {}, ...main } = options;
  if (!isObject(gateways)) refuse('The gateways of database() must be an object, such as { legacy: { entities } }.');
  check('database()', options, ['gateways']);
  for (const [name, gateway] of Object.entries(gateways)) {
    if (name === DEFAULT_GATEWAY) refuse("Give the options of the gateway 'default' to database() itself.");
    if (!/^[a-z][a-z\d_]*$/i.test(name)) refuse(`Name the gateway '${name}' with letters, digits and _ only.`);
    check(`The gateway '${name}'`, gateway);
  }
  return new Map([[DEFAULT_GATEWAY, main], ...Object.entries(gateways)]);
}

function check(owner: string, options: GatewayOptions, more: readonly string[] = []): void {
  if (!isObject(options)) refuse(`${owner} takes an object, such as { entities, migrations }.`);
  for (const [name, fix] of Object.entries(REFUSED))
    if (Reflect.get(options, name)) refuse(`${owner} does not take the option ${name}. ${fix}`);
  // `synchronize: false` and the like are harmless.
  const given = Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(REFUSED, name)));
  checkOptions(owner, given, [...OWN_OPTIONS, ...more, ...TYPEORM_OPTIONS], { unrelated: 'warn' });
  const { entities = [], relations = [], url = '', waitTimeout = 1 } = options;
  if (!Array.isArray(entities) || !Array.isArray(relations)) refuse(`${owner} takes entities and relations as arrays.`);
  if (typeof url !== 'string') refuse(`${owner} takes its url as a string.`);
  if (typeof waitTimeout !== 'number' || !(waitTimeout > 0 && waitTimeout <= LONGEST_TIMER))
    refuse(`${owner} takes a waitTimeout of 1 to ${LONGEST_TIMER} milliseconds.`);
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function refuse(message: string): never {
  throw new SlicewireError('INVALID', message);
}
