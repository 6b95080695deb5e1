import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import autocannon from 'autocannon';
import jwt from 'jsonwebtoken';
import { benchDir, compile, duration, median, root, table, times, versionOf } from '../support/harness.mjs';
import { SECRET, TESTS, servers, suites } from './app.mjs';

const ROUTES = {
  'A simple route': { path: '/echo/42', expectBody: '{"id":"42"}' },
  'A route with passport and TypeORM': {
    path: '/books/42',
    headers: { authorization: `Bearer ${jwt.sign({ sub: 'ann' }, SECRET)}` },
    expectBody: '{"id":42,"title":"Emma"}',
  },
};

/** Through the usual link, `fromNest` would find the checkout's Nest. A copy finds the one that the app uses. */
function installCopy() {
  const copy = join(benchDir, 'dist/nest/node_modules/slicewire');
  rmSync(copy, { recursive: true, force: true });
  mkdirSync(join(copy, 'node_modules'), { recursive: true });
  for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(copy, name), { recursive: true });
  for (const name of Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies))
    symlinkSync(join(root, 'node_modules', name), join(copy, 'node_modules', name), 'junction');
}

/** The time of the whole Jest process, and of its tests alone. Nest 12 needs Jest's ESM mode. */
function runJest(source) {
  const rootDir = dirname(compile('nest/jest/suite.test.mjs', source));
  const config = JSON.stringify({ rootDir, transform: {}, testMatch: ['**/*.test.mjs'] });
  const command = ['--experimental-vm-modules', join(root, 'node_modules/jest/bin/jest.js'), '--config', config];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [...command, '--json'], { encoding: 'utf8' });
  const whole = performance.now() - start;
  const { numPassedTests, testResults } = JSON.parse(stdout);
  assert.equal(numPassedTests, TESTS, stderr.slice(0, 5000));
  const tests = testResults[0].assertionResults.reduce((sum, test) => sum + test.duration, 0);
  return { whole, tests };
}

function measureTests() {
  const rows = Object.entries(suites).flatMap(([work, { Slicewire, Nest }]) => {
    const turns = [1, 2].map(() => [runJest(Slicewire), runJest(Nest)]);
    return Object.entries({ whole: 'The whole process', tests: 'The tests alone' }).map(([part, label]) => {
      const [ours, theirs] = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side][part])) * 1e6);
      return [part === 'whole' ? work : '', label, duration(ours), duration(theirs), times(theirs / ours)];
    });
  });
  return table([`${TESTS} tests that each`, 'Time of', '`useApp`', '`@nestjs/testing`', 'Speed beside it'], rows);
}

async function start(name) {
  const program = compile(`nest/${name}.mjs`, servers[name]);
  const child = fork(join(benchDir, 'http/serve.mjs'), [program], { env: { ...process.env, NODE_ENV: 'production' } });
  const [port] = await once(child, 'message');
  const url = `http://127.0.0.1:${port}`;
  assert.equal((await fetch(`${url}/books/42`)).status, 401, name);
  return { child, url };
}

async function load({ url }, { path, ...request }, seconds) {
  const result = await autocannon({ url: url + path, ...request, connections: 32, duration: seconds });
  assert.deepEqual([result.errors, result.mismatches, result.non2xx], [0, 0, 0]);
  return result.requests.total / result.duration;
}

async function measureRequests() {
  const running = [await start('Slicewire'), await start('Nest')];
  const rows = [];
  for (const [name, route] of Object.entries(ROUTES)) {
    for (const server of running) await load(server, route, 1);
    const samples = running.map(() => []);
    for (let turn = 0; turn < 5; turn++) {
      for (const [side, server] of running.entries()) samples[side].push(await load(server, route, 1));
    }
    const rates = samples.map(median);
    const shown = rates.map((rate) => Number(rate.toPrecision(3)).toLocaleString('en'));
    rows.push([name, ...shown, times(rates[0] / rates[1])]);
  }
  for (const { child } of running) child.disconnect();
  return table(['Requests a second', 'Slicewire', 'Nest on Express', 'Speed beside it'], rows);
}

export default async function nest() {
  installCopy();
  const peers = ['core', 'typeorm', 'passport'].map((name) => `@nestjs/${name} ${versionOf(`@nestjs/${name}`)}`);
  return `${measureTests()}\n\n${await measureRequests()}\n\nPeers: ${peers.join(', ')}.`;
}
