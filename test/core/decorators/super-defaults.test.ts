import { EventEmitter } from 'node:events';
import * as slicewire from 'slicewire';
import { Inject, Injectable, Optional, build, dependenciesOf, injected } from 'slicewire';
import { isolate, withOverrides } from 'slicewire/testing';
import { evaluate } from '../../support/evaluate';
import { boot, prepare, problemsOf, rejection, root, warningsOf } from '../../support/modes';

const values = ['a', 'b'].map((key) => ({ provide: key, useValue: key.toUpperCase() }));

@Injectable()
class Base {
  constructor(
    @Inject('a') readonly a: any = injected(),
    @Inject('b') readonly b: any = injected(),
  ) {}
}

@Injectable()
class Job extends Base {
  constructor() {
    super('own');
  }
  onModuleInit() {}
}

describe('what super() leaves to its defaults', () => {
  test('is checked', async () => {
    expect(await problemsOf(root({ providers: [Job] }))).toMatchObject([
      {
        code: 'MISSING',
        message: expect.stringMatching(/no 'b'. A base of Job needs it, since super\(\) does not pass it/),
      },
    ]);
  });

  test('starts first', async () => {
    const app = await boot(root({ providers: [Job, { provide: 'b', useFactory: async () => 'started' }] }));

    expect(app.get(Job).b).toBe('started');
  });

  test('is reached by an override, also in a class that starts', async () => {
    const app = await boot(root({ providers: [Job, values] }));

    expect(await withOverrides(app, { b: 'fake' }, async (fork) => (await fork.resolve(Job)).b)).toBe('fake');
    expect(app.fork({ a: 'unused' }).get(Job)).toBe(app.get(Job));
  });

  test('is known to dependenciesOf, build and isolate', () => {
    expect(dependenciesOf(Job).map(({ token, at }) => [token, at])).toEqual([['b', undefined]]);
    expect(build(Job, { b: 'given' }).b).toBe('given');
    const { subject, mocks } = isolate(Job);
    expect(subject.b).toBe(mocks.get('b'));
  });

  test('cannot be captive', async () => {
    const b = { provide: 'b', scope: 'request' as const, useFactory: () => 1 };

    expect(await problemsOf(root({ providers: [Job, b] }))).toMatchObject([{ code: 'CAPTIVE' }]);
  });

  test('is built once, if it is transient', async () => {
    const useFactory = jest.fn(() => 'made');
    await boot(root({ providers: [Job, { provide: 'b', scope: 'transient', useFactory }] }));

    expect(useFactory).toHaveBeenCalledTimes(1);
  });

  test('follows an override when only running shows that it is left out', async () => {
    @Injectable()
    class Relay extends Base {
      constructor(given: unknown = undefined) {
        super(given, 'own');
      }
      onModuleInit() {}
    }
    const app = prepare(root({ providers: [Relay, values] }));
    const seenWith = (overrides) => withOverrides(app, overrides, async (fork) => (await fork.resolve(Relay)).a);

    expect([await seenWith({ a: 'fake' }), await seenWith({}), await seenWith({ a: 'other' })]).toEqual([
      'fake',
      'A',
      'other',
    ]);
  });
});

test.each([
  ['', 'ab'],
  ['constructor() { super(); }', 'ab'],
  ['constructor(...args) { super(...args); }', 'ab'],
  ['constructor() { super(...arguments); }', 'ab'],
  ['constructor() { super(1); }', 'b'],
  ['constructor() { super(1,); }', 'b'],
  ['constructor() { super(undefined, 2); }', 'a'],
  ['constructor() { super(void 0, 2); }', 'a'],
  ['constructor() { super(1, 2); }', ''],
  ['constructor() { super(...[1, 2]); }', ''],
  ['constructor() { super([1, 2], ); }', 'b'],
  ['constructor() { super(Math.max(1, 2)); }', 'b'],
  ['constructor() { super("1, 2)"); }', 'b'],
  ["constructor() { super('\\', 2'); }", 'b'],
  ['constructor() { super(`${[1, `,}`]}, ${2}`); }', 'b'],
  ['constructor() { super(/[/,)]\\/,/); }', 'b'],
  ['constructor() { super(4 / 2, 6 / 3); }', ''],
  ['constructor() { super((4) / 2, (6) / 3); }', ''],
  ['constructor() { /* super(1, 2) */ super(1); // super(1, 2)\n }', 'b'],
  ['constructor(flag = true) { if (flag) super(1); else super(); }', 'b'],
  ['constructor() { super(); class Inner extends Error { constructor() { super(1, 2); } } }', 'ab'],
  ['inner = class extends Error { constructor() { super(1, 2); } };', 'ab'],
  ['static constructor() {} method() { return super.constructor(1, 2); }', 'ab'],
  ['"constructor"() { super(1); }', 'b'],
  ['pattern = /constructor() {/; text = "constructor() { super(1, 2) }"; constructor(){super(1)}', 'b'],
])('the source { %s } leaves out "%s"', (body, left) => {
  const Child = evaluate(`return class Child extends Base { ${body} };`, { Base });

  expect(dependenciesOf(Child).map(({ token }) => token)).toEqual([...left]);
  expect(slicewire.build(Child, Object.fromEntries([...left].map((key) => [key, key])))).toMatchObject(
    Object.fromEntries([...left].map((key) => [key, key])),
  );
});

test('defaults are followed through several bases', () => {
  @Injectable()
  class Middle extends Base {
    constructor(@Inject('c') c: unknown = injected()) {
      super(c);
    }
  }
  class Between extends Middle {}
  class Last extends Between {
    constructor() {
      super();
    }
  }

  expect({ ...build(Last, { b: 'B', c: 'C' }) }).toEqual({ a: 'C', b: 'B' });
});

describe('a base without @Injectable', () => {
  @Injectable()
  class Db {}

  test("does not put its dependency into a subclass's plain parameter", async () => {
    class Marked {
      constructor(@Inject('a') readonly a?: string) {}
    }
    class Child extends Marked {
      constructor(readonly label = 'own') {
        super();
      }
    }
    const App = root({ providers: [Child, values] });

    expect(await warningsOf(App)).toMatchObject([
      { code: 'NOT_INJECTED', message: expect.stringContaining('Add @Injectable() to Marked') },
    ]);
    expect(prepare(App).get(Child).label).toBe('own');
  });

  test('is refused by name if it stores a parameter that is named after a visible token', async () => {
    abstract class Repo {
      constructor(readonly db: Db) {}
    }
    @Injectable()
    class Users extends Repo {}

    for (const db of [Db, { provide: 'db', useValue: {} }]) {
      expect(await problemsOf(root({ providers: [Users, db] }))).toMatchObject([
        {
          code: 'UNKNOWN_ARGUMENT',
          message: expect.stringMatching(/from Repo.*pass as db[^]*Add @Injectable\(\) to Repo/),
        },
      ]);
    }
  });

  test('gets a warning if it stores one of another name', async () => {
    class Repo {
      constructor(readonly connection: Db) {}
    }
    @Injectable()
    class Users extends Repo {}

    expect(await warningsOf(root({ providers: [Users, Db] }))).toMatchObject([{ code: 'UNKNOWN_ARGUMENT' }]);
  });

  test('is named if its constructor throws for want of the argument', async () => {
    class Repo {
      table: string;
      constructor(source: any) {
        this.table = source.table;
      }
    }
    @Injectable()
    class Users extends Repo {}

    expect((await rejection(boot(root({ providers: [Users] })))).message).toContain('Add @Injectable() to Repo');
  });

  test('is let be if it allows for the argument being left out', async () => {
    class Cached {
      constructor(private db?: Db) {}
      name() {
        return this.db?.constructor.name;
      }
    }
    const providers = [Cached, EventEmitter, Error, Map].map((Each: any) => Injectable()(class Child extends Each {}));

    expect(await warningsOf(root({ providers: [providers, Db] }))).toEqual([]);
  });
});

describe('@Optional() with no token', () => {
  @Injectable()
  class Cache {}

  test('on a union is refused if the parameter is named after a visible class', async () => {
    @Injectable()
    class Page {
      constructor(@Optional() readonly cache: Cache | string | undefined) {}
    }

    expect(await problemsOf(root({ providers: [Page, Cache] }))).toMatchObject([
      { code: 'UNKNOWN_ARGUMENT', message: expect.stringContaining('Add @Inject(Cache)') },
    ]);
  });

  test('gets a warning on any other union or interface, and on a field', async () => {
    @Injectable()
    class Page {
      @Optional() extra?: Cache;
      constructor(@Optional() readonly store: Cache | string = 'none') {}
    }

    expect((await warningsOf(root({ providers: [Page, Cache] }))).map(({ code }) => code)).toEqual([
      'UNKNOWN_ARGUMENT',
      'NOT_INJECTED',
    ]);
  });

  test('is right for a plain argument, and the message for one without it says so', async () => {
    @Injectable()
    class Marked {
      constructor(@Optional() readonly region?: string) {}
    }
    @Injectable()
    class Unmarked {
      constructor(readonly region?: string) {}
    }

    expect(await warningsOf(root({ providers: [Marked] }))).toEqual([]);
    expect((await problemsOf(root({ providers: [Unmarked] })))[0].message).toContain('add @Optional()');
  });
});

test('@Inject() on a union says that a union names no class', async () => {
  @Injectable()
  class Page {
    constructor(@Inject() readonly cache: Base | string) {}
  }

  expect((await problemsOf(root({ providers: [Page] })))[0].message).toContain(
    'a union or an interface needs @Inject(token)',
  );
});
