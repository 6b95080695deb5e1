import { spawn } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import request from 'supertest';
import manifest from '../../package.json';
import { watched } from '../cli/processes';
import { visitor } from '../sample-app/visitor';
import { checkout, consumerEnv, install, installInEmptyProject, workspace } from './support/workspace';

const { tarball, tooled } = workspace();
// Below the tooled project, so that it has SWC and esbuild from there.
const folder = join(tooled, 'bookshelf');
const olderPeers = ['express@5.0.1', 'typeorm@0.3.31', 'class-validator@0.14.4', 'pg@8.11.6'];
const token = 'development-token';

function slicewire(...args: string[]) {
  const command = [join(folder, 'node_modules/.bin/slicewire'), '--app', 'sample-app/app.ts', ...args];
  return watched(spawn(process.execPath, command, { cwd: folder, env: { ...consumerEnv(), PORT: '0' } }));
}

beforeAll(() => {
  const others = ['class-transformer', 'express-rate-limit', 'nodemailer', 'rxjs', 'swagger-ui-dist'].map(
    (name) => `${name}@${manifest.devDependencies[name]}`,
  );
  installInEmptyProject(folder, '--save-exact', ...olderPeers, ...others);
  install(folder, tarball);
  // The checkout's driver is compiled already.
  symlinkSync(join(checkout, 'node_modules/better-sqlite3'), join(folder, 'node_modules/better-sqlite3'), 'junction');
  cpSync(join(workspace().repository, 'sample-app'), join(folder, 'sample-app'), { recursive: true });
});

test(`Bookshelf runs from the package beside ${olderPeers.join(', ')}`, async () => {
  for (const args of [['check'], ['db', 'prepare'], ['assets', 'compile']])
    expect(await slicewire(...args).ended).toMatchObject({ status: 0, stderr: '' });

  const server = slicewire('server', '--no-reload');
  const url = await server.url();
  const ann = visitor(url);
  await ann.get('/books').expect(200, /48 books/);
  await ann.get('/assets/app.css').accept('css').expect(200);
  expect((await ann.register({ email: 'not an address' })).status).toBe(422);
  expect((await ann.register()).status).toBe(303);
  expect((await visitor(url).register()).status).toBe(422);
  await request(url)
    .get('/api/books?q=austen')
    .expect(200, /Pride and Prejudice/);
  await request(url)
    .get('/api/books?page=0')
    .expect(400, /page must not be less than 1/);
  await request(url)
    .get('/api/docs/openapi.json')
    .expect(200, /NewBook/);
  await request(url).head('/api/docs/swagger-ui-bundle.js').expect(200);
  await request(url).delete('/api/books/1').auth(token, { type: 'bearer' }).expect(204);
  await ann.get('/books').expect(200, /47 books/);

  server.child.kill('SIGTERM');
  expect(await server.ended).toMatchObject({ status: 0, stderr: '' });
});
