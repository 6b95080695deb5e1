import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { bookshelf, newApp, type Project } from './projects';
import { tsconfig, typeErrors } from './type-check';

async function generate(app: Project, ...lines: string[]) {
  let output = '';
  for (const line of lines) output += await app.output('generate', ...line.split(' '));
  return output.replaceAll('\\', '/');
}

/** Runs the app's own tests, and gives the number of their files. */
function passingSuites(app: Project) {
  const args = [join(__dirname, '../../node_modules/jest/bin/jest.js'), '--json', '--silent', '--runInBand'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: app.dir, env: app.env, encoding: 'utf8' });
  const { testResults } = JSON.parse(stdout) as { testResults: { status: string; message: string }[] };
  expect(testResults.filter(({ status }) => status !== 'passed').map(({ message }) => message)).toEqual([]);
  return testResults.length;
}

test('every kind passes check, the compiler and its own tests, under awkward names too', async () => {
  const app = await newApp();
  const output = await generate(
    app,
    'slice v2',
    'action Books.Show',
    'action book_reviews/create --slice V2',
    'action new',
    'action error',
    'action request --url /café/:class/:title/:isbn/*rest',
    'controller api::BooksController',
    'guard SignedInGuard',
    'interceptor nest',
    'filter exception',
    'view app',
    'part sheep',
    'operation promise',
    'component OAuth2Client',
    'provider payments',
    'relation sheep',
    'relation errors',
    'repo SheepRepo --slice v2',
    'migration add_name_to_sheep',
    'struct sheep',
  );

  const created = output.replace(/\d{13}/g, 'TIME').match(/(?<=^create {2}src\/).*/gm);
  expect(created).toEqual([
    'slices/v2/slice.ts',
    'slices/main/actions/books/show.ts',
    'slices/main/views/books/show.ts',
    'slices/main/templates/books/show.html.eta',
    'slices/v2/actions/book-reviews/create.ts',
    'slices/main/actions/new.ts',
    'slices/main/views/new.ts',
    'slices/main/templates/new.html.eta',
    'slices/main/actions/error.ts',
    'slices/main/actions/request.ts',
    'slices/main/views/request.ts',
    'slices/main/templates/request.html.eta',
    'slices/main/controllers/api/books-controller.ts',
    'slices/main/guards/signed-in-guard.ts',
    'slices/main/interceptors/nest-interceptor.ts',
    'slices/main/filters/exception-filter.ts',
    'slices/main/views/app.ts',
    'slices/main/templates/app.html.eta',
    'slices/main/views/parts/sheep.ts',
    'slices/main/operations/promise.ts',
    'slices/main/o-auth2-client.ts',
    'slices/main/providers/payments-provider.ts',
    'db/entities/sheep.ts',
    'db/migrations/TIME-create-sheep.ts',
    'db/relations/sheep.ts',
    'db/entities/error.ts',
    'db/migrations/TIME-create-errors.ts',
    'db/relations/errors.ts',
    'slices/v2/repos/sheep-repo.ts',
    'db/migrations/TIME-add-name-to-sheep.ts',
    'slices/main/structs/sheep-struct.ts',
  ]);
  expect(app.read('src/config/routes.ts')).toContain(
    "  r.slice('v2', { at: '/v2' }, (r) => {\n    r.post('/book-reviews', 'bookReviews.create');\n  });\n",
  );
  expect(await app.output('check')).toMatch(/^No problems in 3 slices/);
  expect(await app.output('types')).not.toContain('unknown');
  expect(typeErrors(app)).toBe('');
  expect(passingSuites(app)).toBe(15);

  const before = app.snapshot();
  const refusals = {
    'relation sheep': /would overwrite:\s+src.db.relations.sheep\.ts/,
    'view layouts.app': /views\.layouts\.app is not for a view/,
    'repo goats': /First run: slicewire generate relation goats/,
  };
  for (const [line, message] of Object.entries(refusals))
    expect((await app.run('generate', ...line.split(' '))).stderr).toMatch(message);
  expect(app.snapshot()).toEqual(before);
}, 180_000);

test('in Bookshelf they build on what is there, and keep the typed keys current', async () => {
  const transform = require('../../jest.config').default.transform;
  const app = bookshelf().write({
    'tsconfig.json': tsconfig(),
    'jest.config.json': JSON.stringify({ roots: ['test'], transform, testTimeout: 60_000 }),
  });
  const entity = app.read('sample-app/db/entities/book.ts');

  expect(await generate(app, 'action stats.index --slice api')).not.toContain('views');
  // The slice's guard refuses a route that is not marked, and a generated test sends no token.
  const stats = 'sample-app/slices/api/actions/stats/index.ts';
  app.write({
    [stats]: `import { Public } from '../../lib/public';\n${app.read(stats).replace('@Action', '@Public()\n@Action')}`,
  });
  expect(await generate(app, 'relation books')).toBe(
    'create  sample-app/db/relations/books.ts\nupdate  sample-app/config/database.ts\nupdate  sample-app/keys.ts\n',
  );
  await generate(app, 'repo reviews --slice admin');

  expect(app.read('sample-app/db/entities/book.ts')).toBe(entity);
  expect(app.read('sample-app/slices/admin/slice.ts')).toMatch(/'relations\.books',.* 'relations\.reviews'\] }/);
  expect(app.read('sample-app/keys.ts')).toContain("'repos.reviewRepo': import('./slices/admin/repos/review-repo')");
  expect(await app.output('check')).toMatch(/^No problems in/);
  expect(typeErrors(app)).toBe('');
  expect(passingSuites(app)).toBe(2);
}, 180_000);
