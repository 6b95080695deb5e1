import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const checkout = join(__dirname, '../../..');

/** The temporary folder that all consumer tests share. */
export function workspace(root = process.env.CONSUMER_WORKSPACE!) {
  return {
    root,
    /** The work tree as a git repository of its own, because packing rebuilds dist/. */
    repository: join(root, 'repository'),
    tarball: join(root, 'slicewire.tgz'),
    /** A project with the package and nothing else. */
    bare: join(root, 'bare'),
    /** A project with the package and every compiler and runner. */
    tooled: join(root, 'tooled'),
  };
}

export function createWorkspace() {
  process.env.CONSUMER_WORKSPACE = realpathSync(mkdtempSync(join(tmpdir(), 'slicewire-consumers-')));
  const { repository, tarball, bare, tooled } = workspace();
  try {
    packWorkTree(repository, tarball);
    installInEmptyProject(bare, tarball);
    cpSync(join(__dirname, '../tools'), tooled, { recursive: true });
    npm(tooled, 'ci');
    npm(tooled, 'install', tarball);
  } catch (error) {
    removeWorkspace();
    throw error;
  }
}

export function removeWorkspace() {
  if (process.env.KEEP_CONSUMERS) console.log(`The projects are in ${workspace().root}`);
  else rmSync(workspace().root, { recursive: true });
}

export function installInEmptyProject(folder: string, ...specs: string[]) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  install(folder, ...specs);
}

export function install(folder: string, ...specs: string[]) {
  npm(folder, 'install', ...specs);
}

/** Packs slicewire-core from the build that is installed in the bare project, and gives the tarball's path. */
export function packCore() {
  const folder = mkdtempSync(join(workspace().root, 'core-tarball-'));
  const built = join(workspace().bare, 'node_modules/slicewire');
  return join(folder, exec(built, process.execPath, [join(checkout, 'scripts/pack-core.mjs'), folder]).trim());
}

/**
 * Packs a copy of the work tree, which it makes in `repository`, so that the checkout's dist/ stays as it is.
 * CI packs once for all suites, and names the result in SLICEWIRE_TARBALL.
 */
export function packWorkTree(repository: string, tarball: string) {
  copyWorkTree(repository);
  if (process.env.SLICEWIRE_TARBALL) cpSync(process.env.SLICEWIRE_TARBALL, tarball);
  else pack(repository, tarball);
}

function copyWorkTree(to: string) {
  const files = git(checkout, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(to, file));
  git(to, 'init');
  git(to, 'add', '.');
  git(to, '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Work tree');
}

function pack(repository: string, tarball: string) {
  symlinkSync(join(checkout, 'node_modules'), join(repository, 'node_modules'), 'junction');
  const name = npm(repository, 'pack').trim().split('\n').at(-1)!;
  cpSync(join(repository, name), tarball);
}

const git = (cwd: string, ...args: string[]) => exec(cwd, 'git', args);
const npm = (cwd: string, ...args: string[]) => exec(cwd, 'npm', [...args, '--prefer-offline', '--no-audit']);

function exec(cwd: string, command: string, args: string[]) {
  try {
    return execFileSync(command, args, { cwd, env: consumerEnv(), encoding: 'utf8', stdio: 'pipe', timeout: 900_000 });
  } catch (cause: any) {
    // The compiler writes its errors to the standard output, which the message leaves out.
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

/** The environment, less what npm and Jest have added for this checkout. */
export function consumerEnv(): NodeJS.ProcessEnv {
  const ours =
    /^(npm_(package|lifecycle|config_(local_prefix|allow_scripts))|NODE_(ENV|PATH|OPTIONS)$|JEST_|FORCE_COLOR)/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name))), NO_COLOR: '1' };
}
