// The libraries that ship inside the package, in dist/vendor/, so that users need not install them.
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { build } from 'esbuild';

/** Only the command uses these. Each has a file of its own, so that a command loads only those that it needs. */
const FOR_THE_COMMAND = ['@dagrejs/dagre', 'chokidar', 'commander', 'csv-stringify/sync', 'get-tsconfig'];

/** neverthrow is here because installing it brings a native binary. */
const VENDORED = [...FOR_THE_COMMAND, 'neverthrow'];

/**
 * TypeScript takes two folders for one package if both lie in a node_modules and have the same name and version. It
 * must do so for this copy and a user's own, or a private field of ResultAsync makes their Results incompatible.
 */
const NEVERTHROW_TYPES = 'vendor/types/node_modules/neverthrow';

/** The esbuild plugin for `output`, which is a path such as dist/http/index.js. */
export function useVendored(output) {
  const vendor = posix.relative(posix.dirname(output), 'dist/vendor');
  return {
    name: 'vendored',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
        VENDORED.includes(path) ? { path: `./${vendor}/${fileNameOf(path)}.js`, external: true } : undefined,
      );
    },
  };
}

export async function writeVendored(dist) {
  const vendor = join(dist, 'vendor');
  await build({
    entryPoints: FOR_THE_COMMAND.map((each) => ({ in: each, out: fileNameOf(each) })),
    outdir: vendor,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
  });
  cpSync('scripts/neverthrow-entry.cjs', join(vendor, 'neverthrow.js'));
  cpSync('node_modules/neverthrow/dist/index.cjs.js', join(vendor, 'neverthrow-copy.js'));
  const packages = new Set(VENDORED.map(packageOf).flatMap(withDependencies));
  writeFileSync(join(vendor, 'LICENSES.txt'), [...packages].map(licenceOf).join('\n\n'));
}

/** Ships neverthrow's declarations, and points ours at them. */
export function writeVendoredTypes(dist) {
  for (const path of readdirSync(dist, { recursive: true }).filter((each) => each.endsWith('.d.ts'))) {
    const file = join(dist, path);
    // TypeScript 7 sees which package it is only if the import names the file.
    const copy = relative(dirname(file), join(dist, NEVERTHROW_TYPES, 'dist/index.js')).replaceAll(sep, '/');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(from |import\()(['"])neverthrow\2/g, `$1'${copy}'`));
  }
  const { name, version, license } = manifestOf('neverthrow');
  const types = 'dist/index.d.ts';
  cpSync(join('node_modules/neverthrow', types), join(dist, NEVERTHROW_TYPES, types));
  writeFileSync(join(dist, NEVERTHROW_TYPES, 'package.json'), JSON.stringify({ name, version, license, types }));
}

function licenceOf(name) {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} has no licence file, so it cannot be shipped in dist/vendor.`);
  return `===== ${name} ${manifestOf(name).version} =====\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

function withDependencies(name) {
  return [name, ...Object.keys(manifestOf(name).dependencies ?? {}).flatMap(withDependencies)];
}

function manifestOf(name) {
  return JSON.parse(readFileSync(join('node_modules', name, 'package.json'), 'utf8'));
}

function packageOf(specifier) {
  return /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
}

function fileNameOf(specifier) {
  return posix.basename(packageOf(specifier));
}
