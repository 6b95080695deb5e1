import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { duration, root, table, times, versionOf } from '../support/harness.mjs';
import { drawChart } from './chart.mjs';
import { measureJest } from './jest-suite.mjs';
import { libraries, measure, peers } from './results.mjs';

const named = (...names) => libraries.filter(({ name }) => names.includes(name));

function fastestPeer(results) {
  return peers
    .map(({ name }) => name)
    .filter((name) => results[name])
    .sort((one, other) => results[one].time - results[other].time)[0];
}

function lead(results, peer = fastestPeer(results)) {
  return results[peer].time / results.Slicewire.time;
}

export default function containers({ write }) {
  const row = (title, results) => ({ title, results });
  const cold = measure('cold', { size: 1000, processes: 15 });
  const coldLarge = measure('cold', { size: 10_000 });
  const charted = [
    row('A built singleton', measure('singleton')),
    row('A tree of 13 transients', measure('tree')),
    row('A new request scope with 3 objects', measure('request')),
    row('400 different keys in turn', measure('mixed')),
    row('Cold start, 1,000 providers', cold),
    row('Cold start, 10,000 providers', coldLarge),
    row('One test, 1,000 providers', measure('test', { size: 1000 })),
    row('Importing the package', measure('import', { processes: 15 })),
  ];
  const rows = [
    ...charted.toSpliced(7, 0, row('One test, 10,000 providers', measure('test', { size: 10_000 }))),
    row('`new Foo()` with 3 defaults', measure('defaults', { among: named('Hand-written', 'Slicewire') })),
    row('Jest, 200 tests that each override a key', measureJest()),
  ];
  if (write) writeFileSync(join(root, 'docs/reference/performance.svg'), drawChart(charted));

  const cells = ({ title, results }) => [
    title,
    ...libraries.map(({ name }) => (results[name] ? duration(results[name].time) : '')),
    fastestPeer(results) ? `${times(lead(results))} ${fastestPeer(results)}` : '',
  ];
  const heaps = (title, results) => [
    title,
    ...libraries.map(({ name }) => `${(results[name].heap / 1e6).toFixed(1)} MB`),
    '',
  ];
  const versions = ['@nestjs/core', 'inversify', 'tsyringe', 'awilix'].map((name) => `${name} ${versionOf(name)}`);
  return `${table(
    ['Work', ...libraries.map(({ name }) => name), 'Speed beside the fastest peer'],
    [...rows.map(cells), heaps('Heap, 1,000 providers', cold), heaps('Heap, 10,000 providers', coldLarge)],
  )}\n\nPeers: ${versions.join(', ')}.`;
}
