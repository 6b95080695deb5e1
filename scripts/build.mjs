// Builds dist/: declarations by tsc, and one CommonJS file per entry point, since Node loads one file far sooner than
// sixty. Entry points require each other and never hold a copy, so there is one set of metadata.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { useVendored, writeVendored, writeVendoredTypes } from './vendor.mjs';

// --out FOLDER writes dist/ there, and without declarations.
const { values } = parseArgs({ options: { out: { type: 'string' } } });
const target = (path) => join(values.out ?? '.', path);

const require = createRequire(import.meta.url);
const tsc = require.resolve('typescript/bin/tsc');
const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const outputs = Object.values(exports).flatMap((entry) => entry.default ?? []);
const sourceOf = (output) => resolve(output.replace('dist', 'src').replace(/\.js$/, '.ts'));

const keepEntryPointsApart = (output) => ({
  name: 'entry-points',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/.*index$/ }, ({ path, importer }) => {
      const other = outputs.find((each) => sourceOf(each) === `${join(dirname(importer), path)}.ts`);
      return other && { path: `./${posix.relative(posix.dirname(output), other)}`, external: true };
    });
  },
});

rmSync(target('dist'), { recursive: true, force: true });
if (!values.out) {
  execFileSync(process.execPath, [tsc, '--noEmit', 'false', '--emitDeclarationOnly'], { stdio: 'inherit' });
  // Nothing can import the command.
  rmSync('dist/cli', { recursive: true });
  writeVendoredTypes('dist');
}
await writeVendored(target('dist'));
for (const output of outputs) {
  const options = optionsFor(output, output.replace('index.js', 'bundle.js'));
  const { metafile } = await build({ ...options, format: 'esm', metafile: true, write: false });
  const { outputFiles } = await build({ ...options, write: false });
  mkdirSync(dirname(options.outfile), { recursive: true });
  writeFileSync(options.outfile, withClassNames(outputFiles[0].text));
  writeFileSync(target(output), front(Object.values(metafile.outputs)[0].exports));
}
for (const output of [bin.slicewire, 'dist/cli/import-hooks.js']) await build(optionsFor(output, output));
chmodSync(target(bin.slicewire), 0o755);
cpSync('src/cli/templates', target('dist/cli/templates'), { recursive: true });

function optionsFor(output, outfile) {
  return {
    entryPoints: [sourceOf(output)],
    outfile: target(outfile),
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20.19',
    plugins: [keepEntryPointsApart(output), useVendored(output)],
  };
}

/** esbuild renames a class that mentions itself, and its own cure, keepNames, slows every closure. */
function withClassNames(code) {
  const renamed = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return code + renamed.map((name) => `Object.defineProperty(${name}, 'name', { value: '${name}' });\n`).join('');
}

/** To find the names that ESM may import, Node reads all of an entry file a second time. So that file is short. */
function front(names) {
  const head = `'use strict';\nObject.defineProperty(exports, '__esModule', { value: true });\n`;
  return `${head}const bundle = require('./bundle.js');\n${names.map((name) => `exports.${name} = bundle.${name};\n`).join('')}`;
}
