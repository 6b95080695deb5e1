import { project, type Project } from './projects';
import { tsconfig, typeErrors } from './type-check';

const scanned = (name: string, dir = '__dirname') =>
  `import { Module } from 'slicewire';\n@Module({ scan: ${dir} })\nexport class ${name} {}\n`;

const APP = `import { Module } from 'slicewire';
import { database } from 'slicewire/db';
import { defineRoutes, web } from 'slicewire/http';
import { MainSlice } from './slices/main/slice';

// Bücher 📚
const routes = defineRoutes((map) => {
\tmap.get('/up', (_request, response) => response.send('ok'));
});

@Module({
\tproviders: [web({ routes }), database({ url: 'sqlite::memory:', migrations: __dirname + '/db/migrations' })],
\tslices: [MainSlice],
})
export default class App {}
`;

function small(app: string | Buffer = APP) {
  return project({ 'app.ts': app, 'slices/main/slice.ts': scanned('MainSlice'), 'tsconfig.json': tsconfig() });
}

async function expectRefusal(app: Project, line: string, message: RegExp) {
  const before = app.snapshot();
  expect(await app.run('generate', ...line.split(' '))).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(app.snapshot()).toEqual(before);
}

test('an app in one file keeps its text, its names and the paths of its controllers', async () => {
  const onWindows = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const app = small(onWindows(APP)).write({
    'db/migrations/1700000000000-first.ts': `export class First1700000000000 {
      column = { name: 'apps' };
      async up() {}
      async down() {}
    }`,
  });
  await app.output('generate', 'controller', 'books');
  await app.output('generate', 'action', 'about');
  expect(await app.output('generate', 'relation', 'apps')).toContain('-create-apps.ts');

  const imports =
    "import { App as App2 } from './db/entities/app';\nimport { AppsRelation } from './db/relations/apps';\n";
  const block = "\tmap.slice('main', { at: '/' }, (r) => {\n\t\tr.get('/about', 'about');\n\t});\n";
  const expected = APP.replace("main/slice';\n", `$&${imports}`)
    .replace("'ok'));\n", `$&${block}`)
    .replace("/migrations'", '$&, entities: [App2], relations: [AppsRelation]');
  expect(app.read('app.ts')).toBe(onWindows(expected));
  const routes: { path: string }[] = JSON.parse(await app.output('routes', '--format', 'json'));
  expect(routes.map(({ path }) => path).sort()).toEqual(['/about', '/books', '/up']);
  expect(typeErrors(app)).toBe('');

  app.write({ 'app.ts': app.read('app.ts').replace('./db/relations/apps', './mine') });
  app.write({ 'mine.ts': app.read('db/relations/apps.ts').replace('../entities', './db/entities') });
  await expectRefusal(app, 'relation app --force', /has a relation class for apps already/);
});

test('columns are refused for a table that has its migration', async () => {
  const app = small();
  const [file] = /db.migrations.*/.exec(await app.output('generate', 'migration', 'create_books', 'year:integer'))!;

  expect(app.read(file)).toContain("{ name: 'year', type: 'integer' },");
  await expectRefusal(app, 'relation books title:string', /books has a migration already/);
});

test("a name does not repeat the end of its slice's path", async () => {
  const app = small();
  for (const line of [
    'slice orders',
    'action orders.index --slice orders',
    'action orders.show --slice orders',
    'action refunds.create --slice orders',
    'slice carts',
    'controller carts --slice carts',
  ])
    await app.output('generate', ...line.split(' '));

  const paths = JSON.parse(await app.output('routes', '--format', 'json')).map(({ path }) => path);
  expect(paths.sort()).toEqual(['/carts', '/orders', '/orders/:id', '/orders/refunds', '/up']);
});

test('an ES module app gets ES modules', async () => {
  const root = "import { Module } from 'slicewire';\n@Module({})\nexport class App {}\n";
  const app = project({ 'app.ts': root, 'tsconfig.json': tsconfig() }, { type: 'module' });
  await app.output('generate', 'slice', 'BookReviews');
  await app.output('generate', 'component', 'mailer');

  expect(app.read('app.ts')).toContain("import { BookReviewsSlice } from './slices/book-reviews/slice.js';");
  expect(await app.output('run', 'bookReviews:mailer', '"hello"')).toContain('hello');
  expect(typeErrors(app)).toBe('');
});

test('a file is overwritten only with --force', async () => {
  const app = small().write({ 'slices/main/mailer.ts': '// mine' });
  await expectRefusal(app, 'component mailer', /would overwrite:\s+slices.main.mailer\.ts\nTo do so, add --force/);
  await app.output('generate', 'component', 'mailer', '--force');

  expect(app.read('slices/main/mailer.ts')).toContain('export class Mailer');
});

test.each([
  ['slce x', /Did you mean 'slice'/],
  ['component ../../outside', /is not a name/],
  ['component x --url /x', /generate component takes no --url/],
  ['component x --slice mian', /Did you mean 'main'/],
  ['component lib.x', /Scanning passes over lib\/x\.ts/],
  ['component routes', /has the key 'routes' already/],
  ['component slice --force', /slice\.ts is not for a component/],
  ['component actions.books.show', /Run: slicewire generate action books\.show/],
  ['action a --url /*all/b', /only the last part/],
  ['action a --url /:id/:id', /the variable id twice/],
  ['controller up', /GET \/up leads to .* already/],
  ['slice app --force', /has a slice 'app' already/],
  [
    'relation books title:strng',
    /one of string, text, integer, float, boolean, date, datetime\. Did you mean 'string'/,
  ],
  ['relation books title', /Write title:TYPE, where TYPE is one of string/],
  ['relation books 2nd:string', /begins with a letter/],
  ['relation books id:integer', /Every table gets an id/],
  ['relation books xmin:integer', /xmin is reserved/],
  ['relation books a_b:text aB:text', /a_b is given twice/],
  ['relation books title:string:uniq', /Only :optional may follow/],
  ['migration add_year year:integer', /Only a migration that creates a table/],
  ['repo books title:string', /Only relation and migration take columns/],
  ['view about', /Add views\(\)/],
])('generate %s changes nothing', (line, message) => expectRefusal(small(), line, message));

test('nothing changes when a file cannot be edited or written', async () => {
  const computed = small(APP.replace('[MainSlice]', '[MainSlice].slice()'));
  await expectRefusal(computed, 'slice admin', /It needs AdminSlice in the slices of App/);
  await expectRefusal(small().write({ test: 'no folder' }), 'action books.show', /could not be written/);
  await expectRefusal(small(APP.replace('/db/migrations', '/../migrations')), 'migration x', /outside the project/);
});
