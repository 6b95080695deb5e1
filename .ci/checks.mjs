// Runs the checks side by side on an installed and built checkout, and prints the output of each as it ends.
//
//   node .ci/checks.mjs [names of checks]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';

const OLDEST = '--config test/oldest-peers/jest.config.ts';

// The longest come first, so that no core is idle at the end. `after` names a check that has to end before this starts:
// the browser tests rewrite Bookshelf's public/, and the first run on the oldest peers installs them.
const CHECKS = [
  { name: 'browser', jest: 'npm run test:browser --' },
  { name: 'newcomer', jest: 'npm run test:newcomer --' },
  { name: 'consumers', jest: 'npm run test:consumers --' },
  { name: 'unit-1', jest: 'npm test -- --shard=1/2', after: 'browser' },
  { name: 'unit-2', jest: 'npm test -- --shard=2/2', after: 'browser' },
  { name: 'oldest-peers', jest: 'npm run test:oldest-peers --', after: 'browser' },
  { name: 'postgres', jest: 'npm run test:servers -- postgres', after: 'browser' },
  { name: 'mysql', jest: 'npm run test:servers -- mysql', after: 'browser' },
  { name: 'lint', command: 'npm run lint' },
  { name: 'closures', jest: 'npm run test:closures --' },
  { name: 'oldest-postgres', jest: `npm run test:servers -- postgres ${OLDEST} test/db/`, after: 'oldest-peers' },
  { name: 'oldest-mysql', jest: `npm run test:servers -- mysql ${OLDEST} test/db/`, after: 'oldest-peers' },
  { name: 'typecheck', command: 'npm run typecheck' },
  { name: 'api', command: 'node scripts/api-report.mjs --check' },
];

// Each check keeps about one core busy. The extra one uses the time that they wait for a server or the registry.
const AT_ONCE = availableParallelism() + 1;

const names = process.argv.slice(2);
const unknown = names.filter((name) => !CHECKS.some((check) => check.name === name));
if (unknown.length > 0) {
  console.error(`There is no check ${unknown.join(', ')}. Choose from: ${CHECKS.map(({ name }) => name).join(', ')}`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), 'slicewire-checks-'));
const results = await runAll(CHECKS.filter(({ name }) => names.length === 0 || names.includes(name)));
rmSync(folder, { recursive: true });

const sum = (field) => results.reduce((total, result) => total + result[field], 0);
console.log(`\n${results.map(summaryOf).join('\n')}`);
console.log(`The checks took ${Math.round(process.uptime())} s.`);
console.log(`${sum('passed')} passed, ${sum('failed')} failed`);
process.exitCode = results.every(({ isOk }) => isOk) ? 0 : 1;

async function runAll(checks) {
  const waiting = [...checks];
  const running = new Map();
  const ended = [];
  const isReady = ({ after }) => !running.has(after) && !waiting.some(({ name }) => name === after);
  while (ended.length < checks.length) {
    while (running.size < AT_ONCE && waiting.some(isReady)) {
      const [check] = waiting.splice(waiting.findIndex(isReady), 1);
      running.set(check.name, run(check));
    }
    const result = await Promise.race(running.values());
    running.delete(result.name);
    ended.push(result);
  }
  return ended;
}

async function run({ name, command, jest }) {
  const [log, report] = ['log', 'json'].map((extension) => join(folder, `${name}.${extension}`));
  const output = openSync(log, 'w');
  const started = performance.now();
  console.log(`== ${name} started`);
  const line = command ?? `${jest} --runInBand --json --outputFile="${report}"`;
  const [status] = await once(spawn(line, { shell: true, stdio: ['ignore', output, output] }), 'exit');
  closeSync(output);

  const counts = jest ? countsIn(report) : { passed: 0, failed: 0 };
  const seconds = Math.round((performance.now() - started) / 1000);
  const result = { name, seconds, ...counts, isOk: status === 0 && counts.failed === 0 };
  console.log(`${readFileSync(log, 'utf8')}\n== ${summaryOf(result)}`);
  return result;
}

/** Neither a file that fails to load nor a run that ends before its report has a failed test of its own. */
function countsIn(report) {
  if (!existsSync(report)) return { passed: 0, failed: 1 };
  const { numPassedTests, numFailedTests, numRuntimeErrorTestSuites } = JSON.parse(readFileSync(report, 'utf8'));
  return { passed: numPassedTests, failed: numFailedTests + numRuntimeErrorTestSuites };
}

function summaryOf({ name, seconds, isOk }) {
  return `${name.padEnd(16)} ${String(seconds).padStart(4)} s  ${isOk ? 'ok' : 'FAILED'}`;
}
