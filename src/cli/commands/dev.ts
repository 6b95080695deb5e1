import { databaseVersion, databasesOf } from '../../db/index';
import type { App } from '../../index';
import { loadRoot } from '../project/load';
import { openProject } from '../project/project';
import type { ServeOptions } from '../serving/serve';
import { isReloaded, untilInterrupted } from '../serving/signals';
import { counted, paint, shortPath, warn } from '../output/terminal';
import { updateKeys } from '../typed-keys/update';

export async function dev(options: ServeOptions): Promise<void> {
  const cwd = process.cwd();
  const project = openProject(options);
  if (!isReloaded()) return (await import('../serving/reload.js')).reloading(project, cwd);

  const interrupted = untilInterrupted();
  const Root = await loadRoot(project, { sources: true });
  // If the keys cannot be written, the boot below reports what is wrong with the app.
  const keys = await updateKeys(Root, project).catch(() => undefined);
  if (keys?.wasStale) warn(paint('dim', `Updated ${shortPath(project.keysFile)}`, process.stderr));

  const { serve } = await import('../serving/serve.js');
  await serve(Root, project, options, interrupted, async (app) => {
    await mentionPendingMigrations(app);
    if (app.has('assets')) app.beforeStop(await (await import('./assets.js')).keepCompiled(app, { isQuiet: true }));
  });
}

/** In development, pending migrations do not stop the server, because one may be half written. */
async function mentionPendingMigrations(app: App): Promise<void> {
  if (databasesOf(app).length === 0) return;
  const note = (text: string): void => warn(paint('yellow', text, process.stderr));
  try {
    const names = (await databaseVersion(app)).flatMap(({ pending }) => pending);
    if (names.length > 0)
      note(`${counted(names.length, 'migration')} pending: ${names.join(', ')}. Run: slicewire db migrate`);
  } catch (error) {
    note(`Cannot tell whether a migration is pending: ${(error as Error).message}`);
  }
}
