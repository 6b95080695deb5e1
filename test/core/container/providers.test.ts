import { Inject, Injectable, Module, NotReadyError, Provider, Provides, SlicewireError } from 'slicewire';
import { boot, inBothModes, prepare, problemsOf, rejection, root, settle, thrown } from '../../support/modes';

function logging(log: string[], name: string, options = {}) {
  @Provider({ name, ...options })
  class Logging {
    @Provides() client!: string;
    async prepare() {
      await settle();
      log.push(`prepare ${name}`);
    }
    async start() {
      await settle();
      log.push(`start ${name}`);
      this.client = `${name} client`;
    }
    async stop() {
      await settle();
      log.push(`stop ${name}`);
    }
  }
  return Logging;
}

inBothModes((open) => {
  test('a provider offers its fields under its name or under any token', async () => {
    const symbol = Symbol('stats');
    class Indexer {}
    @Provider({ name: 'search' })
    class SearchProvider {
      @Provides() client!: string;
      @Provides('pages') count!: number;
      @Provides(Indexer) indexer!: Indexer;
      @Provides(symbol) stats!: null;
      @Inject('port') port!: number;
      constructor(@Inject('host') private host: string) {}
      async start() {
        Object.assign(this, { client: `${this.host}:${this.port}`, count: 0, indexer: new Indexer(), stats: null });
      }
    }
    const settings = [
      { provide: 'host', useFactory: async () => 'search.test' },
      { provide: 'port', useValue: 9200 },
    ];
    const app = await open(root({ providers: [SearchProvider, settings] }));

    expect(app.keys()).toEqual(['host', 'pages', 'port', 'search.client']);
    expect(await app.resolve('search.client')).toBe('search.test:9200');
    expect([app.get('pages'), app.get(symbol), app.get(Indexer)]).toEqual([0, null, expect.any(Indexer)]);
  });

  test('all three steps are optional', async () => {
    @Provider({ name: 'clock' })
    class ClockProvider {
      @Provides() now = 12;
    }
    const app = await open(root({ providers: [ClockProvider] }));

    expect(await app.resolve('clock.now')).toBe(12);
    await expect(app.stop()).resolves.toBeUndefined();
  });

  test('each step runs once under concurrent calls', async () => {
    const log = [];
    const app = await open(root({ providers: [logging(log, 'db')] }));
    const db = app.provider('db');
    await Promise.all([db.prepare(), app.resolve('db.client'), app.resolve('db.client'), db.start(), app.boot()]);
    await Promise.all([db.stop(), db.stop(), app.stop(), app.stop()]);

    expect(log).toEqual(['prepare db', 'start db', 'stop db']);
  });

  test('after orders providers whatever the order of declaration, and stopping is the reverse', async () => {
    const log = [];
    const providers = [logging(log, 'search', { after: ['db'] }), logging(log, 'db')];
    const app = await open(root({ providers }));
    await app.resolve('search.client');
    await app.stop();

    expect(log.filter((step) => step.startsWith('st'))).toEqual(['start db', 'start search', 'stop search', 'stop db']);
  });

  test("after may name a provider of the slice's parent", async () => {
    const log = [];
    @Module({ providers: [logging(log, 'search', { after: ['db'] })] })
    class MainSlice {}
    const app = await open(root({ providers: [logging(log, 'db')], slices: [MainSlice] }));
    await app.slice('main').resolve('search.client');

    expect(log.filter((step) => step.startsWith('start'))).toEqual(['start db', 'start search']);
  });

  test('when keeps a provider to some environments', async () => {
    const log = [];
    const app = await open(root({ providers: [logging(log, 'db', { when: 'production' })] }), { env: 'test' });

    expect([app.has('db.client'), log]).toEqual([false, []]);
    expect(thrown(() => app.provider('db')).code).toBe('UNKNOWN_PROVIDER');
  });

  test('two slices each run their own copy of a provider', async () => {
    const log = [];
    const providers = [logging(log, 'db')];
    const app = await open(root({ slices: [root({ name: 'a', providers }), root({ name: 'b', providers })] }));
    await Promise.all(app.slices.map((slice) => slice.resolve('db.client')));
    await app.slice('a').provider('db').stop();

    expect(app.slices.map((slice) => slice.provider('db').state)).toEqual(['stopped', 'started']);
  });

  test('the values of a stopped provider are not handed out', async () => {
    const app = await open(root({ providers: [logging([], 'db')] }));
    await app.resolve('db.client');
    app.get('db.client');
    await app.provider('db').stop();

    expect(thrown(() => app.get('db.client'))).toBeInstanceOf(SlicewireError);
  });
});

test('get throws NotReadyError until resolve has started just what is needed', async () => {
  const log = [];
  @Injectable()
  class Repo {
    constructor(@Inject('db.client') readonly client: string) {}
  }
  const app = prepare(root({ providers: [Repo, logging(log, 'db'), logging(log, 'search')] }));
  await app.check();
  const error = thrown(() => app.get(Repo));
  await settle();
  expect(error).toBeInstanceOf(NotReadyError);
  expect(error).toMatchObject({ code: 'NOT_READY', message: expect.stringContaining('db') });
  expect(log).toEqual([]);

  expect(await app.resolve(Repo)).toBe(app.get(Repo));
  expect(log).toEqual(['prepare db', 'start db']);
});

test('a handle takes a provider through its states', async () => {
  const log = [];
  const app = prepare(root({ providers: [logging(log, 'db')] }));
  const db = app.provider('db');
  const states = [db.state];
  for (const step of ['prepare', 'start', 'stop']) {
    await db[step]();
    states.push(db.state);
  }
  await app.stop();

  expect(states).toEqual(['idle', 'prepared', 'started', 'stopped']);
  expect(log).toEqual(['prepare db', 'start db', 'stop db']);
});

test('a provider that never started is not stopped', async () => {
  const log = [];
  const app = prepare(root({ providers: [logging(log, 'db'), logging(log, 'search')] }));
  await app.provider('db').stop();
  await app.provider('search').prepare();
  await app.stop();

  expect(log).toEqual(['prepare search']);
});

test('boot starts a provider that nothing asks for', async () => {
  expect((await boot(root({ providers: [logging([], 'db')] }))).provider('db').state).toBe('started');
});

test('a field left unset is an error, and the provider is stopped', async () => {
  const stop = jest.fn();
  @Provider({ name: 'search' })
  class SearchProvider {
    @Provides() client!: string;
    start() {}
    stop = stop;
  }
  const error = await rejection(boot(root({ providers: [SearchProvider] })));

  expect(error).toBeInstanceOf(SlicewireError);
  expect(error.message).toMatch(/search[^]*client|client[^]*search/);
  expect(stop).toHaveBeenCalledTimes(1);
});

test('an unknown name in after, a loop of afters and a repeated name are wiring problems', async () => {
  const unknown = [logging([], 'search', { after: ['bd'] })];
  const loop = [logging([], 'a', { after: ['b'] }), logging([], 'b', { after: ['a'] })];
  const repeated = [logging([], 'db'), logging([], 'db')];

  expect(await problemsOf(root({ providers: unknown }))).toMatchObject([{ message: expect.stringContaining("'bd'") }]);
  expect(await problemsOf(root({ providers: loop }))).toMatchObject([{ code: 'CYCLE' }]);
  expect((await problemsOf(root({ providers: repeated })))[0].code).toBe('DUPLICATE');
});

test('what a provider sets in prepare can be read before it starts, but is not injected until then', async () => {
  @Provider({ name: 'db' })
  class Db {
    @Provides() config;
    @Provides() client;
    prepare() {
      this.config = 'prepared';
    }
    start() {
      Object.assign(this, { config: 'final', client: 'connected' });
    }
  }
  const app = prepare(root({ providers: [Db, { provide: 'repo', inject: ['db.config'], useFactory: String }] }));
  await app.provider('db').prepare();

  expect([app.get('db.config'), app.provider('db').state]).toEqual(['prepared', 'prepared']);
  for (const token of ['db.client', 'repo']) expect(thrown(() => app.get(token)).code).toBe('NOT_READY');
  expect([await app.resolve('repo'), app.get('db.config')]).toEqual(['final', 'final']);
});
