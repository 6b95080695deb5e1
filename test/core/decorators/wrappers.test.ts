import { Global, Injectable, Module, Provider, Provides, injected, injectableOptionsOf, scopeOf } from 'slicewire';
import { boot, inBothModes, prepare, problemsOf, root, thrown, warningsOf } from '../../support/modes';
import { WRAPPERS } from '../../support/wrappers';

@Injectable()
class Db {}

describe.each(Object.entries(WRAPPERS))('a decorator that returns %s', (_, Wrapped) => {
  function baskets() {
    @Wrapped
    @Injectable({ key: 'above', scope: 'request' })
    class Above {
      constructor(readonly db: Db = injected()) {}
    }
    @Injectable({ key: 'below', scope: 'request' })
    @Wrapped
    class Below {
      constructor(readonly db: Db = injected()) {}
    }
    @Wrapped
    @Injectable({ key: 'bare', scope: 'request' })
    class Bare {}
    return { above: Above, below: Below, bare: Bare };
  }

  inBothModes((open) => {
    test.each(['above', 'below', 'bare'])('keeps the scope and the key (%s)', async (key) => {
      const Basket = baskets()[key];
      const app = await open(root({ providers: [Db, Basket] }));
      const [first, second] = [app.createScope(), app.createScope()];

      expect(first.get(key)).toBe(first.get(Basket));
      expect(first.get(key)).not.toBe(second.get(key));
      expect(injectableOptionsOf(Basket)).toEqual({ key, scope: 'request' });
      expect(await app.diagnose()).toEqual({ problems: [], warnings: [] });
    });

    test.each(['above', 'below'])('keeps injection by type (%s)', async (key) => {
      const Basket = baskets()[key];
      const app = await open(root({ providers: [Db, Basket] }));

      expect(app.createScope().get<any>(key).db).toBe(app.get(Db));
      expect(new Basket().db).toBe(app.get(Db));
    });
  });

  test('keeps a provider a provider, and a module a module', async () => {
    @Wrapped
    @Provider({ name: 'search' })
    class Search {
      @Provides() client!: string;
      start() {
        this.client = 'connected';
      }
    }
    @Wrapped
    @Global()
    @Module({ name: 'finder', providers: [Search], exports: ['search.client'] })
    class Finder {}

    expect((await boot(root({ slices: [Finder] }))).get('search.client')).toBe('connected');
  });

  test('is registered by a scan, and is what gets constructed', async () => {
    const Counted = (Target: any): any =>
      new Proxy(Wrapped(Target), { construct: (Class, args) => Object.assign(new Class(...args), { counted: true }) });
    @Counted
    @Injectable()
    class Report {
      constructor(readonly db: Db) {}
    }
    const app = await boot(root({ providers: [Db], scan: { files: { './report.ts': { Report } } } }));

    expect(app.get('report')).toMatchObject({ counted: true, db: app.get(Db) });
  });
});

describe('a decorator that returns a function with no link to the class', () => {
  const Detached = (Target: any): any =>
    function Wrapper(...args: unknown[]) {
      return new Target(...args);
    };

  test('is named when it loses a scope', async () => {
    @Detached
    @Injectable({ scope: 'request' })
    class Basket {}

    await expect(boot(root({ providers: [Basket] }))).rejects.toThrow(/decorator has replaced Basket.*loses its scope/);
  });

  test('is named when it loses dependencies', async () => {
    @Injectable()
    @Detached
    class Users {
      constructor(readonly db: Db) {}
    }
    const App = root({ providers: [Db, Users] });

    expect(await warningsOf(App)).toMatchObject([{ code: 'WRAPPED' }]);
    await expect(prepare(App).resolve(Users)).rejects.toThrow(/decorator has replaced Users.*loses its dependencies/);
  });

  test('is let be when nothing is lost', async () => {
    @Detached
    @Injectable()
    class Users {
      constructor(readonly db: Db = injected()) {}
    }
    const app = await boot(root({ providers: [Db, Users] }));

    expect(app.get(Users).db).toBe(app.get(Db));
  });
});

test("a mixin listed beside its base leaves the base's key to it", async () => {
  @Injectable({ key: 'mailer' })
  class Mailer {}
  const Retrying = WRAPPERS['an anonymous subclass'](Mailer);
  const app = await boot(root({ providers: [Retrying, Mailer] }));

  expect(app.get('mailer')).toBe(app.get(Mailer));
});

describe('a subclass that is written out', () => {
  @Injectable({ key: 'basket', scope: 'request' })
  class Basket {}

  test("has its base's scope if it has no decorator", async () => {
    class Big extends Basket {}
    class Bigger extends Big {}
    const app = await boot(root({ providers: [Bigger, { provide: Basket, useClass: Big }] }));

    for (const token of [Basket, Bigger]) expect(app.createScope().get(token)).not.toBe(app.createScope().get(token));
    expect(scopeOf(Bigger)).toBe('request');
  });

  test('gets a warning if its own @Injectable() drops that scope, unless a scope is given', async () => {
    @Injectable()
    class Shared extends Basket {}
    @Injectable({ scope: 'singleton' })
    class Meant extends Basket {}
    const providers = [Shared, Meant, { provide: 'chosen', useClass: Shared, scope: 'singleton' as const }];

    expect(await warningsOf(root({ providers }))).toMatchObject([
      {
        code: 'SCOPE_NOT_INHERITED',
        message: expect.stringMatching(/^Shared is a singleton.*Basket is request-scoped/),
      },
    ]);
  });

  test("is told that it lacks its base's key", async () => {
    class Big extends Basket {}
    const [problem] = await problemsOf(root({ providers: [Big, { provide: 'cart', useExisting: 'basket' }] }));

    expect(problem.message).toContain("a key is not inherited. Add to it: @Injectable({ key: 'basket' })");
  });

  test('gets a warning if it extends a provider and is none', async () => {
    @Provider({ name: 'db' })
    class DbProvider {}
    class TestDb extends DbProvider {}

    expect(await warningsOf(root({ providers: [TestDb] }))).toMatchObject([
      { code: 'IGNORED', message: expect.stringContaining('TestDb extends the provider DbProvider') },
    ]);
  });
});

test('@Injectable above a decorator that returns no class says so', () => {
  expect(thrown(() => Injectable()((() => ({})) as any)).message).toMatch(/needs a class.*move @Injectable below/);
});
