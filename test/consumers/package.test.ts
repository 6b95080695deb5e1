import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { expected } from './support/expected';
import { installedIn } from './support/installed';
import { Project, nodes, tsc, typeRoots } from './support/project';
import { prebuiltSqliteEnv } from './support/sqlite';
import { checkout, install, installInEmptyProject, workspace } from './support/workspace';

const { root, repository, tarball, bare } = workspace();
const peers = Object.keys(manifest.peerDependenciesMeta);
const entryPoints = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'slicewire'));

/** The compiled app, in a project below `parent`. */
function compiledIn(parent: string) {
  const project = new Project('commonjs', parent);
  project.compilerOptions({ typeRoots }).run(tsc[7]);
  return project;
}

test.each([
  ['publint', '--strict', 'All good!'],
  ['attw', '--no-definitely-typed', 'No problems found'],
])('%s finds no fault', (tool, flags, verdict) => {
  const command = `"${join(checkout, 'node_modules/.bin', tool)}" "${tarball}" ${flags}`;

  expect(new Project('commonjs').run(command)).toContain(verdict);
});

test("the links in the installed README, the changelog and the manual's index lead somewhere", () => {
  const folder = join(bare, 'node_modules/slicewire');
  const targets = ['README.md', 'CHANGELOG.md', 'docs/README.md'].flatMap((page) => {
    const links = readFileSync(join(folder, page), 'utf8').match(/(?<=\]\()(?!\w+:)[^)#]+/g)!;
    return links.map((link) => join(folder, page, '..', link));
  });

  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test('no optional peer is installed', () => {
  const isInstalled = (name: string) => existsSync(join(bare, 'node_modules', name));

  expect(['slicewire', ...peers].filter(isInstalled)).toEqual(['slicewire']);
});

test('no native binary is installed, and no package runs a script to install', () => {
  const { files, packages } = installedIn(bare);

  expect(files.filter((file) => file.endsWith('.node'))).toEqual([]);
  expect(packages.filter((each) => each.os || each.cpu || each.hasInstallScript)).toEqual([]);
});

test('the libraries inside the package come with their licences', () => {
  const text = readFileSync(join(bare, 'node_modules/slicewire/dist/vendor/LICENSES.txt'), 'utf8');

  for (const name of ['@dagrejs/graphlib', 'chokidar', 'commander', 'csv-stringify', 'get-tsconfig', 'neverthrow'])
    expect(text).toMatch(new RegExp(`^===== ${name} [\\d.]+ =====[^=]*Permission is hereby granted`, 'm'));
});

// The command loads most of its code lazily, so running it would not show that a library is absent.
test('every package that the command asks for is a dependency or a peer', () => {
  const code = readFileSync(join(bare, 'node_modules/slicewire/dist/cli/bin.js'), 'utf8');
  const asked = [...code.matchAll(/\b(?:require|import)\("(?!node:|\.)((?:@[^/"]+\/)?[^/"]+)/g)].map(
    ([, name]) => name,
  );

  expect(['slicewire', ...Object.keys(manifest.dependencies), ...peers]).toEqual(expect.arrayContaining(asked));
  expect(asked).toContain('eta');
});

test.each([
  'express@4.22.3 typeorm@0.3.31 class-validator@0.14.4 pg@8.11.6 reflect-metadata@0.1.14 neverthrow@6.2.2',
  'express@5.1.0 better-sqlite3@13.2.0 pg-boss@12.40.0 mysql2@2.3.3 class-transformer@0.4.0',
])('npm adds it to a project that has %s', (specs) => {
  const folder = join(root, `beside-${specs.split(' ')[0]}`);
  installInEmptyProject(folder, '--package-lock-only', '--save-exact', ...specs.split(' '));

  install(folder, '--package-lock-only', '--strict-peer-deps', tarball);

  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  const names = ['slicewire', ...specs.split(' ').map((spec) => spec.split('@')[0])];
  expect(names.map((name) => `${name}@${packages[`node_modules/${name}`].version}`).join(' ')).toBe(
    `slicewire@${manifest.version} ${specs}`,
  );
});

test('the core loads reflect-metadata and no other package', () => {
  // Requests are watched, so that one for an absent peer shows even if its failure is caught.
  const project = compiledIn(bare).write(
    'watch.js',
    `const { prototype, isBuiltin } = require('node:module');
    const original = prototype.require;
    const asked = new Set();
    prototype.require = function (name) {
      if (!isBuiltin(name) && !/^[./]/.test(name)) asked.add(name.split('/')[0]);
      return original.call(this, name);
    };
    process.on('exit', () => console.log(JSON.stringify([...asked])));`,
  );
  const [seen, asked] = project.run('node -r ./watch.js dist/main.js').split('\n');

  expect(JSON.parse(seen)).toEqual(expected({ metadata: true, synchronous: true }));
  expect(JSON.parse(asked)).toEqual(['slicewire', 'reflect-metadata']);
});

describe.each(nodes)('on %s with no peer', (node) => {
  test.each(entryPoints)('%s gives import and require the same exports, or names the peer to install', (entry) => {
    const project = new Project('module', bare).write(
      'compare.js',
      `import { createRequire } from 'node:module';
      const imported = await import('${entry}');
      const required = createRequire(import.meta.url)('${entry}');
      console.log(JSON.stringify(Object.keys(required).map((name) => imported[name] === required[name])));`,
    );
    const { status, stdout, stderr } = project.attempt('node compare.js', node);

    if (status === 0) expect(new Set(JSON.parse(stdout))).toEqual(new Set([true]));
    else expect(stderr).toMatch(new RegExp(`Run: npm install (${peers.join('|')})`));
  });
});

test('a git URL installs a built package', () => {
  const folder = join(root, 'from-git');
  // npm installs the development dependencies in order to build it.
  Object.assign(process.env, prebuiltSqliteEnv(root));
  installInEmptyProject(folder, `git+${pathToFileURL(repository)}`);

  const seen = JSON.parse(compiledIn(folder).run('node dist/main.js'));

  expect(seen).toEqual(expected({ metadata: true, synchronous: true }));
}, 900_000);
