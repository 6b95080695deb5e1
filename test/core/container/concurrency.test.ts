import { Provider } from 'slicewire';
import { boot, gate, prepare, rejection, root, settle, thrown } from '../../support/modes';

/** Async factories that wait until the test lets each finish. */
function starts(needs: Record<string, string[]>) {
  const log: string[] = [];
  const gates = Object.fromEntries(Object.keys(needs).map((name) => [name, gate()]));
  const providers = Object.entries(needs).map(([name, inject]) => ({
    provide: name,
    inject,
    async useFactory() {
      log.push(`begin ${name}`);
      await gates[name].opened;
      if (name === 'broken') throw new Error('refused');
      return name;
    },
    dispose: () => log.push(`stop ${name}`),
  }));
  const finish = async (...names: string[]) => {
    for (const name of names) {
      gates[name].open();
      await settle();
    }
  };
  const news = () => settle().then(() => log.splice(0));
  return { App: root({ providers }), finish, news };
}

test('by default one thing starts at a time', async () => {
  const { App, finish, news } = starts({ a: [], b: [] });
  const booting = boot(App);

  expect(await news()).toEqual(['begin a']);
  await finish('a', 'b');
  await booting;
});

test('what is independent starts side by side, dependencies come first, and stopping goes in reverse', async () => {
  const { App, finish, news } = starts({ top: ['a', 'b'], a: [], b: [], c: [] });
  const booting = boot(App, { concurrency: Infinity });

  expect(await news()).toEqual(['begin a', 'begin b', 'begin c']);
  await finish('b');
  expect(await news()).toEqual([]);
  await finish('a', 'top', 'c');
  await (await booting).stop();
  expect(await news()).toEqual(['begin top', 'stop c', 'stop top', 'stop a', 'stop b']);
});

test('no more start at one time than the option says', async () => {
  const { App, finish, news } = starts({ a: [], b: [], c: [], d: [] });
  const booting = boot(App, { concurrency: 2 });

  expect(await news()).toEqual(['begin a', 'begin b']);
  await finish('b');
  expect(await news()).toEqual(['begin c']);
  await finish('a', 'c', 'd');
  await booting;
});

test('a prepared app starts side by side just what a token needs', async () => {
  const { App, finish, news } = starts({ top: ['a', 'b'], a: [], b: [], unused: [] });
  const resolving = prepare(App, { concurrency: 8 }).resolve('top');

  expect(await news()).toEqual(['begin a', 'begin b']);
  await finish('a', 'b', 'top');
  expect([await resolving, await news()]).toEqual(['top', ['begin top']]);
});

test('after a failure nothing more begins, and what had begun is awaited and stopped', async () => {
  const { App, finish, news } = starts({ done: [], slow: [], broken: [], later: ['slow'] });
  const failure = rejection(boot(App, { concurrency: 8 }));
  await news();
  await finish('done', 'broken', 'slow');

  expect(await failure).toMatchObject({ code: 'START_FAILED', message: expect.stringContaining('refused') });
  expect(await news()).toEqual(['stop slow', 'stop done']);
});

test('after still comes first', async () => {
  const log = [];
  const provider = (name, after = []) =>
    Provider({ name, after })(
      class {
        async start() {
          log.push(`begin ${name}`);
          await settle();
          log.push(`end ${name}`);
        }
      },
    );
  await boot(root({ providers: [provider('search', ['db']), provider('db')] }), { concurrency: 8 });

  expect(log).toEqual(['begin db', 'end db', 'begin search', 'end search']);
});

test.each([0, 1.5, NaN, '2'])('a concurrency of %p is refused', (concurrency: any) => {
  expect(thrown(() => prepare(root({}), { concurrency })).message).toContain('Give a whole number from 1');
});

test('timings lists each start and start-up hook in the order in which they began', async () => {
  class Cache {
    onModuleInit() {}
    onApplicationBootstrap() {}
  }
  const app = await boot(root({ providers: [{ provide: 'pool', useFactory: settle }, Cache] }));
  const timings = app.timings();

  expect(timings.map(({ slice, name, step }) => `${slice} ${name} ${step}`)).toEqual([
    'app pool start',
    'app Cache start',
    'app Cache onApplicationBootstrap',
  ]);
  expect(timings[0].start).toBe(0);
  expect(timings[1].start).toBeGreaterThanOrEqual(timings[0].duration);
});
