// Does what docs/start/tutorial.md says, block by block:
//
// - sh: each line must succeed. At `npm run dev`, the test uses the page and then presses Ctrl-C.
// - ts, eta: the first line is a comment with a path, and the block replaces that file.
// - diff: the same first line, where `*` stands for any text. Hunks are parted by `@@`, and each must match once.
// - console: a `$ command` that fails, and all that it prints.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import request from 'supertest';
import { attempt, clean, home, prebuiltSqlite, sh } from './support';
import { inTerminal } from './terminal';

const page = readFileSync(join(__dirname, '../../docs/start/tutorial.md'), 'utf8');
const env = { ...clean, PATH: `${join(home, 'tools/bin')}:${clean.PATH}`, PORT: '0' };
const outputs = new Map<string, string>();
let cwd = home;
let undoLastEdit: () => void;

async function runLines(lines: string[]) {
  for (const line of lines) {
    if (line.startsWith('cd ')) cwd = join(cwd, line.slice(3));
    else if (line === 'npm run dev') outputs.set(line, await addNotes(line));
    else outputs.set(line, await sh(line, cwd, { ...env, ...prebuiltSqlite }));
  }
}

/** Gives the page as it is after an empty note and a good one. */
async function addNotes(line: string) {
  const dev = inTerminal(line, cwd, env);
  const browser = request.agent(await dev.url());
  const form = await browser.get('/notes').expect(200);
  const [, name, token] = /type="hidden" name="(\w+)" value="([^"]+)"/.exec(form.text)!;
  const submit = (text: string) =>
    browser
      .post('/notes')
      .type('form')
      .send({ [name]: token, 'note[text]': text });

  expect(form.text).toContain('name="note[text]"');
  await submit('').expect(422, /text should not be empty/);
  await submit('Pens & ink').expect(302).expect('Location', '/notes');
  const { text } = await browser.get('/notes').expect(200);
  dev.type('\x03');
  await dev.ended;
  return text;
}

function fileNamedIn(comment: string) {
  const path = join(cwd, /(?:src|test)\/\S+/.exec(comment)![0]);
  const [start, end] = basename(path).split('*');
  if (end === undefined) return path;
  const found = readdirSync(dirname(path)).filter((name) => name.startsWith(start) && name.endsWith(end));
  expect(found).toHaveLength(1);
  return join(dirname(path), found[0]);
}

function replaceFile(lines: string[]) {
  const file = fileNamedIn(lines[0]);
  if (!existsSync(file)) throw new Error(`Nothing has generated ${file}.`);
  writeFileSync(file, `${lines.join('\n')}\n`);
}

function editFile([comment, ...lines]: string[]) {
  const file = fileNamedIn(comment);
  const original = readFileSync(file, 'utf8');
  let text = original;
  for (const hunk of `${lines.join('\n')}\n`.split('@@\n')) {
    const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) => hunk.replace(other, '').replace(/^./gm, ''));
    if (text.split(before).length !== 2) throw new Error(`${file} should have this once:\n${before}\nIt is:\n${text}`);
    text = text.replace(before, () => after);
  }
  writeFileSync(file, text);
  undoLastEdit = () => writeFileSync(file, original);
}

async function expectFailure([prompt, ...shown]: string[]) {
  const { status, stdout, stderr } = await attempt(prompt.replace(/^\$ /, ''), cwd, env);
  expect({ status, output: (stdout + stderr).trim() }).toEqual({ status: 1, output: shown.join('\n') });
}

const steps = { sh: runLines, ts: replaceFile, eta: replaceFile, diff: editFile, console: expectFailure };

test('the tutorial leads to a working, tested feature', async () => {
  for (const [, language, body] of page.matchAll(/^```(.*)\n([^]*?)\n```$/gm)) {
    expect(Object.keys(steps)).toContain(language);
    await steps[language](body.split('\n'));
  }

  expect(outputs.get('npm run dev')).toContain('<p>Pens &amp; ink</p>');
  expect(outputs.get('npm test && npm run typecheck')).toMatch(/Tests: +7 passed, 7 total/);

  // The page ends by having the reader take back the mistake.
  undoLastEdit();
  expect(await sh('npx slicewire check', cwd, env)).toMatch(/^No problems/);
});
