import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { watch } from 'chokidar';
import { CANNOT_LISTEN } from '../output/failure';
import { isSource, type Project } from '../project/project';
import { paint, shortPath, warn } from '../output/terminal';
import { RELOADED, untilInterrupted } from './signals';

/** Milliseconds to wait for more changes, since an editor's save or a generator causes several events. */
const DEBOUNCE = 80;
const PATIENCE = { restart: 3_000, end: 15_000 };

/** Runs this same command in a child process from `cwd`, and runs it again whenever a source changes. */
export async function reloading(project: Project, cwd: string): Promise<void> {
  const note = (text: string): void => warn(paint('dim', text, process.stderr));
  let child: ChildProcess | undefined;
  let queue = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let giveUp!: () => void;
  const isHopeless = new Promise<void>((resolve) => (giveUp = resolve));

  const start = (): void => {
    const started = fork(__filename, process.argv.slice(2), { cwd, env: { ...process.env, [RELOADED]: '1' } });
    child = started.on('exit', (status) => {
      if (child !== started) return;
      child = undefined;
      if (status === CANNOT_LISTEN) process.exitCode = status;
      if (status === CANNOT_LISTEN || status === 0) giveUp();
      else note('Waiting for a change…');
    });
  };
  const stop = async (patience: number): Promise<void> => {
    const running = child;
    if (!running) return;
    child = undefined;
    const killer = setTimeout(() => running.kill('SIGKILL'), patience);
    const exited = once(running, 'exit');
    // Disconnect instead of sending a signal. The child stops the same way if this process is killed.
    if (running.connected) running.disconnect();
    await exited;
    clearTimeout(killer);
  };

  const watcher = watch([project.root, project.sources], {
    ignoreInitial: true,
    ignored: (path) => !matters(project, path),
  });
  watcher.on('all', (event, path) => {
    // Templates are read afresh for each page, and matter only if one has kept the app from booting.
    const needsRestart = child ? /\.[cm]?[jt]s$|\.json$|(^|[\\/])\.env[^\\/]*$/.test(path) : !event.endsWith('Dir');
    if (!needsRestart) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      note(`${shortPath(path)} changed. Restarting…`);
      queue = queue.then(() => stop(PATIENCE.restart)).then(start);
    }, DEBOUNCE);
  });
  watcher.on('error', (error) => warn(`Cannot watch for changes: ${(error as Error).message}`));
  const interrupted = untilInterrupted();
  await once(watcher, 'ready');
  start();

  await Promise.race([interrupted, isHopeless]);
  await watcher.close();
  clearTimeout(timer);
  await queue;
  await stop(PATIENCE.end);
}

function matters(project: Project, path: string): boolean {
  const isAtTheTop = [project.root, project.sources].includes(dirname(path));
  if (path === project.root || (isAtTheTop && /^(\.env(\.|$)|tsconfig\.json$)/.test(basename(path)))) return true;
  return path !== project.keysFile && isSource(project, path);
}
