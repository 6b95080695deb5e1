import * as tasks from '../../db/index';
import { SlicewireError, type App } from '../../index';
import { usageError } from '../output/failure';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { counted, paint, say, shortPath, withProgress } from '../output/terminal';

interface Options extends tasks.DropOptions {
  readonly steps?: number;
}

type Task = (app: App, options: Options) => Promise<[tasks.TaskResult, lines: string[]][]>;

function task<Result extends tasks.TaskResult>(
  work: (app: App, options: Options) => Promise<Result[]>,
  describe: (result: Result) => string | string[],
): Task {
  return async (app, options) => (await work(app, options)).map((result) => [result, [describe(result)].flat()]);
}

function each(verb: string, names: readonly string[], otherwise: string): string[] {
  return names.length > 0 ? names.map((name) => `${verb} ${name}`) : [otherwise];
}

function prepared({ created, applied }: { created: boolean; applied: string[] }): string[] {
  return [...(created ? ['Created'] : []), ...each('Applied', applied, 'No migration is pending')];
}

const TASKS: Readonly<Record<string, Task>> = {
  create: task(tasks.createDatabase, ({ created }) => (created ? 'Created' : 'Exists already')),
  drop: task(tasks.dropDatabase, ({ dropped }) => (dropped ? 'Dropped' : 'Does not exist')),
  migrate: task(tasks.migrate, ({ applied }) => each('Applied', applied, 'No migration is pending')),
  rollback: task(tasks.rollback, ({ reverted }) => each('Reverted', reverted, 'No migration has been applied')),
  seed: task(tasks.seed, ({ ran }) => `Ran ${counted(ran, 'seed')}`),
  'sample-data': task(tasks.loadSampleData, ({ ran }) => `Loaded ${counted(ran, 'set')} of sample data`),
  prepare: task(tasks.prepareDatabase, prepared),
  reset: task(tasks.resetDatabase, prepared),
  version: task(tasks.databaseVersion, ({ version, pending }) => [
    version ?? 'No migration has been applied',
    ...pending.map((name) => `Pending: ${name}`),
  ]),
  dump: task(tasks.dumpStructure, ({ file }) => `Wrote ${shortPath(file)}`),
  load: task(tasks.loadStructure, ({ file }) => `Loaded ${shortPath(file)}`),
};

export function db(name: string, { app, env, ...options }: GlobalOptions & Options): Promise<void> {
  return withApp({ app, env }, async (prepared) => {
    const results = await withProgress(`db ${name}`, () => TASKS[name]!(prepared, options)).catch((error) => {
      const needsForce = error instanceof SlicewireError && error.code === 'FORCE_NEEDED';
      throw needsForce ? usageError('This would delete a database in production. If you mean it, add --force.') : error;
    });
    for (const [{ url }, lines] of results) {
      say(paint('bold', url.replace(/(?<=^sqlite:)(?!:).*/, shortPath)));
      for (const line of lines) say(`  ${line}`);
    }
  });
}
