// How much 1,000 typed keys add to the time that tsc takes to check an app of 1,000 components.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { duration, median, root, table } from './support/harness.mjs';

const COMPONENTS = 1000;
const ROUNDS = 5;
const numbers = Array.from({ length: COMPONENTS }, (_, n) => n);
const importOf = (n) => `import type { Service${n} } from './service-${n}';`;

function component(n) {
  const needs = [1, 7, 31].map((back) => n - back).filter((other) => other >= 0);
  return `import { Inject, Injectable, injected } from 'slicewire';
    ${needs.map(importOf).join('\n')}
    @Injectable() export class Service${n} {
      constructor(${needs.map((other) => `@Inject('services.s${other}') private s${other}: Service${other} = injected()`)}) {}
      run${n}(input: number): number { return ${[...needs.map((other) => `this.s${other}.run${other}(input)`), n].join(' + ')}; }
    }`;
}

function writeApp(app) {
  mkdirSync(join(app, 'node_modules'));
  symlinkSync(root, join(app, 'node_modules/slicewire'), 'junction');
  for (const n of numbers) writeFileSync(join(app, `service-${n}.ts`), component(n));
  const keys = numbers.map((n) => `'services.s${n}': Service${n};`);
  writeFileSync(
    join(app, 'keys.ts'),
    `${numbers.map(importOf).join('\n')} declare module 'slicewire' { interface Keys { ${keys.join('\n')} } }`,
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    module: 'node20',
    lib: ['es2023'],
  };
  writeFileSync(join(app, 'typed.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  writeFileSync(join(app, 'untyped.json'), JSON.stringify({ compilerOptions, include: ['service-*.ts'] }));
}

function compare(app, version, compiler) {
  const samples = { untyped: [], typed: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [project, times] of Object.entries(samples)) {
      const start = performance.now();
      execFileSync(
        process.execPath,
        [join(root, 'node_modules', compiler, 'bin/tsc'), '-p', join(app, `${project}.json`)],
        { stdio: 'inherit' },
      );
      times.push((performance.now() - start) * 1e6);
    }
  }
  const [untyped, typed] = Object.values(samples).map(median);
  const added = (typed / untyped - 1) * 100;
  return [`TypeScript ${version}`, duration(untyped), duration(typed), `${added.toFixed(0)}%`];
}

export default function typedKeys() {
  const app = mkdtempSync(join(tmpdir(), 'typed-keys-'));
  try {
    writeApp(app);
    return table(
      ['Compiler', 'Without keys', 'With 1,000 keys', 'Added'],
      [compare(app, 6, 'typescript'), compare(app, 7, 'typescript7')],
    );
  } finally {
    rmSync(app, { recursive: true });
  }
}
