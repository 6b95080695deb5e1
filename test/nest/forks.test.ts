import { Inject, Injectable, forwardRef } from '@nestjs/common';
import { DiscoveryModule, DiscoveryService, ModuleRef } from '@nestjs/core';
import * as slicewire from 'slicewire';
import { fromNest } from 'slicewire/nest';
import { useApp } from 'slicewire/testing';
import { boot, rejection, root } from '../support/modes';
import { nestModule, prepared, value } from './support';

@Injectable()
class Signup {
  constructor(@Inject('mailer') readonly mailer: string) {}
}

const Mail = nestModule('MailModule', { providers: [value('mailer', 'real')], exports: ['mailer'] });
const AppModule = nestModule('AppModule', { imports: [Mail], providers: [Signup] });

describe('useApp takes the promise', () => {
  const t = useApp(fromNest(AppModule));

  test('and overrides a provider for one test', () => {
    t.override('mailer', 'fake');
    expect(t.get(Signup).mailer).toBe('fake');
  });

  test("and knows slices by the user's own classes", () => {
    expect([t.get(Signup).mailer, t.slice(Mail).name]).toEqual(['real', 'mail']);
  });
});

test('replace swaps a module for one of either library', async () => {
  const metadata = { providers: [value('mailer', 'fake')], exports: ['mailer'] };
  for (const Fake of [
    nestModule('FakeMail', metadata),
    root(metadata as any),
    { module: nestModule('Dynamic'), ...metadata },
  ]) {
    expect((await boot(fromNest(AppModule), { replace: [[Mail, Fake]] })).get(Signup).mailer).toBe('fake');
  }
});

test('two calls give two apps that share no instance', async () => {
  const [one, other] = [await boot(fromNest(AppModule)), await boot(fromNest(AppModule))];

  expect(one.get(Signup)).not.toBe(other.get(Signup));
});

describe('a pool', () => {
  const closers = {
    "its module's class, through ModuleRef": () => {
      class Db {
        constructor(@Inject(ModuleRef) private moduleRef: ModuleRef) {}
        onApplicationShutdown() {
          this.moduleRef.get('pool').close();
        }
      }
      return { Class: Db, providers: [] };
    },
    'a provider that injects it': () => {
      class Client {
        constructor(@Inject('pool') private pool: any) {}
        onModuleDestroy() {
          this.pool.close();
        }
      }
      return { Class: class {}, providers: [Client] };
    },
  };

  test.each(Object.entries(closers))(
    'that is closed by %s is shared by forks, and closed once by its owner',
    async (_, make) => {
      const log = [];
      const { Class, providers } = make();
      const useFactory = async (url) => (log.push(`open ${url}`), { close: () => log.push(`close ${url}`) });
      const Db = nestModule(
        'Db',
        {
          providers: [value('url', 'real'), { provide: 'pool', inject: ['url'], useFactory }, ...providers],
          exports: ['pool'],
        },
        Class,
      );
      const app = await prepared(nestModule('App', { imports: [Db] }));

      for (const [overrides, use] of [
        [{}, 'resolve'],
        [{}, 'boot'],
        [{ url: 'other' }, 'boot'],
        [{ url: 'third' }, 'resolve'],
      ] as const) {
        const fork = app.fork(overrides);
        await (use === 'boot' ? fork.boot() : fork.resolve('pool'));
        await fork.stop();
      }
      await app.stop();

      expect(log).toEqual(['open real', 'open other', 'close other', 'open third', 'close third', 'close real']);
    },
  );
});

test("a fork starts with an empty cache, though the cache's factory is async", async () => {
  const providers = [{ provide: 'CACHE_MANAGER', useFactory: async () => new Map() }];
  const Cache = nestModule('CacheModule', { providers, exports: ['CACHE_MANAGER'] });
  const app = await prepared(nestModule('App', { imports: [Cache] }));

  (await app.fork().resolve<Map<string, number>>('CACHE_MANAGER')).set('books', 1);

  expect(await app.fork().resolve('CACHE_MANAGER')).toEqual(new Map());
});

test("a fork has its own throttler's counts, though the guard that holds them has onModuleInit", async () => {
  const Storage = Symbol('ThrottlerStorage');
  @Injectable()
  class Guard {
    constructor(@Inject(Storage) readonly hits: string[]) {}
    onModuleInit() {}
  }
  const providers = [{ provide: Storage, useFactory: () => [] }];
  const Throttler = nestModule('ThrottlerModule', { providers, exports: [Storage] });
  const app = await prepared(nestModule('App', { imports: [Throttler], providers: [Guard] }));

  (await app.fork().resolve(Guard)).hits.push('login');

  expect((await app.fork().resolve(Guard)).hits).toEqual([]);
});

test("an override reaches what discovery found, and a fork's listeners end with it", async () => {
  @Injectable()
  class Bus {
    listeners = [];
  }
  @Injectable()
  class Loader {
    constructor(
      private discovery: DiscoveryService,
      private bus: Bus,
    ) {}
    onApplicationBootstrap() {
      this.bus.listeners.push(...this.discovery.getProviders().flatMap(({ instance }) => instance?.listens ?? []));
    }
  }
  @Injectable()
  class Listener {
    listens = 'real';
    constructor(readonly bus: Bus) {}
    onModuleInit() {}
  }
  const Events = nestModule('Events', { imports: [DiscoveryModule], providers: [Bus, Loader], exports: [Bus] });
  const app = await prepared(nestModule('App', { imports: [Events], providers: [Listener] }));
  const listenersWith = async (overrides) => (await app.fork(overrides).boot()).get(Bus).listeners;

  expect([
    await listenersWith([]),
    await listenersWith([[Listener, { listens: 'fake' }]]),
    await listenersWith([]),
  ]).toEqual([['real'], ['fake'], ['real']]);
});

test('a factory that only fills an object runs before what reads that object, also with no boot', async () => {
  @Injectable()
  class Config {
    constructor(@Inject('store') readonly store: any) {}
  }
  const Host = nestModule('Host', {
    global: true,
    providers: [{ provide: 'store', useFactory: () => ({}) }, Config],
    exports: ['store', Config],
  });
  const Feature = nestModule('Feature', {
    providers: [{ provide: 'loader', inject: ['store'], useFactory: (store) => void (store.port = 80) }],
  });
  const app = await prepared(nestModule('App', { imports: [Host, Feature] }));

  expect([app.fork().get(Config).store, app.get(Config).store]).toEqual([{ port: 80 }, { port: 80 }]);
});

test('resolve runs onModuleInit for what it builds, again after a failure, and a hook may resolve more', async () => {
  let attempts = 0;
  @Injectable()
  class Cache {
    mailer;
    constructor(private moduleRef: ModuleRef) {}
    async onModuleInit() {
      if (++attempts === 1) throw new Error('not yet');
      this.mailer = await this.moduleRef.resolve('mailer', undefined, { strict: false });
    }
  }
  const app = await prepared(nestModule('App', { imports: [Mail], providers: [Cache] }));

  expect((await rejection(app.resolve(Cache))).code).toBe('START_FAILED');
  expect([(await app.resolve(Cache)).mailer, attempts]).toEqual(['real', 2]);
});

test('a failed boot stops what it had started, and nothing else', async () => {
  const stopped = [];
  const provider = (name, onModuleInit) => ({
    provide: name,
    useFactory: () => ({ onModuleInit, onModuleDestroy: () => stopped.push(name) }),
  });
  const Early = nestModule('Early', { providers: [provider('started', () => {})] });
  const Broken = nestModule('Broken', {
    imports: [Early],
    providers: [provider('broken', () => Promise.reject(new Error('refused')))],
  });
  await rejection(boot(fromNest(nestModule('App', { imports: [Broken], providers: [provider('later', () => {})] }))));

  expect(stopped).toEqual(['started']);
});

test('the proxy of a cycle reaches #private fields, and an override', async () => {
  @Injectable()
  class Authors {
    constructor(@Inject(forwardRef(() => Books)) readonly books: any) {}
  }
  @Injectable()
  class Books {
    #count = 2;
    constructor(@Inject(forwardRef(() => Authors)) readonly authors: any) {}
    count() {
      return this.#count;
    }
  }
  const app = await prepared(nestModule('App', { providers: [Authors, Books] }));

  expect(
    app
      .fork([[Books, { count: () => 0 }]])
      .get(Authors)
      .books.count(),
  ).toBe(0);
  expect(app.get(Authors).books.count()).toBe(2);
  expect(app.get(Books).authors).toBe(app.get(Authors));
});

test('the two libraries mix, in modules and within a class, and ours start after what they need of Nest', async () => {
  const log = [];
  @Injectable()
  class Db {
    constructor(@slicewire.Inject('url') readonly url: string) {}
    onModuleInit = () => log.push('db up');
    onModuleDestroy = () => log.push('db down');
  }
  @slicewire.Injectable({ key: 'search' })
  class Search {
    constructor(@Inject(Db) readonly db: any) {}
    onModuleInit() {
      log.push('search up');
    }
    onApplicationShutdown = () => log.push('search down');
  }
  const Urls = root({ name: 'urls', providers: [{ provide: 'url', useValue: 'pg' }], exports: ['url'] });
  const DbModule = nestModule('DbModule', { imports: [Urls], providers: [Db], exports: [Db] });
  const App = root({
    slices: [root({ name: 'main', imports: [{ from: DbModule, keys: [Db] }], providers: [Search] })],
  });

  const app = await boot(fromNest(App));
  expect(app.slice('main').get<any>('search').db.url).toBe('pg');
  await app.stop();
  await (await prepared(App)).slice('main').resolve('search');

  expect(log).toEqual(['db up', 'search up', 'search down', 'db down', 'db up', 'search up']);
});

test('each fork refuses to boot what only Nest can run', async () => {
  const app = await prepared(nestModule('App', { providers: [{ provide: 'tenant', useValue: 1, durable: true }] }));
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});

  for (const fork of [app.fork(), app.fork()]) await expect(fork.boot()).rejects.toMatchObject({ code: 'NEST_ONLY' });
  warn.mockRestore();
});
