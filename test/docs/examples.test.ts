// Every ```ts block in README.md and docs/ is type-checked against src/ and run. To write one:
//
// - A block is a module of its own, with its own imports. One that nothing imports may use top-level `await`.
// - A first line such as `// repos/user-repo.ts` names its file, and the page's other blocks can import it.
//   A line `<!-- new example -->` starts an empty folder. A name that ends in `.test.ts` makes the block a Jest test.
// - A block of another language that begins `<% /* templates/a.html.eta */ %>` or `/* assets/a.css */` is that file.
// - `expression; // => value` is compared with toEqual. `expression; // throws CODE` takes an error's code or name.
// - A ```text output block holds all that the ts block before it prints with console.log.
// - `declare module` reaches only its own example: one block, or a folder's named blocks and those that import them.
import { mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, write } from './compile';
import { extractBlocks, readPages, root, type Attachment } from './pages';
import { run } from './run';

const ts = (...lines: string[]) => ['```ts', ...lines, '```\n'].join('\n');
const augmentation = "declare module 'slicewire' { interface Added { n: number } }";
const usesAugmentation = "import type { Added } from 'slicewire'; export const added: Added = { n: 1 };";

// Pages with a known outcome, which show that the checks can fail.
const probes: [name: string, text: string, failure?: RegExp][] = [
  ['a type error', ts("export const n: number = 'one';"), /:2: Type 'string' is not assignable/],
  ['a wrong result', ts('1 + 1; // => 3'), /:2 shows another result/],
  ['an error that is not thrown', ts('1 + 1; // throws MISSING'), /shows another result/],
  ['another error', ts("JSON.parse('{'); // throws MISSING"), /shows another result/],
  ['a result that is never reached', ts('export function f() {', '  1; // => 1', '}'), /never checked/],
  ['wrong output', ts("console.log('one');") + '```text output\ntwo\n```\n', /Expected: "two"/],
  ['a failing Jest test', ts('// a.test.ts', "test('a', () => expect(1).toBe(2));"), /Expected: 2/],
  ['several files', ts('// lib/a.ts', 'export const a = 1;') + ts("import { a } from './lib/a';", 'await a; // => 1')],
  [
    'a file of an earlier example',
    `${ts('// a.ts')}<!-- new example -->\n${ts("import './a';")}`,
    /Cannot find module/,
  ],
  ['an augmentation', ts('// keys.ts', "import 'slicewire';", augmentation) + ts('// use.ts', usesAugmentation)],
  ['the augmentation of another example', ts(usesAugmentation), /no exported member 'Added'/],
];

const attachments: Attachment[] = [];
// The tutorial's blocks are files of a generated app, which test/newcomer/tutorial.test.ts builds.
const pages = readPages().filter(({ path }) => path !== 'docs/start/tutorial.md');
const examples = pages.flatMap((page) => extractBlocks(page, attachments));
const probeBlocks = probes.flatMap(([path, text]) => extractBlocks({ path, text }));
const failures = new Map<string, string[]>();

beforeAll(() => {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'slicewire-docs-')));
  try {
    symlinkSync(join(root, 'node_modules'), join(dir, 'node_modules'), 'junction');
    const compiled = compile([...examples, ...probeBlocks], join(dir, 'sources'));
    for (const { file, text } of attachments) write(join(dir, 'compiled', file), text);
    const ran = run(compiled, join(dir, 'compiled'));
    for (const { block, errors } of compiled) failures.set(block.id, [...errors, ...ran.get(block.id)!]);
  } finally {
    rmSync(dir, { recursive: true });
  }
}, 300_000);

test.each(examples.map((block) => block.id))('%s compiles, runs and gives what it shows', (id) => {
  expect(failures.get(id)!.join('\n')).toBe('');
});

test.each(probes.map(([name, , failure]) => ({ name, failure })))('the checks handle $name', ({ name, failure }) => {
  const found = probeBlocks.filter((block) => block.page === name).flatMap((block) => failures.get(block.id)!);

  expect(found.join('\n')).toMatch(failure ?? /^$/);
});
