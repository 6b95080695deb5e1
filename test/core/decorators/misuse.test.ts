import { Global, Inject, Injectable, Module, Optional, Provider, Provides, createMarker, extension } from 'slicewire';
import { boot, prepare, problemsOf, root, thrown, warningsOf } from '../../support/modes';

let emitWarning;
beforeEach(() => (emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation()));
afterEach(() => emitWarning.mockRestore());

test.each([
  [() => Injectable({ scoped: 'request' } as any), "@Injectable has no option 'scoped'. Did you mean 'scope'?"],
  [() => Injectable({ Key: 'a' } as any), "@Injectable has no option 'Key'. Did you mean 'key'?"],
  [() => Injectable('request' as any), "Write { scope: 'request' }."],
  [() => Provider({ name: 'db', afer: [] } as any), "@Provider has no option 'afer'. Did you mean 'after'?"],
  [() => extension({ chek: () => [] } as any), "extension() has no option 'chek'. Did you mean 'check'?"],
  [() => createMarker('Cron', { unred: () => '' } as any), "Did you mean 'unread'?"],
])('a misspelt option is refused (%#)', (declare, message) => {
  expect(thrown(declare)).toMatchObject({ code: 'INVALID', message: expect.stringContaining(message) });
});

test('an option that resembles none gets one warning, and the class still works', async () => {
  const classes = [class {}, class {}].map((Class) => Injectable({ durable: true } as any)(Class));
  await boot(root({ providers: classes }));

  expect(emitWarning.mock.calls).toEqual([
    [
      "@Injectable has no option 'durable'. Its options are key, scope, register.",
      { type: 'SlicewireWarning', code: 'UNKNOWN_OPTION' },
    ],
  ]);
});

test('a decorator without its parentheses is refused', () => {
  class Subject {}
  const [onClass, onParameter, onField] = [[Subject], [Subject, undefined, 0], [Subject.prototype, 'field', undefined]];
  const uses: [any, unknown[]][] = [
    ...[Injectable, Module, Global, Provider].map((decorator): any => [decorator, onClass]),
    ...[Inject, Optional].map((decorator): any => [decorator, onParameter]),
    ...[Inject, Optional, Provides].map((decorator): any => [decorator, onField]),
  ];

  for (const [decorator, args] of uses) {
    expect(thrown(() => decorator(...args)).message).toBe(
      `@${decorator.name} needs parentheses. Write @${decorator.name}().`,
    );
  }
});

test('a decorator in the wrong place is refused', () => {
  class Subject {}

  expect(thrown(() => (Injectable() as any)(Subject.prototype, 'run')).message).toContain(
    'cannot go on the member run',
  );
  expect(thrown(() => (Inject('a') as any)(Subject)).message).toContain('cannot go on the class Subject');
});

test('what has no effect where it stands gets a warning', async () => {
  @Provider({ name: 'db' })
  @Injectable({ key: 'db', scope: 'request' })
  class DbProvider {}
  @Injectable()
  class Service {
    @Provides() client = {};
  }
  const entries: any[] = [
    { provide: 'list', useValue: [], scope: 'request' },
    { provide: 'alias', useExisting: 'list', scope: 'transient' },
    { provide: 'user', supplied: true, scope: 'request' },
  ];
  const warnings = await warningsOf(root({ providers: [entries, DbProvider, Service] }));

  expect(warnings.map(({ message }) => message.split('\n')[0])).toEqual([
    "The scope in Root's entry of 'list' has no effect beside useValue.",
    "The scope in Root's entry of 'alias' has no effect beside useExisting.",
    'The key and scope that @Injectable gives DbProvider has no effect on a @Provider.',
    'Service has @Provides fields, but is no provider, so they offer nothing.',
  ]);
});

test('boot prints a warning once, however often the app and its forks are checked, and diagnose prints none', async () => {
  const App = root({
    providers: [extension({ check: () => [{ code: 'OLD', message: 'It is old.', severity: 'warning' }] })],
  });
  expect(await prepare(App).diagnose()).toEqual({
    problems: [],
    warnings: [{ code: 'OLD', slice: 'app', message: 'It is old.' }],
  });
  expect(emitWarning).not.toHaveBeenCalled();

  const app = await boot(App);
  await app.check();
  await app.fork().boot();
  expect(emitWarning.mock.calls).toEqual([['It is old.', { type: 'SlicewireWarning', code: 'OLD' }]]);
});

describe('a marker', () => {
  const scanning = (exports: object, more = {}) => root({ scan: { files: { './jobs.ts': exports } }, ...more });

  test('says for itself when nothing will read it', async () => {
    const cron = createMarker('Cron', {
      unread: (Class, slice, members) =>
        slice.has('cron') ? undefined : `${Class.name}: ${members.join()} in ${slice.name}`,
    });
    class Base {
      @cron.mark(1) hourly() {}
    }
    class Reports extends Base {
      @cron.mark(2) nightly() {}
    }

    expect(await warningsOf(root({ providers: [Reports, { provide: 'cron', useValue: 1 }] }))).toEqual([]);
    for (const entry of [Reports, { provide: 'reports', useValue: new Reports() }]) {
      expect(await warningsOf(root({ providers: [entry] }))).toMatchObject([
        { code: 'UNREAD_MARKER', message: 'Reports: nightly,hourly in app' },
      ]);
    }
  });

  test("is asked about the class that a factory provides, and is named in a module's class, like a hook", async () => {
    const cron = createMarker('Cron', { unread: (Class) => `${Class.name} is unread` });
    class Reports {
      @cron.mark(1) nightly() {}
    }
    @Module({ providers: [{ provide: Reports, useFactory: () => new Reports() }] })
    class App {
      @cron.mark(1) hourly() {}
      onModuleInit() {}
    }

    expect((await warningsOf(App)).map(({ message }) => message.split(', but')[0])).toEqual([
      'Reports is unread',
      'The module App has @Cron on hourly and onModuleInit',
    ]);
  });

  test('in a scanned class without @Injectable is a warning, or a problem if the marker says so', async () => {
    const [lenient, strict] = [createMarker('Tag'), createMarker('Cron', { needsInjectable: true })];
    class Tagged {
      @lenient.mark(1) run() {}
    }
    class Timed {
      @strict.mark(1) run() {}
    }

    expect(await warningsOf(scanning({ Tagged }))).toMatchObject([{ code: 'UNREAD_MARKER', file: 'jobs.ts' }]);
    expect((await problemsOf(scanning({ Timed })))[0].message).toMatch(
      /Timed in the file 'jobs.ts' has @Cron on run[^]*Add @Injectable\(\) to Timed/,
    );
  });

  test('in a scanned class is let be if the class is listed, a base, opted out, or read by someone', async () => {
    const cron = createMarker('Cron', { needsInjectable: true });
    const marked = () => {
      class Timed {
        @cron.mark(1) run() {}
      }
      return Timed;
    };
    const [Listed, Base, OptedOut, Read] = [marked(), marked(), Injectable({ register: false })(marked()), marked()];
    class Child extends Base {}
    cron.of(Read);

    expect(await warningsOf(scanning({ Listed, Base, OptedOut, Read }, { providers: [Listed, Child] }))).toEqual([]);
  });

  test('in one of two injectable classes of a scanned file is named', async () => {
    const cron = createMarker('Cron', { needsInjectable: true });
    @Injectable()
    class Timed {
      @cron.mark(1) run() {}
    }
    @Injectable()
    class Other {}

    expect((await problemsOf(scanning({ Timed, Other })))[0].message).toContain('Make one the default export');
  });
});
