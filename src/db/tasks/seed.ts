import { inspect } from 'node:util';
import { SlicewireError, type App } from '../../index';
import type { DatabaseConfig } from '../config/config';
import { whileLocked } from '../migrations/lock';
import { gatewayOfApp } from '../migrations/with-runner';
import type { Seed } from '../config/options';
import { forEach, select, type Group, type TaskOptions, type TaskResult } from './targets';

type Kind = 'seeds' | 'sampleData';

/**
 * Runs the `seeds` of each database in one transaction. It starts the provider `db`, so stop the app afterwards.
 *
 * @example
 * await using app = prepare(App);
 * await seed(app);
 */
export function seed(app: App, options: TaskOptions = {}): Promise<(TaskResult & { ran: number })[]> {
  return fill(app, options, 'seeds');
}

/**
 * As `seed`, with the `sampleData` of each database.
 *
 * @example
 * await loadSampleData(app, { slice: 'admin' });
 */
export function loadSampleData(app: App, options: TaskOptions = {}): Promise<(TaskResult & { ran: number })[]> {
  return fill(app, options, 'sampleData');
}

async function fill(app: App, options: TaskOptions, kind: Kind): Promise<(TaskResult & { ran: number })[]> {
  const groups = select(app, options).map((config): Group => [{ ...config, slice: app.slice(config.slice.name) }]);
  return forEach(groups, async ([config]) => {
    // Under the lock, a seed that looks before it inserts is safe in two processes at once.
    if (config[kind].length > 0) await whileLocked(config, () => runAll(config, kind));
    return { ran: config[kind].length };
  });
}

async function runAll(config: DatabaseConfig, kind: Kind): Promise<void> {
  const gateway = await gatewayOfApp(config);
  await gateway.transaction(async () => {
    for (const [index, each] of config[kind].entries()) await run(each, config, `${kind}[${index}]`);
  });
}

async function run(each: Seed, { slice, gateway }: DatabaseConfig, place: string): Promise<void> {
  try {
    if (typeof each !== 'function') throw new Error(`It is ${inspect(each)}, and must be a function.`);
    const result = Object(await each(slice));
    if (typeof result.isErr === 'function' && result.isErr() === true) throw result.error;
  } catch (cause) {
    const name = each?.name && !place.startsWith(each.name) ? `${place} (${each.name})` : place;
    const reason = (cause as Error | undefined)?.message ?? inspect(cause);
    const message = `In slice '${slice.name}', ${name} of the gateway '${gateway}' failed: ${reason}`;
    throw new SlicewireError('SEED_FAILED', message, { cause });
  }
}
