// Real projects in temporary folders, around a build of the sources, since dist/ may be stale.
import { execFileSync, spawn } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { watched } from './processes';

const root = join(__dirname, '../..');
let top: string;
let workspace: string;

beforeAll(() => {
  top = realpathSync(mkdtempSync(join(tmpdir(), 'slicewire-cli-')));
  workspace = join(top, 'workspace');
  const library = join(workspace, 'node_modules/slicewire');
  symlinkSync(join(root, 'node_modules'), join(top, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs', '--out', library], { cwd: root });
  cpSync(join(root, 'package.json'), join(library, 'package.json'));
});
afterAll(() => rmSync(top, { recursive: true, force: true, maxRetries: 5 }));

export const command = () => join(workspace, 'node_modules/slicewire/dist/cli/bin.js');

export class Project {
  /** The whole environment of its commands. */
  env: Record<string, string | undefined> = {
    PATH: process.env.PATH,
    NODE_OPTIONS: process.env.NODE_OPTIONS,
    HOME: top,
  };

  constructor(readonly dir: string) {}

  write(files: Record<string, string | Buffer>) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.dir, path)), { recursive: true });
      writeFileSync(join(this.dir, path), content);
    }
    return this;
  }

  read(path: string) {
    return readFileSync(join(this.dir, path), 'utf8');
  }

  /** Every path, with the text of each file. */
  snapshot() {
    const paths = readdirSync(this.dir, { recursive: true, encoding: 'utf8' }).sort();
    return Object.fromEntries(paths.map((path) => [path, statSync(join(this.dir, path)).isFile() && this.read(path)]));
  }

  start(...args: string[]) {
    return watched(spawn(process.execPath, [command(), ...args], { cwd: this.dir, env: this.env }));
  }

  /** Resolves to `{ status, stdout, stderr }`. */
  run(...args: string[]) {
    return this.start(...args).ended;
  }

  /** The output of a command that must succeed. */
  async output(...args: string[]) {
    const { status, stdout, stderr } = await this.run(...args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  }
}

export function emptyFolder() {
  return new Project(mkdtempSync(join(workspace, 'project-')));
}

/** A project whose root module is in app.ts. */
export function project(files: Record<string, string | Buffer>, manifest = {}) {
  return emptyFolder().write({
    'package.json': JSON.stringify({ slicewire: { app: 'app.ts' }, ...manifest }),
    ...files,
  });
}

/** What `slicewire new` makes. It has the checkout's packages, and so needs no install. */
export async function newApp(...flags: string[]) {
  const parent = emptyFolder();
  await parent.output('new', 'shop', '--skip-install', ...flags);
  return new Project(join(parent.dir, 'shop'));
}

/** A copy of the sample app. */
export function bookshelf() {
  const copy = project({}, { slicewire: require('../../package.json').slicewire });
  const filter = (path: string) => !/[\\/](dist|log|public)$|\.sqlite/.test(path);
  cpSync(join(root, 'sample-app'), join(copy.dir, 'sample-app'), { recursive: true, filter });
  return copy;
}
