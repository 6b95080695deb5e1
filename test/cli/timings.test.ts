import { project } from './projects';

// The first start can end only if the second begins while it waits.
const APP = `import { Module, Provider } from 'slicewire';
  import { defineRoutes, web } from 'slicewire/http';
  let release;
  const released = new Promise((resolve) => (release = resolve));
  class Cache {
    onApplicationBootstrap() {}
    onModuleDestroy() { console.log('Cache stopped'); }
  }
  @Provider({ name: 'mail' })
  class Mail {
    prepare() {}
    async start() {}
  }
  @Module({
    providers: [
      Mail,
      { provide: 'waiting', useFactory: async () => released },
      { provide: 'releasing', useFactory: async () => release('done') ?? 'done' },
      { provide: 'cache', useFactory: () => new Cache() },
      web({ routes: defineRoutes(() => {}) }),
    ],
  })
  export class App {}`;

const withConcurrency = (concurrency: unknown, app = APP) =>
  project({ 'app.ts': app }, { slicewire: { app: 'app.ts', concurrency } });

test('check --timings boots side by side, lists each start with the slowest first, and stops', async () => {
  const output = await withConcurrency(2).output('check', '--timings');

  expect(output).toMatch(/^waiting +app +start +[\d.]+ ms +[\d.]+ ms$/m);
  expect(output).toMatch(/^cache +app +onApplicationBootstrap /m);
  expect(output.match(/(?<=^provider mail +app +)\w+/gm)!.sort()).toEqual(['prepare', 'start']);
  expect(output).toMatch(/Booted in [\d.]+ ms, starting up to 2 at a time\.\nCache stopped\n$/);
  const took = output.match(/[\d.]+(?= ms$)/gm)!.map(Number);
  expect(took).toEqual(took.toSorted((one, other) => other - one));
});

test('the server starts side by side too', async () => {
  const server = withConcurrency(2).start('server', '--no-reload', '--port', '0', '--host', '127.0.0.1');
  await server.url();
  server.child.kill('SIGTERM');
  expect(await server.ended).toMatchObject({ status: 0 });
});

test('an app with a problem is not booted', async () => {
  const broken = APP.replace("provide: 'cache',", "$& inject: ['absent'],");

  expect(await withConcurrency(2, broken).run('check', '--timings')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/There are no timings, because the app cannot boot\.\n$/),
  });
});

test.each([0, '4'])('the concurrency %j is refused', async (concurrency) => {
  expect(await withConcurrency(concurrency).run('check')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/slicewire\.concurrency is .* Give a whole number from 1/),
  });
});
