import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { NEST_APP_ANSWERS } from './support/nest-app-answers';
import { projectWithNest } from './support/nest';
import { tsc, typeRoots } from './support/project';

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

test('slicewire and slicewire/http load no Nest package, though it is installed, and fromNest does', () => {
  const project = projectWithNest(11, 'commonjs').write(
    'loaded.js',
    `const { Module, boot } = require('slicewire');
    const { Controller, Get, listen, web } = require('slicewire/http');
    const hasNest = () => Object.keys(require.cache).some((path) => path.includes('@nestjs'));
    class Books { list() { return ['Emma']; } }
    Reflect.decorate([Get()], Books.prototype, 'list', Object.getOwnPropertyDescriptor(Books.prototype, 'list'));
    Controller('books')(Books);
    class App {}
    Module({ controllers: [Books], providers: [web({ log: false })] })(App);
    boot(App).then(async (app) => {
      const { url } = await listen(app, { port: 0, host: '127.0.0.1' });
      const statuses = [(await fetch(url + '/books')).status, (await fetch(url + '/nowhere')).status];
      await app.stop();
      const before = hasNest();
      await require('slicewire/nest').fromNest(App);
      console.log(JSON.stringify({ statuses, before, after: hasNest() }));
    });`,
  );

  expect(JSON.parse(project.run('node loaded.js'))).toEqual({ statuses: [200, 404], before: false, after: true });
});

describe("an app with only Nest's decorators and its ecosystem's modules", () => {
  const compiled = (project) => {
    project.compilerOptions({ skipLibCheck: true }).run(tsc[7]);
    return project;
  };
  const answersOf = (project, main) => JSON.parse(project.run(`node dist/main.${main}.js`));

  describe.each([
    [11, 'commonjs'],
    [12, 'module'],
  ] as const)('over the packages of Nest %i, as %s', (major, format) => {
    let project, onNest;
    beforeAll(() => {
      project = compiled(projectWithNest(major, format).copy('nest-app', 'src'));
      onNest = answersOf(project, 'nest');
    });

    test('uses each module on Nest', () => {
      expect(onNest).toMatchObject(NEST_APP_ANSWERS);
    });

    test('gives the same answers on Slicewire', () => {
      expect(answersOf(project, 'slicewire')).toEqual(onNest);
    });

    test('gives them too when the libraries are mixed, in modules and within classes', () => {
      expect(answersOf(project, 'mixed')).toMatchObject({
        ...onNest,
        stats: { status: 200, body: { added: 2, kept: 1, database: ':memory:' } },
        'closed stats': { status: 403 },
        'closed titles': { status: 403 },
        title: { status: 200, body: { title: 'Emma' } },
        'absent title': { status: 404, body: { message: 'There is no book 2' } },
        'throttled title': { status: 429 },
      });
    });
  });

  // On Node 20, Jest cannot load @nestjs/throttler beside Nest 12: it is CommonJS, and requires ES modules.
  test('is tested in Jest with an override for each test, and leaves nothing open', () => {
    const project = projectWithNest(11, 'commonjs').copy('nest-app', 'src').copy('nest-app-jest', 'src');
    compiled(project.compilerOptions({ types: ['node', 'jest'], typeRoots }));
    const config = JSON.stringify({ roots: ['dist'], transform: {} });

    const report = project.write('jest.config.json', config).run('jest --json --detectOpenHandles --forceExit');

    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 11, openHandles: [] });
  });
});
