import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const repository = join(__dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'oldest-types-'));

afterAll(() => rmSync(scratch, { recursive: true }));

function tsc(...args: string[]) {
  const command = [join(repository, 'node_modules/typescript7/bin/tsc'), '--pretty', 'false', ...args];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: repository, encoding: 'utf8' });
  return (stdout + stderr).split('\n').filter(Boolean);
}

const USER_CODE = `
  import { Repo, database } from './dist/db/index';
  class Book { id!: number; title!: string }
  class Books extends Repo(Book) {}
  database({ entities: [Book], poolSize: 2 });
  new Books().update(1, { title: 'Emma' });
  // @ts-expect-error A title is text.
  new Books().update(1, { title: 1 });`;

test('the published types compile against the oldest peers', () => {
  symlinkSync(join(repository, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  expect(tsc('--noCheck', '--noEmit', 'false', '--emitDeclarationOnly', '--outDir', join(scratch, 'dist'))).toEqual([]);

  const oldest = (path: string) => [join(__dirname, 'node_modules', path)];
  const paths = {
    typeorm: oldest('typeorm/index.d.ts'),
    'class-validator': oldest('class-validator/types/index.d.ts'),
    'pg-boss': oldest('pg-boss/types.d.ts'),
  };
  // skipLibCheck passes over .d.ts files. As .ts files, ours are checked and the peers' own are not.
  for (const file of readdirSync(join(scratch, 'dist'), { recursive: true, encoding: 'utf8' })) {
    if (/^(db|operations|validation)\b.*\.d\.ts$/.test(file))
      renameSync(join(scratch, 'dist', file), join(scratch, 'dist', file.replace('.d.ts', '.ts')));
  }
  const entryPoints = ['db', 'db/testing', 'operations', 'validation'].map((name) => `dist/${name}/index.ts`);
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    target: 'esnext',
    module: 'node20',
    types: ['node'],
    paths,
  };
  writeFileSync(join(scratch, 'user.ts'), USER_CODE);
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['user.ts', ...entryPoints] }),
  );
  const output = tsc('-p', scratch, '--listFiles');

  expect(output).toContain(paths.typeorm[0]);
  expect(output.filter((line) => line.includes('error TS'))).toEqual([]);
});
