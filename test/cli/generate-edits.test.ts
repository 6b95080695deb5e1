import { addRoute, addSlice, addToDatabase, importFromParent, type Edit } from '../../src/cli/generators/edits';
import { Name } from '../../src/cli/generators/name';
import { SourceEditor } from '../../src/cli/generators/source-editor';

/** In `marked`, «…» is what the edit must add, and all else must stay. */
function expectEdit(edit: Edit, marked: string) {
  const [before, after] = [marked.replace(/«[^]*?»/g, ''), marked.replace(/[«»]/g, '')];
  expect(edit(new SourceEditor(before))).toBe(after);

  const onWindows = (text: string) => `\ufeff// Füße 📚\n${text}`.replaceAll('\n', '\r\n');
  expect(edit(new SourceEditor(onWindows(before)))).toBe(onWindows(after));
}

describe('a module', () => {
  test.each([
    '@Module({ slices: [«New»] }) class App {}',
    '@Module({ slices: [A«, New» /* ] */] }) export default class App {}',
    '@Module({« slices: [New] »}) class App {}',
    "@Module({ scan: 'é'«, slices: [New]» }) class App {}",
    '@Module({\n\tslices: [\n\t\tA, // première\n\t\t// B,\n«\t\tNew,\n»\t],\n}) class App {}',
    '@Module({\n    slices: [\n        A«,» // a, b\n«        New\n»    ]\n}) class App {}',
    '@Module({\n  slices: [\n    // none\n«    New,\n»  ],\n}) class App {}',
    '@Module({ slices: [...others«, New»] }) class App {}',
    'const slices = [A«, New»] as const;\n@Module({ slices }) class App {}',
    'const slices = [A«, New»];\n@Module({ slices: slices }) class App {}',
    '@Module({ slices: [] }) class Other {}\n@Module({ slices: [A«, New»] }) class App {}',
    '@Module({ slices: [New] }) class App {}',
  ])('gets a slice: %j', (marked) => expectEdit(addSlice('App', 'New'), marked));

  test.each([
    '@Module({ slices: all() }) class App {}',
    '@Module({ ...options }) class App {}',
    '@Module(options) class App {}',
    'const none = [];\n@Module({ imports: none, slices: none }) class App {}',
  ])('is left alone: %j', (text) => expect(addSlice('App', 'New')(new SourceEditor(text))).toBeUndefined());

  test.each([
    `@Module({ imports: [{ from: "parent", keys: ["a"«, 'k'»] }] }) class Main {}`,
    "@Module({ imports: [{ from: 'parent', keys: ['a'], as: 'p' }«, { from: 'parent', keys: ['k'] }»] }) class Main {}",
  ])('gets a key from its parent: %j', (marked) => expectEdit(importFromParent('Main', 'k'), marked));
});

describe('the options of a database', () => {
  const edit = addToDatabase('App', 'entities', 'Book');

  test.each([
    "const options = {\n  migrations: 'db',\n«  entities: [Book],\n»};",
    'database({ gateways: { old: { entities: [A] } }, entities: [B«, Book»] });',
    '@Module({ providers: [database({ entities: [] })] }) class Other {}\n' +
      '@Module({ providers: [database({ entities: [«Book»] })] }) class App {}',
  ])('get an entity: %j', (marked) => expectEdit(edit, marked));

  test('are not guessed between two', () => {
    expect(edit(new SourceEditor('const a = { entities: [] }, b = { entities: [] };'))).toBeUndefined();
  });
});

describe('routes', () => {
  const edit = addRoute("get('/a', 'a')", 'main');

  test.each([
    "r.slice('main', { at: '/' }, (map) => {\n\tmap.root('é'); // }\n«\tmap.get('/a', 'a');\n»});",
    "r.slice(\"main\", { at: '/' }, function (é: Builder) {\n    é.root('x')\n«    é.get('/a', 'a');\n»})",
    "r.slice('main', { at: '/' }«, (r) => {\n  r.get('/a', 'a');\n}»);",
    "r.slice('main', { at: '/' }, (r) => «{\n  »r.root('x')«;\n  r.get('/a', 'a');\n}»);",
    "r.slice('main', { at: '/' }, (r) => {\n«  r.get('/a', 'a');\n»  return r.root('x');\n});",
    "// r.slice('main', {}, (r) => {})\nr.slice('other', {}, (r) => {});\nr.slice('main', {}, (r) => {«\n  r.get('/a', 'a');\n»});",
  ])('get a line: %j', (marked) => expectEdit(edit, marked));

  test.each(["r.slice('main', { at: '/' }, block);", "r.slice('main', { at: '/' }, ({ get }) => {});", 'r.root("x");'])(
    'are left alone: %j',
    (text) => expect(edit(new SourceEditor(text))).toBeUndefined(),
  );
});

test.each([
  "import a from 'a'; /* one\ntwo */ // é«\nimport { B } from './b';»\n\nrun();",
  "import 'a'«\nimport { B } from './b';»\n",
])('an import follows the last: %j', (marked) => expectEdit((source) => source.addImport('B', './b'), marked));

describe('a name', () => {
  test.each(['BookReviews.Show', 'book_reviews/show', 'book-reviews#show', 'BookReviews::Show', 'bookReviews\\show'])(
    'may be spelt %s',
    (text) => {
      const { path, key, className } = Name.parse(text);
      expect([path, key, className]).toEqual(['book-reviews/show', 'bookReviews.show', 'Show']);
    },
  );

  test.each(['', '../x', '/tmp/x', 'C:\\x', 'a/../../b', 'a..b', '2fa', "it's", 'a\nb', 'a'.repeat(101)])(
    'may not be %j',
    (text) => expect(() => Name.parse(text)).toThrow('is not a name'),
  );
});
