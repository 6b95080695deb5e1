// Without these, the suites could pass on the root's newer packages and prove nothing.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { databasesOf, openGateway } from 'slicewire/db';
import { handler, web } from 'slicewire/http';
import { appWith } from '../db/support/migrations';
import { prepare, root } from '../support/modes';
import { dependencies } from './package.json';

const repository = join(__dirname, '../..');

describe.each(Object.entries(dependencies))('%s', (name, version) => {
  const folder = join(__dirname, 'node_modules', name, '/');

  test(`is installed at ${version}`, () => {
    expect(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version).toBe(version);
  });

  test('is what the sources get', () => {
    expect(createRequire(join(repository, 'src/index.ts'))(name)).toBe(require(folder));
  });

  test('is what a child process gets', () => {
    const script = `require.resolve('${name}')`;
    expect(execFileSync(process.execPath, ['-p', script], { cwd: repository, encoding: 'utf8' })).toContain(folder);
  });
});

test('the library runs on them, and warns of none', async () => {
  const warning = jest.spyOn(process, 'emitWarning');
  const gateway = await openGateway(databasesOf(appWith({ url: 'sqlite::memory:' }))[0]!);
  await gateway.close();
  const served = await handler(prepare(root({ providers: [web()] })));

  expect(gateway.dataSource).toBeInstanceOf(require('./node_modules/typeorm').DataSource);
  expect(served.listen).toBe(require('./node_modules/express').application.listen);
  expect(warning).not.toHaveBeenCalled();
});
