// Packs slicewire-core: the root and ./testing entry points of the built package in the working directory.
//
//   node scripts/pack-core.mjs [folder for the tarball]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const NAME = 'slicewire-core';
const FILES = [
  'LICENSE',
  'dist/index.js',
  'dist/index.d.ts',
  'dist/bundle.js',
  'dist/common',
  'dist/core',
  'dist/testing',
];
const README = `# ${NAME}

Slicewire's dependency injection container and its test helpers, without the framework. Import from \`${NAME}\`
and \`${NAME}/testing\` where Slicewire's manual says \`slicewire\` and \`slicewire/testing\`.

Turn on \`experimentalDecorators\` and \`emitDecoratorMetadata\` in tsconfig.json.
`;

const full = JSON.parse(readFileSync('package.json', 'utf8'));
const pick = (object, ...keys) => Object.fromEntries(keys.map((key) => [key, object[key]]));
const manifest = {
  name: NAME,
  ...pick(full, 'version', 'description', 'keywords', 'license', 'type', 'engines', 'main', 'types'),
  files: ['dist'],
  exports: pick(full.exports, '.', './testing', './package.json'),
  typesVersions: { '*': pick(full.typesVersions['*'], 'testing') },
  dependencies: pick(full.dependencies, 'reflect-metadata'),
};

const staging = mkdtempSync(join(tmpdir(), `${NAME}-`));
try {
  for (const path of FILES) cpSync(path, join(staging, path), { recursive: true });
  renameInExamples(join(staging, 'dist'));
  writeFileSync(join(staging, 'README.md'), README);
  writeFileSync(join(staging, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  execFileSync('npm', ['pack', '--loglevel=warn', '--pack-destination', resolve(process.argv[2] ?? '.')], {
    cwd: staging,
    stdio: 'inherit',
  });
} finally {
  rmSync(staging, { recursive: true, force: true });
}

/** Editors show the examples in doc comments, such as `declare module 'slicewire'`, and people copy them. */
function renameInExamples(dist) {
  for (const path of readdirSync(dist, { recursive: true }).filter((each) => each.endsWith('.d.ts'))) {
    const file = join(dist, path);
    writeFileSync(file, readFileSync(file, 'utf8').replace(/'slicewire(\/testing)?'/g, `'${NAME}$1'`));
  }
}
