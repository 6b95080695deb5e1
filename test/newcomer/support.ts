// A newcomer's machine: a folder outside the checkout, with the packed library installed in tools/.
import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { watched } from '../cli/processes';
import { prebuiltSqliteEnv } from '../consumers/support/sqlite';
import { packWorkTree } from '../consumers/support/workspace';

export const home = realpathSync(mkdtempSync(join(tmpdir(), 'newcomer-')));

const isOurs =
  /^(JEST_|NODE_ENV$|CI$|NO_COLOR$|FORCE_COLOR$|TEST_DATABASE|npm_(package|lifecycle|config_local_prefix))/;

/** The environment, less what npm and Jest have added for this checkout. */
export const clean = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs.test(name)));
clean.PATH = process.env
  .PATH!.split(':')
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .join(':');
clean.SLICEWIRE_HISTORY = join(home, 'history');

/** Add this to the environment of `slicewire new`. */
export const prebuiltSqlite = prebuiltSqliteEnv(home);

/** Resolves to `{ status, stdout, stderr }`. */
export const attempt = (line: string, cwd: string, env = clean) =>
  watched(spawn('sh', ['-c', line], { cwd, env })).ended;

/** The output of a command line that must succeed. */
export async function sh(line: string, cwd: string, env = clean) {
  const { status, stdout, stderr } = await attempt(line, cwd, env);
  if (status !== 0) throw new Error(`${line} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}

beforeAll(async () => {
  packWorkTree(join(home, 'repository'), join(home, 'slicewire.tgz'));
  await sh('npm install --global --prefix tools ./slicewire.tgz', home);
});
afterAll(() => rmSync(home, { recursive: true, force: true }));
