import { Provider, Slice } from 'slicewire';
import { boot, gate, prepare, rejection, root, settle, thrown } from '../../support/modes';

describe('stop disposes an open scope', () => {
  const logged = (log, provide, more = {}) => ({
    provide,
    useFactory: () => provide,
    dispose: () => log.push(provide),
    ...more,
  });
  const pooled = (log, more = {}) =>
    root({
      providers: [
        logged(log, 'pool', { useFactory: async () => 1 }),
        logged(log, 'connection', { scope: 'request', inject: ['pool'], ...more }),
      ],
    });

  test('before what it borrowed from, and only once', async () => {
    const log = [];
    const app = await boot(pooled(log));
    const [closed, open] = [app.createScope(), app.createScope()];
    for (const scope of [closed, open]) scope.get('connection');
    await closed.dispose();
    await app.stop();
    await open.dispose();

    expect(log).toEqual(['connection', 'connection', 'pool']);
    expect(thrown(() => open.get('connection')).code).toBe('SCOPE_DISPOSED');
  });

  test('of a fork that borrowed from the app', async () => {
    const log = [];
    const app = await boot(pooled(log));
    const fork = app.fork();
    fork.createScope().get('connection');
    await app.stop();
    await fork.stop();

    expect(log).toEqual(['connection', 'pool']);
  });

  test.each(['starting', 'being disposed'])('that is still %s', async (state) => {
    const log = [];
    const { open, opened } = gate();
    const slow =
      state === 'starting'
        ? { useFactory: () => opened }
        : { dispose: () => opened.then(() => log.push('connection')) };
    const app = await boot(pooled(log, slow));
    const scope = app.createScope();
    const work = scope.resolve('connection').then(() => state !== 'starting' && scope.dispose());
    await settle();
    const stopping = app.stop();
    await settle();
    open();
    await Promise.all([work, stopping]);

    expect(log).toEqual(['connection', 'pool']);
  });

  test('and reports what that throws', async () => {
    const app = await boot(pooled([], { dispose: () => Promise.reject(new Error('busy')) }));
    app.createScope().get('connection');

    expect(await rejection(app.stop())).toMatchObject({
      code: 'STOP_FAILED',
      message: expect.stringContaining('busy'),
    });
  });
});

describe('await app.stop() does not wait on itself', () => {
  function appWith(hook: string, log: string[], scope: any = 'singleton') {
    class Worker {
      constructor(readonly slice: Slice) {}
      async [hook]() {
        await settle();
        await this.slice.app.stop();
        log.push('hook');
      }
    }
    const worker = { provide: 'worker', scope, inject: [Slice, 'pool'], useFactory: (slice) => new Worker(slice) };
    return prepare(
      root({ providers: [{ provide: 'pool', useFactory: () => 1, dispose: () => log.push('pool') }, worker] }),
    );
  }

  test.each([
    'onModuleInit',
    'onApplicationBootstrap',
    'onModuleDestroy',
    'beforeApplicationShutdown',
    'onApplicationShutdown',
  ])('in %s', async (hook) => {
    const log = [];
    const app = appWith(hook, log);
    const outcome = await app.boot().then(
      () => 'booted',
      ({ code }) => code,
    );
    await app.stop();

    expect(log).toEqual(['hook', 'pool']);
    expect(outcome).toBe(/Init|Bootstrap/.test(hook) ? 'STOPPED' : 'booted');
  });

  test("in a request-scoped object's hook", async () => {
    const log = [];
    const app = appWith('onModuleDestroy', log, 'request');
    const scope = app.createScope();
    scope.get('worker');
    await scope.dispose();
    await app.stop();

    expect(log).toEqual(['hook', 'pool']);
  });

  test('in a step of beforeStop', async () => {
    const app = await boot(root({}));
    app.beforeStop(() => settle().then(() => app.stop()));
    await app.stop();

    expect(thrown(() => app.createScope()).code).toBe('STOPPED');
  });
});

test("nor do a scope's dispose and a provider's stop", async () => {
  const log = [];
  @Provider({ name: 'db' })
  class Db {
    async stop() {
      await app.provider('db').stop();
      log.push('db');
    }
  }
  const dispose = () => scope.dispose().then(() => log.push('connection'));
  const app = await boot(
    root({ providers: [Db, { provide: 'connection', scope: 'request', useFactory: () => 1, dispose }] }),
  );
  const scope = app.createScope();
  scope.get('connection');
  await scope.dispose();
  await app.provider('db').stop();

  expect(log).toEqual(['connection', 'db']);
});

test('a hook that calls stop without awaiting it hears of the real end', async () => {
  const { open, opened } = gate();
  const log = [];
  let stopping;
  class Worker {
    onApplicationBootstrap() {
      stopping = app.stop().then(() => log.push('stopped'));
    }
    onModuleDestroy = () => opened.then(() => log.push('destroyed'));
  }
  const app = prepare(root({ providers: [Worker] }));
  await rejection(app.boot());
  await settle().then(settle);
  open();
  await stopping;

  expect(log).toEqual(['destroyed', 'stopped']);
});
