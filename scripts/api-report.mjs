// Writes the report of the public API into api/, from a current build. With --check it only compares.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const reports = new Map([
  ['command.txt', helpOf([])],
  ['library.md', declarations()],
]);

if (process.argv.includes('--check')) {
  const committed = (name) => readFileSync(join('api', name), 'utf8').replaceAll('\r\n', '\n');
  const names = readdirSync('api');
  const changed = [...new Set([...names, ...reports.keys()])].filter(
    (name) => !names.includes(name) || committed(name) !== reports.get(name),
  );
  if (changed.length > 0) {
    console.error(`The public API differs from ${changed.map((name) => `api/${name}`).join(', ')}.`);
    console.error('Run npm run api and read the diff. A line that is removed or changed may break programs.');
    process.exitCode = 1;
  }
} else {
  rmSync('api', { recursive: true, force: true });
  mkdirSync('api');
  for (const [name, text] of reports) writeFileSync(join('api', name), text);
}

/** Every entry point as a namespace, and all the types that they mention, exported or not. */
function declarations() {
  const folder = mkdtempSync(join(tmpdir(), 'slicewire-api-'));
  const entry = resolve('dist/every-entry.d.ts');
  const lines = Object.entries(exports).flatMap(([path, { default: file }]) =>
    file
      ? `export * as ${path.replace('.', 'slicewire').replaceAll('/', '_')} from '${file.replace('/dist', '')}';`
      : [],
  );
  const compilerOptions = {
    target: 'es2023',
    module: 'nodenext',
    lib: ['esnext'],
    types: ['node'],
    skipLibCheck: true,
  };
  try {
    writeFileSync(entry, lines.join('\n'));
    const config = ExtractorConfig.prepare({
      packageJsonFullPath: resolve('package.json'),
      configObject: {
        projectFolder: resolve('.'),
        mainEntryPointFilePath: entry,
        newlineKind: 'lf',
        compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
        apiReport: {
          enabled: true,
          reportFileName: 'library',
          reportFolder: folder,
          reportTempFolder: join(folder, 'temp'),
          includeForgottenExports: true,
        },
      },
    });
    Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
    // Neither doc comments nor the place of neverthrow's declarations are part of the promise.
    return readFileSync(join(folder, 'library.api.md'), 'utf8')
      .replace(/^ *\/\/.*\n/gm, '')
      .replace(/'[^']*\/node_modules\/neverthrow\/[^']*'/g, "'neverthrow'");
  } finally {
    for (const path of [folder, entry]) rmSync(path, { recursive: true, force: true });
  }
}

/** The help of a command and of all those below it, which names every argument and flag. */
function helpOf(words) {
  const help = execFileSync(process.execPath, [bin.slicewire, ...words, '--help'], { encoding: 'utf8' });
  const below = help.includes('[command]') ? [...help.matchAll(/^ {2}([a-z][a-z-]*)/gm)].map(([, name]) => name) : [];
  const own = help.replace(/\nGlobal Options:\n(?: .*\n)*/, '');
  return [own, ...below.filter((name) => name !== 'help').map((name) => helpOf([...words, name]))].join('\n');
}
