import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expected } from './support/expected';
import { installedIn } from './support/installed';
import { type Format, Project, formats, tsc, typeRoots } from './support/project';
import { checkout, install, installInEmptyProject, packCore, workspace } from './support/workspace';

const { root, tooled } = workspace();
let tarball: string;

beforeAll(() => void (tarball = packCore()));

test('installing slicewire-core gives 2 packages and under 1.5 MB', () => {
  const folder = join(root, 'core-alone');
  installInEmptyProject(folder, tarball);
  const { packages, bytes } = installedIn(folder);

  expect(packages.map(({ name }) => name)).toEqual(['reflect-metadata', 'slicewire-core']);
  expect(bytes).toBeLessThan(1_500_000);
});

test.each([
  ['publint', '--strict', 'All good!'],
  ['attw', '--no-definitely-typed', 'No problems found'],
])('%s finds no fault in slicewire-core', (tool, flags, verdict) => {
  const command = `"${join(checkout, 'node_modules/.bin', tool)}" "${tarball}" ${flags}`;

  expect(new Project('commonjs').run(command)).toContain(verdict);
});

describe('in a project that has Express 4, TypeORM 0.3 and reflect-metadata 0.1', () => {
  const existing = join(root, 'core-in-existing');
  const specs = ['express@4.22.3', 'typeorm@0.3.31', 'class-validator@0.14.4', 'pg@8.11.6', 'reflect-metadata@0.1.14'];
  const everything = expected({ metadata: true, synchronous: true });
  const createProject = (format: Format) => new Project(format, existing).compilerOptions({ typeRoots });

  beforeAll(() => {
    installInEmptyProject(existing, '--save-exact', ...specs);
    install(existing, tarball);
  });

  test.each(formats)("an app runs as %s, after the project's own reflect-metadata has loaded", (format) => {
    const project = createProject(format).useCore().edit('src/main.ts', /^/, "import 'reflect-metadata';\n");
    project.run(tsc[7]);

    expect(JSON.parse(project.run('node dist/main.js'))).toEqual(everything);
  });

  test.each([6, 7] as const)('tsc %i checks the keys that are declared in the module slicewire-core', (version) => {
    const project = createProject('module');
    rmSync(join(project.root, 'src'), { recursive: true });

    expect(project.copy('typed-keys', 'src').useCore().attempt(tsc[version])).toMatchObject({ status: 0, stdout: '' });
  });

  test('useApp works in Jest', () => {
    const project = createProject('commonjs').copy('configs/swcrc.json', '.swcrc');
    for (const suite of ['observe.test.ts', 'use-app.test.ts']) project.copy(`suites/${suite}`, `src/${suite}`);
    const config = { transform: { '\\.ts$': join(tooled, 'node_modules/@swc/jest') } };
    project.useCore().write('jest.config.json', JSON.stringify(config));

    expect(JSON.parse(project.run('jest --runInBand --json'))).toMatchObject({ numPassedTests: 4, numTotalTests: 4 });
    expect(JSON.parse(project.read('seen.json'))).toEqual(everything);
  });
});
