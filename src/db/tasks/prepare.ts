import { SlicewireError, type App } from '../../index';
import { loadMigrations } from '../migrations/load';
import { create, drop } from './existence';
import { migrate } from './migrate';
import { seed } from './seed';
import { byDatabase, byHistory, forEach, select, type TaskOptions, type TaskResult } from './targets';

/**
 * The options of the tasks that delete a database.
 *
 * @example
 * await dropDatabase(app, { gateway: 'legacy', force: true });
 */
export interface DropOptions extends TaskOptions {
  /** Allows it in production. */
  readonly force?: boolean;
}

type Prepared = TaskResult & { created: boolean; applied: string[] };

/**
 * Creates each database that does not exist.
 *
 * @example
 * const [{ created }] = await createDatabase(prepare(App));
 */
export async function createDatabase(
  app: App,
  options: TaskOptions = {},
): Promise<(TaskResult & { created: boolean })[]> {
  return forEach(byDatabase(select(app, options)), async ([config]) => ({ created: await create(config) }));
}

/**
 * Deletes each database with all that it holds. In production it needs `force`.
 *
 * @example
 * await dropDatabase(prepare(App), { gateway: 'legacy' });
 */
export async function dropDatabase(
  app: App,
  options: DropOptions = {},
): Promise<(TaskResult & { dropped: boolean })[]> {
  return dropAll(app, options, { keepsFile: false });
}

async function dropAll(
  app: App,
  options: DropOptions,
  { keepsFile }: { keepsFile: boolean },
): Promise<(TaskResult & { dropped: boolean })[]> {
  const configs = select(app, options, ['force']);
  if (app.env === 'production' && options.force !== true)
    throw new SlicewireError('FORCE_NEEDED', 'This would delete a database in production. To do so, use force.');
  if (configs.some(({ slice }) => slice.provider('db').state === 'started'))
    throw new SlicewireError('DATABASE_TASK_FAILED', 'This app has its database open. Stop it, and prepare another.');
  return forEach(byDatabase(configs), async ([config]) => ({ dropped: await drop(config, keepsFile) }));
}

/**
 * Creates, migrates and seeds. The seeds run every time, so they should add only what is missing.
 *
 * @example
 * await using app = prepare(App);
 * await prepareDatabase(app);
 */
export async function prepareDatabase(app: App, options: TaskOptions = {}): Promise<Prepared[]> {
  const made = await createDatabase(app, options);
  const migrated = await migrate(app, options);
  await seed(app, options);
  return migrated.map((result) => ({
    ...result,
    created: made.some(({ url, created }) => created && url === result.url),
  }));
}

/**
 * Drops, then prepares. In production it needs `force`.
 *
 * @example
 * await resetDatabase(app);
 */
export async function resetDatabase(app: App, options: DropOptions = {}): Promise<Prepared[]> {
  // A migration that does not load should be found while the data is still there.
  for (const group of byHistory(select(app, options, ['force'])))
    await loadMigrations(group.map((config) => config.migrations));
  const dropped = await dropAll(app, options, { keepsFile: true });
  const prepared = await prepareDatabase(app, { slice: options.slice, gateway: options.gateway });
  // A SQLite file that was emptied holds a new database too.
  return prepared.map((result) => ({
    ...result,
    created: result.created || dropped.some((each) => each.dropped && each.url === result.url),
  }));
}
