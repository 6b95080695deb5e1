// The package ships its own copy of neverthrow, which has to serve alone and beside a project's.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Project, tsc, typeRoots } from './support/project';
import { installInEmptyProject, workspace } from './support/workspace';

const { root, tarball, bare } = workspace();
const current = join(root, 'neverthrow-8');
const older = join(root, 'neverthrow-6');

beforeAll(() => {
  installInEmptyProject(current, tarball, 'neverthrow@8.2.0');
  installInEmptyProject(older, tarball, 'neverthrow@6.2.2');
});

function outputOf(main: string, parent: string, compiler: string) {
  const project = new Project('commonjs', parent);
  rmSync(join(project.root, 'src'), { recursive: true });
  for (const file of ['reserve.ts', `${main}.ts`]) project.copy(`results/${file}`, `src/${file}`);
  project.compilerOptions({ typeRoots, declaration: true, skipLibCheck: true }).run(compiler);
  // A library's own declarations must not point into our package's folders.
  expect(project.read('dist/reserve.d.ts')).not.toContain('vendor');
  return JSON.parse(project.run(`node dist/${main}.js`));
}

describe.each([6, 7] as const)('under tsc %i', (version) => {
  test.each([
    ['no neverthrow', bare],
    ['a neverthrow that is too old for steps', older],
  ])('operations have their types and run in a project with %s', (_, parent) => {
    expect(outputOf('alone', parent, tsc[version])).toEqual({ value: 1, failure: 'soldOut' });
  });

  test("the Results of a project's own neverthrow mix with ours", () => {
    expect(outputOf('mixed', current, tsc[version])).toEqual({
      doubled: 42,
      failure: 'late',
      combined: [3, 5],
      isTheirClass: true,
    });
  });
});
