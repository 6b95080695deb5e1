import { once } from 'node:events';
import { Provider, Slice } from 'slicewire';
import { listen } from 'slicewire/http';
import { gate, inBothModes, prepare, rejection, settle } from '../../support/modes';
import { action, get, moduleOf, open, says, send, serve, until } from './serve';

afterEach(() => jest.restoreAllMocks());

inBothModes((make) => {
  test.each(['app.stop', 'server.close'])(
    '%s under load finishes every accepted request before a provider stops',
    async (way) => {
      const events = [];
      const work = gate();
      @Provider({ name: 'db' })
      class Db {
        stop() {
          events.push('stopped');
        }
      }
      const slow = (slice) => ({
        async handle(request, response) {
          events.push('began');
          await work.opened;
          // In a prepared app this one starts only now, while the server is closing.
          response.body = await slice.resolve('late');
        },
      });
      const dispose = async () => (await settle(), events.push('disposed'));
      const providers = [
        Db,
        { provide: 'late', useFactory: async () => 'answer', dispose: () => events.push('stopped') },
        { provide: 'actions.slow', scope: 'request', inject: [Slice, Db], useFactory: slow, dispose },
      ];
      const { app, server } = await open(await make(moduleOf((r) => r.root('slow'), { providers })));
      const clients = Array.from({ length: 100 }, () => send(server, get('/')));
      await until(() => events.length === 100);

      const stopping = way === 'app.stop' ? app.stop() : server.close().then(() => app.stop());
      await settle();
      expect((await once(send(server, get('/')).socket, 'error'))[0].code).toBe('ECONNREFUSED');
      work.open();
      await stopping;

      for (const { received } of clients) expect(await received).toMatch(/^HTTP\/1.1 200.*Connection: close.*answer$/s);
      expect(events.slice(100)).toEqual([...Array(100).fill('disposed'), 'stopped', 'stopped']);
    },
  );
});

test('clients that keep sending get an answer to each request that was begun', async () => {
  let [begun, answered] = [0, 0];
  const busy = action('busy', async (request, response) => {
    await new Promise((resolve) => setTimeout(resolve, ++begun % 5));
    response.body = 'done';
  });
  const { app, url } = await serve((r) => r.root('busy'), { providers: [busy] });
  const client = async () => {
    while ((await (await fetch(url)).text()) === 'done') answered++;
  };
  const clients = Promise.allSettled(Array.from({ length: 20 }, client));
  await until(() => begun > 200);
  await app.stop();
  await clients;

  expect(answered).toBe(begun);
});

test('pipelined requests and a response that has begun are finished', async () => {
  const work = gate();
  let begun = 0;
  const { server } = await serve((r) =>
    r.root((req, res) => (begun++, res.write('a'), work.opened.then(() => res.end('END')))),
  );
  const { received } = send(server, get('/').repeat(2));
  await until(() => begun === 2);
  const closing = server.close();
  await settle();
  work.open();
  await closing;

  expect((await received).match(/END/g)).toHaveLength(2);
});

test('a close waits for work that outlasts its connection, whichever request of it ends first', async () => {
  const [first, second] = [gate(), gate()];
  const events: string[] = [];
  const slow = action('slow', async ({ params }, response) => {
    events.push('began');
    await (params.which === 'first' ? first : second).opened;
    events.push((response.body = params.which));
  });
  const { server } = await serve((r) => r.get('/:which', 'slow'), { providers: [slow] });
  const { socket } = send(server, get('/first') + get('/second'));
  await until(() => events.length === 2);
  socket.destroy();
  const closing = server.close().then(() => events.push('closed'));
  for (const work of [second, first]) {
    await settle();
    work.open();
  }
  await closing;

  expect(events.slice(2)).toEqual(['second', 'first', 'closed']);
});

test('a large response reaches a slow reader whole', async () => {
  const size = 30_000_000;
  let isSent = false;
  const { server } = await serve((r) => r.root((req, res) => (res.end(Buffer.alloc(size, 'x')), (isSent = true))));
  const { socket, received } = send(server, get('/'));
  socket.pause();
  await until(() => isSent);
  const closing = server.close();
  await settle();
  socket.resume();
  await closing;

  expect((await received).length).toBeGreaterThan(size);
});

test('idle and unused connections do not hold a close up', async () => {
  const { server } = await open(prepare(moduleOf((r) => r.root(says('ok')))), { closeTimeout: Infinity });
  const [unused, idle] = [send(server, ''), send(server, get('/'))];
  await once(idle.socket, 'data');
  await Promise.all([server.close(), server.close()]);

  expect([await unused.received, await idle.received]).toEqual(['', expect.stringMatching(/ok$/)]);
});

test('at the deadline connections are cut, with a warning', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const hang = jest.fn(() => new Promise(() => {}));
  const { app, server } = await open(prepare(moduleOf((r) => r.root(hang))), { closeTimeout: 20 });
  const { received } = send(server, get('/'));
  await until(() => hang.mock.calls.length);
  await app.stop();

  expect(await received).toBe('');
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/unfinished requests: 1/), { code: 'CLOSE_TIMEOUT' });
});

test('close leaves the app running, and a stopped app cannot listen', async () => {
  const { app, server } = await serve((r) => r.root(says('ok')));
  await server.close();
  await (await open(app)).http.get('/').expect('ok');
  await app.stop();

  expect((await rejection(open(app))).code).toBe('STOPPED');
});

test('a busy port gives a clear error', async () => {
  const { app, server } = await serve(() => {});

  expect(await rejection(open(app, { port: String(server.port) }))).toMatchObject({
    code: 'LISTEN_FAILED',
    message: `Cannot listen on port ${server.port} of 127.0.0.1. The port is in use. Stop what holds it, or choose another.`,
  });
});

test.each([
  { port: -1 },
  { port: 65536 },
  { port: 1.5 },
  { port: NaN },
  { port: '' },
  { port: 'http' },
  { host: '' },
  { closeTimeout: -1 },
  { prot: 1 },
  3000,
])('listen refuses %j', async (options: any) => {
  const error = await rejection(listen(prepare(moduleOf(() => {})), options));

  expect(error).toMatchObject({
    code: 'INVALID',
    message: expect.stringContaining(Object.keys(options)[0] ?? 'object'),
  });
});
