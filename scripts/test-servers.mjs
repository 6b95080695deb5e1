// Runs the database tests on a PostgreSQL and a MariaDB of its own, on free loopback ports and with temporary data.
//
//   npm run test:servers -- [postgres] [mysql] [arguments for Jest]
import { execFile, execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import mysql from 'mysql2/promise';

const run = promisify(execFile);
const SUITES = ['test/db/', 'test/operations/', 'test/sample-app/'];
const SERVERS = { postgres: startPostgres, mysql: startMariaDb };
const password = randomBytes(12).toString('hex');

const args = process.argv.slice(2);
const chosen = args.filter((arg) => Object.hasOwn(SERVERS, arg));
const forJest = args.filter((arg) => !chosen.includes(arg));

let jest;
let isInterrupted = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    isInterrupted = true;
    process.exitCode = 1;
    jest?.kill('SIGTERM');
  });
}

for (const dialect of chosen.length > 0 ? chosen : Object.keys(SERVERS)) {
  if (isInterrupted) break;
  const folder = mkdtempSync(join(tmpdir(), `slicewire-${dialect}-`));
  const stops = [];
  try {
    console.log(`Testing on ${dialect}`);
    const env = await SERVERS[dialect](folder, await freePort(), (stop) => stops.push(stop));
    if (isInterrupted || !(await passes(dialect, env))) process.exitCode = 1;
  } catch (error) {
    console.error(`The ${dialect} server did not start: ${error.message}`);
    process.exitCode = 1;
  } finally {
    await Promise.allSettled(stops.map((stop) => stop()));
    rmSync(folder, { recursive: true, force: true });
  }
}

/** One file at a time, since a test may restart the server. */
async function passes(dialect, env) {
  const paths = forJest.some((arg) => arg.startsWith('test/')) ? [] : SUITES;
  const command = [createRequire(import.meta.url).resolve('jest/bin/jest'), '-i', ...paths, ...forJest];
  jest = spawn(process.execPath, command, {
    stdio: 'inherit',
    env: { ...process.env, TEST_DATABASE: dialect, TEST_DATABASE_RESTART: '', ...env },
  });
  return (await once(jest, 'exit'))[0] === 0;
}

async function startPostgres(folder, port, onStop) {
  const [initdb, pgCtl] = ['initdb', 'pg_ctl'].map((name) => findProgram(name, 'postgresql'));
  const options = ownerOf(folder, 'postgres');
  const data = join(folder, 'data');
  const control = (...words) => [pgCtl, [...words, '-w', '-D', data, '-l', join(folder, 'log')], options];
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  const init = ['-U', 'postgres', '-A', 'scram-sha-256', '--pwfile=password', '-E', 'UTF8', '--no-locale', '--no-sync'];
  await run(initdb, ['-D', data, ...init], options);
  const settings = [`port = ${port}`, "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", 'fsync = off'];
  writeFileSync(join(data, 'postgresql.conf'), `${settings.join('\n')}\n`, { flag: 'a' });
  onStop(() => run(...control('stop', '-m', 'immediate')));
  await run(...control('start')).catch((cause) => {
    throw new Error(readFileSync(join(folder, 'log'), 'utf8'), { cause });
  });
  return {
    TEST_DATABASE_URL: `postgres://postgres:${password}@127.0.0.1:${port}/postgres`,
    TEST_DATABASE_RESTART: JSON.stringify(control('restart', '-m', 'fast')),
  };
}

async function startMariaDb(folder, port, onStop) {
  const [install, mariadbd] = ['mariadb-install-db', 'mariadbd'].map((name) => findProgram(name, 'mariadb-server'));
  const options = ownerOf(folder, 'mysql');
  const common = ['--no-defaults', `--datadir=${join(folder, 'data')}`];
  await run(install, [...common, '--skip-test-db'], options);
  const init = join(folder, 'init.sql');
  writeFileSync(init, `GRANT ALL ON *.* TO 'tester'@'127.0.0.1' IDENTIFIED BY '${password}';\n`, { mode: 0o644 });
  const settings = [
    `--port=${port}`,
    '--bind-address=127.0.0.1',
    '--skip-name-resolve',
    `--socket=${join(folder, 'socket')}`,
    `--init-file=${init}`,
    '--character-set-server=utf8mb4',
    '--innodb-flush-log-at-trx-commit=2',
  ];
  const server = spawn(mariadbd, [...common, ...settings], { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const exit = once(server, 'exit');
  onStop(() => (server.kill('SIGKILL'), exit));
  const url = `mysql://tester:${password}@127.0.0.1:${port}/mysql`;
  for (let tries = 0; tries < 600 && server.exitCode === null && server.signalCode === null; tries++) {
    const connection = await mysql.createConnection(url).catch(() => sleep(100));
    if (!connection) continue;
    await connection.end();
    return { TEST_DATABASE_URL: url };
  }
  throw new Error(log);
}

/** Neither server runs as root, so root hands the folder to the account that the server's package made. */
function ownerOf(folder, account) {
  if (process.getuid() !== 0) return { cwd: folder };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, account])));
  chownSync(folder, uid, gid);
  return { cwd: folder, uid, gid };
}

/** Debian keeps the servers' programs off the PATH. */
function findProgram(name, debianPackage) {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql').sort((a, b) => b - a) : [];
  const folders = [
    ...process.env.PATH.split(delimiter),
    '/usr/sbin',
    ...versions.map((version) => `/usr/lib/postgresql/${version}/bin`),
  ];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`There is no ${name}. On Debian, run: apt-get install ${debianPackage}`);
  return found;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
