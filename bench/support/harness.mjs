import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from '@swc/core';

export const benchDir = fileURLToPath(new URL('..', import.meta.url));
export const root = join(benchDir, '..');

/** Compiles TypeScript as an app would be, into a folder from which both Slicewire and the peers resolve. */
export function compile(name, source) {
  const file = join(benchDir, 'dist', name);
  const jsc = {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  };
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, transformSync(source, { jsc, swcrc: false }).code);
  return file;
}

/** Runs a script in a process of its own, and reads the JSON that it prints. */
export function inProcess(script, ...args) {
  const output = execFileSync(process.execPath, ['--expose-gc', script, ...args], { encoding: 'utf8', cwd: benchDir });
  return JSON.parse(output);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function duration(nanoseconds) {
  const [size, unit] = [
    [1e9, 's'],
    [1e6, 'ms'],
    [1e3, 'µs'],
  ].find(([size]) => nanoseconds >= size) ?? [1, 'ns'];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export function times(ratio) {
  return `${Number(ratio.toPrecision(ratio < 100 ? 2 : 3)).toLocaleString('en')}×`;
}

export function table(heading, rows) {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function versionOf(name) {
  return JSON.parse(readFileSync(join(benchDir, 'node_modules', name, 'package.json'), 'utf8')).version;
}

export function machine() {
  return `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${cpus().length} cores of ${cpus()[0].model}`;
}
