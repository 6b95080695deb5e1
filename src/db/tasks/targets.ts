import { SlicewireError, checkOptions, type App } from '../../index';
import { databasesOf, type DatabaseConfig } from '../config/config';
import { printableUrl } from '../drivers/url';
import { isInMemory } from '../migrations/with-runner';

/**
 * Narrows a task, which is otherwise for every database of the app.
 *
 * @example
 * await migrate(app, { slice: 'admin', gateway: 'default' });
 */
export interface TaskOptions {
  /** The name of the slice that lists the `database()`. */
  readonly slice?: string;
  readonly gateway?: string;
}

/**
 * Says which database a task's result is about.
 *
 * @example
 * for (const { slice, gateway, url } of await migrate(app)) console.log(slice, gateway, url);
 */
export interface TaskResult {
  readonly slice: string;
  readonly gateway: string;
  /** Without the password. */
  readonly url: string;
}

/** Gateways that a task handles once, because several slices may name the same database. */
export type Group = [DatabaseConfig, ...DatabaseConfig[]];

/** `own` names the further options of this task. A misspelt `gateway` would otherwise mean every database. */
export function select(app: App, options: TaskOptions, own: readonly string[] = []): DatabaseConfig[] {
  if (typeof app?.fork !== 'function')
    throw new SlicewireError('INVALID', 'A database task takes an app, such as prepare(AppModule).');
  checkOptions('This database task', options, ['slice', 'gateway', ...own]);
  const { slice, gateway } = options;
  const all = databasesOf(app);
  const chosen = all.filter(
    (config) => config.slice.name === (slice ?? config.slice.name) && config.gateway === (gateway ?? config.gateway),
  );
  if (chosen.length > 0) return chosen;
  if (all.length === 0) throw new SlicewireError('NO_DATABASE', 'No slice of this app lists a database().');
  const spell = (slice?: string, gateway?: string): string =>
    [slice !== undefined && `slice '${slice}'`, gateway !== undefined && `gateway '${gateway}'`]
      .filter(Boolean)
      .join(' with ');
  const known = all.map((config) => spell(config.slice.name, config.gateway)).join(', ');
  throw new SlicewireError('NO_DATABASE', `There is no database for ${spell(slice, gateway)}. The app has: ${known}.`);
}

export function byDatabase(configs: readonly DatabaseConfig[]): Group[] {
  return groupBy(configs, ({ url }) => url);
}

/** Groups the gateways that share a migrations table. */
export function byHistory(configs: readonly DatabaseConfig[]): Group[] {
  return groupBy(configs, ({ url, options }) =>
    [url, Reflect.get(options, 'schema'), options.migrationsTableName ?? 'migrations'].join('\n'),
  );
}

/** Runs a task for one group after another. */
export async function forEach<T>(groups: Group[], task: (group: Group) => Promise<T>): Promise<(TaskResult & T)[]> {
  const results: (TaskResult & T)[] = [];
  for (const group of groups) {
    const [{ slice, gateway, url }] = group;
    results.push({ slice: slice.name, gateway, url: printableUrl(url), ...(await task(group)) });
  }
  return results;
}

function groupBy(configs: readonly DatabaseConfig[], keyOf: (config: DatabaseConfig) => string): Group[] {
  const groups = new Map<unknown, Group>();
  for (const config of configs) {
    const key = isInMemory(config) ? config : keyOf(config);
    groups.set(key, [...(groups.get(key) ?? []), config] as Group);
  }
  return [...groups.values()];
}
