import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { databaseVersion } from 'slicewire/db';
import { rejection } from '../../support/modes';
import { appWith, folderWith } from '../support/migrations';

const source = (name: string) => `export class ${name} { async up(runner: unknown) {} }`;
const compiled = (name: string) => `exports.${name} = class ${name} { async up() {} };`;
const pending = async (migrations: any) =>
  (await databaseVersion(appWith({ url: 'sqlite::memory:', migrations })))[0]!.pending;

test('reads a folder of sources and compiled files, each once', async () => {
  const folder = folderWith({
    '1-a.ts': source('A1700000000003'),
    '1-a.js': compiled('A1700000000003'),
    '1-a.d.ts': 'not code',
    '1-a.js.map': '{}',
    '1-a.test.ts': 'not code',
    '._1-a.ts': 'not code',
    '2-b.ts': `\uFEFF${source('B1700000000002')}\r\n`,
    '3-c.cjs': 'module.exports = class C1700000000001 { async up() {} };',
    'columns.ts': 'export const id = () => ({});',
  });
  const names = ['C1700000000001', 'B1700000000002', 'A1700000000003'];
  expect(await pending(folder)).toEqual(names);
  expect(await pending(pathToFileURL(folder))).toEqual(names);
});

test.each([
  ['a missing folder', () => join(folderWith(), 'gone'), /gone does not exist/],
  ['a file for a folder', () => join(folderWith({ 'a.ts': '' }), 'a.ts'), /a\.ts does not exist/],
  ['a file that does not load', () => folderWith({ '1-a.js': 'throw new Error("No")' }), /1-a\.js does not load: No/],
  ['a dated file with no export', () => folderWith({ '1-a.ts': 'class A {}' }), /1-a\.ts exports no class/],
  ['a name with no timestamp', () => folderWith({ 'a.ts': source('A') }), /A \(.*a\.ts\) must end in a 13-digit/],
  [
    'one name twice',
    () => folderWith({ 'a.ts': source('A1700000000001'), 'b.ts': source('A1700000000001') }),
    /a\.ts.*b\.ts.* have one name/,
  ],
  ['a glob in a list', () => ['db/*.ts'], /holds db\/\*\.ts, which is no class/],
  ['an import that is undefined', () => [undefined], /holds undefined/],
  ['an object', () => ({}), /an array of classes, or the path/],
])('refuses %s', async (_name, migrations, message) => {
  const error = await rejection(pending(migrations()));
  expect(error).toMatchObject({ code: 'INVALID_MIGRATION', message: expect.stringMatching(message) });
});

test('finds a migration whose up is a field, and constructs no other class', async () => {
  const folder = folderWith({
    '1-a.ts': 'export class A1700000000001 { up = async () => {}; }',
    '2-b.cjs': 'class Base { up = async () => {}; }\nexports.B = class B1700000000002 extends Base {};',
    'helper.ts': "export class Helper { constructor() { throw new Error('Constructed'); } }",
  });
  expect(await pending(folder)).toEqual(['A1700000000001', 'B1700000000002']);
});
