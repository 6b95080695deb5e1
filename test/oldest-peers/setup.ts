import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export default function setup() {
  install();
  // Jest's moduleNameMapper does not reach the processes that tests start.
  const redirect = `--require ${JSON.stringify(join(__dirname, 'redirect.cjs'))}`;
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${redirect}`;
}

function install() {
  const lockfile = readFileSync(join(__dirname, 'package-lock.json'), 'utf8');
  const installed = join(__dirname, 'node_modules/.installed-lockfile');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lockfile) return;
  execSync('npm ci --ignore-scripts --legacy-peer-deps --prefer-offline --no-audit --no-fund', { cwd: __dirname });
  writeFileSync(installed, lockfile);
}
