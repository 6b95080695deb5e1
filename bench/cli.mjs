import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { benchDir, duration, median, root, table } from './support/harness.mjs';

const ROUNDS = 21;
// A variable such as NODE_EXTRA_CA_CERTS slows every start of Node, which would flatter the ratios.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));
const bin = join(root, 'dist/cli/bin.js');

function component(index) {
  const needs = index === 0 ? '' : `constructor(@Inject('group0.item0') readonly first: unknown) {}`;
  return `import { Inject, Injectable } from 'slicewire';
    @Injectable()
    export class Item${index} {
      ${needs}
      call(): string { return 'item ${index}'; }
    }`;
}

/** Gives the folder of a project with so many scanned files, 20 to a folder. */
function writeApp(size) {
  const dir = join(benchDir, 'dist', `cli-${size}`);
  const files = {
    'package.json': JSON.stringify({ slicewire: { app: 'app.ts' } }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators: true } }),
    'app.ts': `import { Module } from 'slicewire';
      @Module({ scan: __dirname + '/main' }) class MainSlice {}
      @Module({ slices: [MainSlice] }) export class App {}`,
  };
  for (let index = 0; index < size; index++) {
    files[`main/group${Math.floor(index / 20)}/item${index}.ts`] = component(index);
  }
  rmSync(dir, { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  return dir;
}

function consoleOn(size) {
  const input = "main.get('group0.item9').call()\n";
  return { args: [bin, 'console'], cwd: writeApp(size), input, prints: /'item 9'/ };
}

/** The median of each, in nanoseconds. They take turns, so a busy machine slows both. */
function race(...processes) {
  const samples = processes.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) {
      const { args, prints, ...options } = processes[index];
      const start = performance.now();
      const output = execFileSync(process.execPath, args, { cwd: benchDir, encoding: 'utf8', env, ...options });
      if (round > 0) samples[index].push((performance.now() - start) * 1e6);
      assert.match(output, prints);
    }
  }
  return samples.map(median);
}

export default function cli() {
  const emptyFile = join(benchDir, 'dist/empty.cjs');
  mkdirSync(dirname(emptyFile), { recursive: true });
  writeFileSync(emptyFile, '');
  const [help, empty] = race({ args: [bin, '--help'], prints: /^Usage: / }, { args: [emptyFile], prints: /^$/ });
  const [large, small] = race(consoleOn(1000), consoleOn(10));
  const ratio = (one, other) => `${(one / other).toFixed(2)}×`;
  return table(
    ['Command', 'Time', 'Compared with', 'Time beside it'],
    [
      ['`--help`', duration(help), `Node on an empty file, ${duration(empty)}`, ratio(help, empty)],
      ['`console`, 1,000 scanned files', duration(large), `10 files, ${duration(small)}`, ratio(large, small)],
    ],
  );
}
