import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './workspace';

/**
 * Compiling SQLite's driver takes two minutes. With these variables, its installer takes the checkout's addon as it
 * would a prebuilt one. Another version of the driver finds no archive of its name, and installs as usual.
 */
export function prebuiltSqliteEnv(parent: string) {
  const driver = join(checkout, 'node_modules/better-sqlite3');
  const { version } = JSON.parse(readFileSync(join(driver, 'package.json'), 'utf8'));
  const folder = mkdtempSync(join(parent, 'prebuilds-'));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  execFileSync('tar', ['-czf', join(folder, name), '-C', driver, 'build/Release/better_sqlite3.node']);
  return { npm_config_better_sqlite3_local_prebuilds: folder };
}
