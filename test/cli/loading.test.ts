import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Project, command, emptyFolder, project } from './projects';

const app = (providers: string, head = '') => `import { Inject, Injectable, Module } from 'slicewire';
${head}
@Module({ providers: [${providers}] }) export class App {}`;
const answering = (answer: string) => app(`{ provide: 'job', useValue: () => ${answer} }`);

test('every command has help, and needs no app for it', async () => {
  const folder = emptyFolder();
  const helpOf = async (...words: string[]): Promise<string[]> => {
    const help = await folder.output(...words, '--help');
    expect(help).toMatch(new RegExp(`^Usage: ${['slicewire', ...words].join(' ')}`));
    const below = [...help.matchAll(/^ {2}([a-z-]+)(?:\|\w+)?(?: [[<]\S+)* {2,}\w/gm)].map(([, name]) => name!);
    const commands = below.filter((name) => /^[a-z]/.test(name) && name !== 'help' && !help.includes('Arguments:'));
    return [words.join(' '), ...(await Promise.all(commands.map((name) => helpOf(...words, name)))).flat()];
  };

  expect((await helpOf()).length).toBe(36);
  expect(await folder.output('--version')).toBe(`${require('../../package.json').version}\n`);
});

test.each([
  [['chek'], {}, /Did you mean check/],
  [['db', 'migrat'], {}, /Did you mean migrate/],
  [['server', '--prot', '1'], {}, /Did you mean --port/],
  [['server', '--port', 'http'], {}, /whole number from 0 to 65535/],
  [['check'], { 'package.json': '{}' }, /names no app\. Add "slicewire"/],
  [['check'], { 'package.json': '{' }, /package\.json is not valid JSON/],
  [['check'], {}, /There is no app\.ts/],
  [['check'], { 'app.ts': 'export const a = 1;' }, /must export the root module/],
  [['check'], { 'app.ts': '\nexport class {{' }, /app\.ts does not compile[^]*2 \|/],
  [['check'], { 'app.ts': Buffer.from(app('', '// été'), 'latin1') }, /app\.ts does not compile[^]*not UTF-8/],
  [['server', '--no-reload'], { 'app.ts': app('') }, /Add web\(/],
  [['db', 'migrate'], { 'app.ts': app('') }, /lists a database\(\)/],
  [['assets', 'compile'], { 'app.ts': app('') }, /Add views\(\)/],
  [['sitemap'], { 'app.ts': app('') }, /Add sitemap\(/],
])('%j with %j gets one message and no stack', async (args, files, message) => {
  const { status, stdout, stderr } = await project(files).run(...args);

  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at |\p{Cc}\[/u);
});

test('finds the app from a folder below, or by --app, and takes the environment from --env', async () => {
  const shop = project({
    'package.json': '\ufeff{ "slicewire": { "app": "app.ts" } }',
    'app.ts': answering('process.env.SLICEWIRE_ENV ?? process.cwd()'),
    'lib/other.ts': answering("'other'"),
  });
  const below = new Project(join(shop.dir, 'lib'));

  expect(await below.output('run', 'job')).toBe(`${shop.dir}\n`);
  expect(await below.output('run', 'job', '--app', 'other.ts')).toBe('other\n');
  expect(await shop.output('--env', 'staging', 'run', 'job')).toBe('staging\n');
});

describe.each([
  ['CommonJS', {}, '__dirname'],
  ['ES modules', { type: 'module' }, 'import.meta.url'],
])('in %s', (_name, manifest, here) => {
  const files = {
    'package.json': JSON.stringify({ slicewire: { app: 'src/app.ts' }, ...manifest }),
    'src/app.ts': `import { Module } from 'slicewire'; @Module({ scan: ${here} }) export class App {}`,
    'src/clock.ts': `import { Injectable } from 'slicewire'; @Injectable() export class Clock { now = 7; }`,
    'src/job.ts': `import { Injectable } from 'slicewire';
      import { Clock } from './clock.js';
      interface Unused {
        line: 4;
      }
      @Injectable() export class Job {
        constructor(private clock: Clock) {}
        call(fails: boolean) { if (fails) throw new Error('On line 8'); return this.clock.now; }
      }`,
  };

  test('sources and their build inject by type, and give true line numbers', async () => {
    const shop = project(files);
    const expectWorking = async (...flags: string[]) => {
      expect(await shop.output('run', 'job', ...flags)).toBe('7\n');
      expect((await shop.run('run', 'job', 'true', ...flags)).stderr).toMatch(/On line 8\n.*src\/job\.ts:8:/);
    };

    await expectWorking();
    await shop.output('build');
    shop.write({ 'src/clock.ts': 'The build does not read this' });
    await expectWorking('--env', 'production');
  });
});

test("follows tsconfig.json's paths and its kind of decorators", async () => {
  const shop = project({
    'tsconfig.json': '{ /* standard decorators */ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } }, }',
    'lib/answer.ts': 'export const answer = 42;',
    'app.ts': app(
      "{ provide: 'n', useValue: answer }, Job",
      `import { answer } from '@/answer';
      @Injectable({ key: 'job' }) class Job { @Inject('n') n!: number; call() { return this.n; } }`,
    ),
  });

  expect(await shop.output('run', 'job')).toBe('42\n');
});

test("another copy of the command hands over to the app's own", () => {
  const library = join(dirname(command()), '../..');
  const other = join(emptyFolder().dir, 'global');
  cpSync(library, other, { recursive: true });

  const { stdout } = spawnSync(process.execPath, [join(other, 'dist/cli/bin.js'), 'run', 'job'], {
    cwd: project({ 'app.ts': answering('1') }).dir,
  });

  expect(String(stdout)).toBe('1\n');
});
