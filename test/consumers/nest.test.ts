import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Project, tsc } from './support/project';
import { installInEmptyProject, workspace } from './support/workspace';

const { root, tarball } = workspace();

const PACKAGES = ['common', 'core', 'platform-express', 'testing'];

const VERSIONS = { 11: ['11.2.14', '11.2.14', '11.2.14', '11.2.14'], 12: ['12.7.2', '12.7.0', '12.6.3', '12.6.3'] };

/** A project with no sources. Each version of Nest is installed once. */
function projectWithNest(major: 11 | 12) {
  const folder = join(root, `nest-${major}`);
  const nest = PACKAGES.map((name, index) => `@nestjs/${name}@${VERSIONS[major][index]}`);
  if (!existsSync(folder)) installInEmptyProject(folder, tarball, '@types/node@20', '@types/express@5', ...nest);
  const project = new Project('module', folder);
  rmSync(join(project.root, 'src'), { recursive: true });
  return project;
}

test.each([11, 12] as const)('slices run inside Nest %i', (major) => {
  const project = projectWithNest(major);
  project.copy('nest', 'src').compilerOptions({ skipLibCheck: true }).run(tsc[7]);

  expect(JSON.parse(project.run('node dist/main.js'))).toEqual({
    isTheSameClock: true,
    answer: 'Hello, Ann! 7',
    steps: [
      'greet init',
      'pool start',
      'config init',
      'controller init',
      'controller destroy',
      'pool stop',
      'greet destroy',
    ],
    exposedOverridden: 'Fake 7',
    usedOverridden: 'Howdy, Ann! 7',
    misspelt: expect.stringContaining("Did you mean 'operations.greet'"),
    miswired: expect.stringMatching(/ConfigService/),
  });
});

test('one app makes the same calls and gives the same answers on Nest 12 and on Slicewire', () => {
  const [theirs, ours] = ['nest', 'slicewire'].map((framework) => {
    const project = projectWithNest(12).copy('same-app', 'src').compilerOptions({ skipLibCheck: true });
    rmSync(join(project.root, `src/on-${framework === 'nest' ? 'slicewire' : 'nest'}.ts`));
    project.edit('src/framework.ts', 'on-slicewire', `on-${framework}`).run(tsc[7]);
    return JSON.parse(project.run('node dist/main.js'));
  });

  expect(theirs.success).toMatchObject({ status: 200, calls: expect.arrayContaining(['middleware deep', 'out root']) });
  // Each parser has its own words for bad JSON.
  const malformed = {
    ...theirs.malformed,
    body: { ...theirs.malformed.body, message: expect.stringContaining('JSON') },
  };
  expect(ours).toEqual({ ...theirs, malformed });
});
