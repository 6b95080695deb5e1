import { Inject, Injectable, Module, Optional, Provider, Provides, build, injected } from 'slicewire';
import { withOverrides } from 'slicewire/testing';
import { boot, inBothModes, prepare, root, settle } from '../../support/modes';

@Injectable()
class Sender {
  constructor(@Inject('mailer') readonly mailer: unknown = injected()) {}
}

const mailer = (useValue: unknown) => ({ provide: 'mailer', useValue });
const later = () => settle().then(() => new Sender());

/** Entries that give 'outbox' a sender, each from another kind of code that a container runs. */
const outboxes = {
  'a field of a plain class': () =>
    class {
      sender = new Sender();
    },
  'a field of a class that starts': () =>
    class {
      sender = build(Sender);
      onModuleInit() {}
    },
  'onModuleInit, after an await': () =>
    class {
      sender;
      async onModuleInit() {
        this.sender = await later();
      }
    },
  'a transient below a class that starts': () => {
    class Helper {
      sender = new Sender();
    }
    const useFactory = async ({ sender }) => ({ sender });
    return [
      { provide: Helper, useClass: Helper, scope: 'transient' },
      { provide: 'outbox', inject: [Helper], useFactory },
    ];
  },
  'an async factory': () => [{ provide: 'outbox', useFactory: async () => ({ sender: await later() }) }],
  'a plain factory that gives a promise': () => [
    { provide: 'outbox', useFactory: () => later().then((sender) => ({ sender })) },
  ],
  'a plain factory, before it gives a promise': () => [
    { provide: 'outbox', useFactory: () => Promise.resolve({ sender: new Sender() }) },
  ],
  "a provider's start": () => {
    @Provider({ name: 'post' })
    class Post {
      @Provides('outbox') outbox;
      async start() {
        this.outbox = { sender: await later() };
      }
    }
    return [Post];
  },
};

describe.each(Object.entries(outboxes))('new in %s', (_, make) => {
  const entries = (): any => {
    const made = make();
    return Array.isArray(made) ? made : { provide: 'outbox', useClass: made };
  };
  const mailerIn = async (slice) => (await slice.resolve('outbox')).sender.mailer;

  inBothModes((open) => {
    test("follows each test's override, and never carries it into the next", async () => {
      const app = await open(root({ providers: [entries(), Sender, mailer('real')] }));
      const seen = [];
      for (const overrides of [{ mailer: 'fake' }, {}, { mailer: 'other' }, {}]) {
        seen.push(await withOverrides(app, overrides, mailerIn));
      }

      expect([...seen, await mailerIn(app)]).toEqual(['fake', 'real', 'other', 'real', 'real']);
    });

    test('keeps forks that run side by side apart, each with one instance', async () => {
      const app = await open(root({ providers: [entries(), mailer('real')] }));
      const forks = [app.fork({ mailer: 'first' }), app.fork(), app.fork({ mailer: 'second' })];
      const [one, again] = await Promise.all([
        forks[0].resolve('outbox'),
        forks[0].resolve('outbox'),
        ...forks.map(mailerIn),
      ]);

      expect(one).toBe(again);
      expect(await Promise.all(forks.map(mailerIn))).toEqual(['first', 'real', 'second']);
    });

    test('takes its defaults from the slice that is building', async () => {
      @Module({ providers: [entries(), mailer('main')] })
      class MainSlice {}
      const app = await open(root({ providers: [Sender, mailer('root')], slices: [MainSlice] }));

      expect(await mailerIn(app.slice('main'))).toBe('main');
    });
  });
});

class Outbox {
  sender = new Sender();
}

test('a token that the building slice does not see comes from the slice that registers the class, or the root', async () => {
  const main = root({ name: 'main', providers: [Outbox] });
  const post = root({ name: 'post', providers: [Sender, mailer('post')] });
  const senderIn = (app) => app.slice('main').get(Outbox).sender;

  const registered = prepare(root({ providers: [mailer('root')], slices: [main, post] }));
  expect([senderIn(registered.fork({ mailer: 'fake' })).mailer, senderIn(registered).mailer]).toEqual(['fake', 'post']);
  await registered.stop();
  expect(senderIn(prepare(root({ providers: [mailer('root')], slices: [main] }))).mailer).toBe('root');
});

test('or from another app, if only that registers the class', () => {
  prepare(root({ providers: [Sender, mailer('other app')] }));

  expect(prepare(root({ providers: [Outbox] })).get(Outbox).sender.mailer).toBe('other app');
});

test('a fork builds its own if the original cannot start without the real dependency', async () => {
  class Starting extends Outbox {
    onModuleInit() {}
  }
  const useFactory = jest.fn(async () => 'real');
  const app = prepare(root({ providers: [Starting, { provide: 'mailer', useFactory: async () => useFactory() }] }));

  expect((await app.fork({ mailer: 'fake' }).resolve(Starting)).sender.mailer).toBe('fake');
  expect(useFactory).not.toHaveBeenCalled();
});

test("new in a request-scoped class gets that request's values, also if it first runs in compiled code", () => {
  let isWanted = false;
  @Injectable({ scope: 'request' })
  class Handler {
    sender = isWanted ? new Sender() : undefined;
  }
  const fork = prepare(root({ providers: [Handler, { provide: 'mailer', supplied: true }] })).fork();
  for (let count = 0; count < 100; count++) fork.createScope().get(Handler);
  isWanted = true;

  expect(['Ann', 'Bob'].map((name) => fork.createScope({ mailer: name }).get(Handler).sender.mailer)).toEqual([
    'Ann',
    'Bob',
  ]);
});

test('a timer that a hook leaves behind is no part of the building', async () => {
  let made;
  class Poller {
    onModuleInit() {
      made = settle().then(later);
    }
  }
  await boot(
    root({ providers: [mailer('root')], slices: [root({ name: 'main', providers: [Poller, mailer('main')] })] }),
  );

  expect((await made).mailer).toBe('root');
});

test('stopping a provider stops what took its output through new', async () => {
  const log = [];
  @Provider({ name: 'smtp' })
  class Smtp {
    @Provides('mailer') mailer = 'real';
    stop = () => log.push('smtp');
  }
  class Stopping extends Outbox {
    onModuleDestroy = () => log.push('outbox');
  }
  await (await boot(root({ providers: [Smtp, Stopping] }))).provider('smtp').stop();

  expect(log).toEqual(['outbox', 'smtp']);
});

test("new replaces a field's initializer as get does, and keeps it where nothing is provided", () => {
  @Injectable()
  class Client {
    @Optional() @Inject('retries') retries = 3;
    @Inject('timeout') timeout = 10;
  }
  expect({ ...new Client() }).toEqual({ retries: 3, timeout: 10 });

  const app = prepare(
    root({ providers: [Client, { provide: 'retries', useValue: 5 }, { provide: 'timeout', useValue: 1 }] }),
  );
  for (const client of [app.get(Client), new Client(), build(Client)])
    expect({ ...client }).toEqual({ retries: 5, timeout: 1 });
});
