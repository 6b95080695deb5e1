import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { newApp, project } from './projects';

const LOCAL = ['--port', '0', '--host', '127.0.0.1'];
const textAt = async (url) => (await fetch(url)).text();
const app = (answer: string) => `import { Module, Provider } from 'slicewire';
  import { defineRoutes, web } from 'slicewire/http';
  @Provider({ name: 'pool' }) class Pool { stop() { console.log('pool stopped'); } }
  const routes = defineRoutes((r) => {
    r.get('/', (req, res) => res.send(${answer}));
    r.get('/slow', (req, res) => { console.log('working'); setTimeout(() => res.send('finished'), 300); });
  });
  @Module({ providers: [Pool, web({ routes, log: false })] }) export class App {}`;

test.each([
  ['SIGTERM', ['--no-reload']],
  ['SIGINT', []],
] as const)('on %s, server %j finishes a running request and then stops', async (signal, flags) => {
  const server = project({ 'app.ts': app("'one'") }).start('server', ...LOCAL, ...flags);
  const answer = textAt(`${await server.url()}/slow`);
  await server.printed(/working/);

  server.child.kill(signal);

  expect(await answer).toBe('finished');
  expect(await server.ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Stopped listening\npool stopped/),
  });
});

test('in development server restarts on a change, and ends with its parent even if that is killed', async () => {
  const shop = project({ 'app.ts': app("'one'") });
  const server = shop.start('server', ...LOCAL);
  expect(await textAt(await server.url())).toBe('one');

  shop.write({ 'app.ts': app("'two'") });
  const url = await server.url();
  expect(await textAt(url)).toBe('two');

  server.child.kill('SIGKILL');
  await server.ended;
  await expect(fetch(url)).rejects.toThrow();
});

test.each([[['--no-reload']], [['--env', 'production']]])('server %j does not restart', async (flags) => {
  const shop = project({ 'app.ts': app("'one'") });
  const url = await shop.start('server', ...LOCAL, ...flags).url();

  shop.write({ 'app.ts': app("'two'") });
  await sleep(500);

  expect(await textAt(url)).toBe('one');
});

test('with PORT busy, dev does not wait for a change', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const shop = project({ 'app.ts': app("''") });
  shop.env.PORT = String((other.address() as AddressInfo).port);

  const result = await shop.run('dev', '--host', '127.0.0.1').finally(() => other.close());

  expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining('The port is in use') });
});

test('dev survives a syntax error, and keeps the keys and assets current', async () => {
  const shop = await newApp('--skip-db');
  const dev = shop.start('dev', ...LOCAL);
  expect(await textAt(await dev.url())).toContain('Welcome to Shop');

  shop.write({ 'src/slices/main/clock.ts': 'export class {{' });
  await dev.printed(/clock\.ts does not compile[^]*Waiting for a change/);
  shop.write({
    'src/slices/main/clock.ts': "import { Injectable } from 'slicewire'; @Injectable() export class Clock {}",
  });
  const url = await dev.url();
  expect(shop.read('src/keys.ts')).toContain("import('./slices/main/clock').Clock");

  shop.write({
    'src/assets/css/app.css': '.edited { color: red }',
    'src/slices/main/templates/home/index.html.eta': 'Edited',
  });
  await dev.printed(/Compiled/);
  expect(await textAt(`${url}/assets/app.css`)).toContain('.edited');
  expect(await textAt(url)).toContain('Edited');

  shop.write({ '.env.local': 'SESSION_SECRET=short' });
  await dev.printed(/SESSION_SECRET[^]*Waiting for a change/);
  dev.child.kill('SIGINT');
  expect((await dev.ended).status).toBe(0);
});

test('dev mentions a pending migration, and what it writes after a db reset is stored', async () => {
  const shop = project({
    'app.ts': `import { Module } from 'slicewire';
      import { database } from 'slicewire/db';
      import { defineRoutes, web } from 'slicewire/http';
      class Notes1700000000000 { up = (runner) => runner.query('CREATE TABLE notes (text text)'); }
      let db;
      const routes = defineRoutes((r) => {
        r.get('/:text', async (req, res) => res.json(await db.query('INSERT INTO notes VALUES (?)', [req.params.text])));
      });
      const keeper = { provide: 'keeper', useFactory: (given) => (db = given), inject: ['db.dataSource'] };
      @Module({ providers: [database({ migrations: [Notes1700000000000] }), keeper, web({ routes, log: false })] })
      export class App {}`,
  });
  const dev = shop.start('dev', ...LOCAL);
  await dev.printed(/1 migration pending: Notes1700000000000\. Run: slicewire db migrate/);
  const url = await dev.url();
  await shop.output('db', 'migrate');
  await textAt(`${url}/before`);

  expect(await shop.output('db', 'reset')).toContain('Created');
  await textAt(`${url}/after`);

  const stored = new Sqlite(join(shop.dir, 'db/development.sqlite'));
  expect(stored.prepare('SELECT text FROM notes').all()).toEqual([{ text: 'after' }]);
  stored.close();
});
