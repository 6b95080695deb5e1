import { boot, build, Inject, Injectable, Module, Provider, Provides } from 'slicewire';
import { checked, failureOf, needs, prepared, said, value } from './messages';

function appOf(options) {
  @Module(options)
  class App {}
  return App;
}

test('CYCLE shows the whole loop', async () => {
  expect(
    await checked(appOf({ providers: [needs('top', 'a'), needs('a', 'b'), needs('b', 'c'), needs('c', 'a')] })),
  ).toEqual([
    'CYCLE',
    "The dependencies of 'a' lead back to it.",
    'a → b → c → a',
    "Let 'c' inject lazy('a') and call it later, or move what they share into a component of its own.",
  ]);
});

test('CYCLE among providers', async () => {
  @Provider({ name: 'db', after: ['cache'] })
  class Db {
    @Provides() pool;
  }
  @Provider({ name: 'cache' })
  class Cache {
    constructor(@Inject('db.pool') _pool) {}
  }

  expect((await checked(appOf({ providers: [Cache, Db] }))).slice(0, 4)).toEqual([
    'CYCLE',
    "The dependencies of provider 'cache' lead back to it.",
    'provider cache → db.pool → provider db → provider cache',
    'Remove one step of the loop.',
  ]);
});

test('CAPTIVE offers both fixes', async () => {
  const providers = [
    needs('report', 'audit'),
    { ...needs('audit', 'user'), scope: 'transient' },
    { provide: 'user', supplied: true },
  ];

  expect(await checked(appOf({ providers }))).toEqual([
    'CAPTIVE',
    "The singleton 'report' would keep one request's 'user' for ever.",
    'report → audit → user',
    "Give 'report' scope: 'request', or inject lazy('audit') and call it during a request.",
  ]);
});

test('DUPLICATE in one slice', async () => {
  expect(await checked(appOf({ providers: [value('mailer'), value('mailer')] }))).toEqual([
    'DUPLICATE',
    "'mailer' is bound twice in slice 'app'.",
    'Remove one from the providers of App, or keep each to its environments with when.',
  ]);
});

test('DUPLICATE from two owners', async () => {
  @Module({ providers: [value('client')], exports: ['client'] })
  class SmsModule {}
  @Module({ providers: [value('client')], exports: ['client'] })
  class MailModule {}

  expect(await checked(appOf({ imports: [SmsModule, MailModule] }))).toEqual([
    'DUPLICATE',
    "Slice 'app' imports 'client' from both 'sms' and 'mail'.",
    'In App, import it from only one with { from, keys: [ … ] }, or give one a prefix: { from, as: … }.',
  ]);
});

test('UNDEFINED_TOKEN names the class and position, in an app and under new', async () => {
  @Injectable()
  class Shelf {
    constructor(_size = 1, @Inject(undefined) _books?) {}
  }
  const summary = 'The token for argument 2 of Shelf is undefined.';
  const fix = 'Two files probably import each other. Name the class with forwardRef(() => TheClass).';

  expect(await said(() => new Shelf())).toEqual(['UNDEFINED_TOKEN', summary, fix]);
  expect(await checked(appOf({ providers: [Shelf] }))).toEqual(['UNDEFINED_TOKEN', summary, 'Shelf (argument 2)', fix]);
});

test('UNKNOWN_ARGUMENT for a plain argument, and for a class without the decorator', async () => {
  @Injectable()
  class Greeter {
    constructor(_greeting: string) {}
  }
  class Plain {
    constructor(_greeter: Greeter) {}
  }

  expect(await checked(appOf({ providers: [Greeter] }))).toEqual([
    'UNKNOWN_ARGUMENT',
    'Nothing says what to pass as argument 1 of Greeter.',
    'Greeter (argument 1)',
    'Its type is not a class. Add @Inject(token) to it, or give it a default value.',
    'If it is optional, as in region?: string, add @Optional(): the question mark is lost in compiling.',
  ]);
  expect((await checked(appOf({ providers: [Plain] }))).at(-1)).toBe(
    'Add @Injectable() to Plain, and @Inject(token) to each parameter that is not typed as a class.',
  );
});

test('UNUSED_OVERRIDE names the nearest keys', async () => {
  @Injectable()
  class Welcome {
    constructor(@Inject('mailer') _mailer) {}
  }
  @Module({ imports: [{ from: 'parent', keys: ['mailer'] }] })
  class MainSlice {}
  const App = appOf({ providers: [value('mailer')], slices: [MainSlice] });
  const app = prepared(App);

  expect(await said(() => app.fork({ maler: 1 }))).toEqual([
    'UNUSED_OVERRIDE',
    "The override of 'maler' matches nothing.",
    "No slice provides 'maler'. Did you mean 'mailer'?",
  ]);
  expect((await said(() => app.fork({ 'main:mailer': 1 }))).at(-1)).toBe(
    "Slice 'main' only imports 'mailer'. Name the slice that provides it: 'app:mailer'.",
  );
  expect(await said(() => build(Welcome, { clock: 1 }))).toEqual([
    'UNUSED_OVERRIDE',
    "Welcome does not use 'clock'. It uses 'mailer'.",
  ]);
  expect(await said(() => prepared(MainSlice, { replace: [[App, MainSlice]] }))).toEqual([
    'UNUSED_OVERRIDE',
    'The app has no module App to replace. Remove it from replace.',
  ]);
});

test('boot lists an unused override beside the other problems', async () => {
  const error = await failureOf(() =>
    boot(appOf({ providers: [needs('a', 'absent')] }), { overrides: { nothing: 1 } }),
  );

  expect(error.problems.map(({ code }) => code)).toEqual(['UNUSED_OVERRIDE', 'MISSING']);
});

test('UNKNOWN_SLICE and UNKNOWN_PROVIDER', async () => {
  @Provider({ name: 'search', after: ['bd'] })
  class Search {}
  @Provider({ name: 'db' })
  class Db {}
  @Module({})
  class AdminSlice {}

  expect(await checked(appOf({ slices: [AdminSlice], imports: [{ from: 'amdin' }] }))).toEqual([
    'UNKNOWN_SLICE',
    "App imports from 'amdin'.",
    "The app has no slice 'amdin'. Did you mean 'admin'?",
  ]);
  expect(await said(() => prepared(appOf({ slices: [AdminSlice] }), { slices: ['worker'] }))).toEqual([
    'UNKNOWN_SLICE',
    "The app has no slice 'worker'. Its slices are 'app' and 'admin'.",
  ]);
  expect(await checked(appOf({ providers: [Search, Db] }))).toEqual([
    'UNKNOWN_PROVIDER',
    "Provider 'search' is to start after 'bd'.",
    "The app has no provider 'bd'. Did you mean 'db'?",
  ]);
});

describe('a declaration that cannot be understood', () => {
  class Mailer {}
  @Module({})
  class MailModule {}

  test.each([
    [
      { imports: [Mailer] },
      'INVALID',
      'App has Mailer in imports.',
      'Add @Module({ … }) to Mailer, or list it in providers if it is a component.',
    ],
    [
      { providers: [MailModule] },
      'INVALID',
      'App has MailModule in providers.',
      'It is a module. Move it to imports or slices.',
    ],
    [
      { provider: [] },
      'INVALID',
      "App has 'provider' in its options.",
      "There is no such option. Did you mean 'providers'?",
    ],
    [
      { providers: [{ ...value('a'), wen: 'test' }] },
      'INVALID',
      "App has 'wen' in the entry of 'a'.",
      "There is no such option. Did you mean 'when'?",
    ],
    [{ providers: Mailer }, 'INVALID', 'App has Mailer in place of its list of providers.', 'Write providers: [ … ].'],
    [
      { providers: [{ provide: 'a' }] },
      'INVALID',
      "App has 'a' in providers.",
      'Give its entry exactly one of useClass, useValue, useExisting, useFactory, supplied.',
    ],
    [
      { providers: [{ ...needs('a'), scope: 'session' }] },
      'INVALID',
      "App has 'session' in the scope of 'a'.",
      "Use 'singleton', 'transient' or 'request'.",
    ],
    [
      { imports: [{ from: MailModule, key: ['a'] }] },
      'INVALID',
      "App has 'key' in an import.",
      "Write { from, keys: [ … ], as: 'prefix' }.",
    ],
    [
      { imports: [undefined] },
      'UNDEFINED_TOKEN',
      'App has undefined in imports.',
      'Two files probably import each other. Break that cycle, or name it with forwardRef(() => …).',
    ],
    [
      { exports: [MailModule] },
      'NOT_IMPORTED',
      'App exports the module MailModule, but does not import it.',
      'Add to App: imports: [MailModule]',
    ],
  ])('%#', async (options, ...message) => {
    expect(await checked(appOf(options))).toEqual(message);
  });

  test('an option of the app', async () => {
    expect(await said(() => prepared(MailModule, { override: {} }))).toEqual([
      'INVALID',
      "An app has no option 'override'. Did you mean 'overrides'?",
    ]);
  });
});
