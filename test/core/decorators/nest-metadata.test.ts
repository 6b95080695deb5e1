import { Inject, Injectable, Module, Scope, injected } from 'slicewire';
import { boot, inBothModes, problemsOf, root, warningsOf } from '../../support/modes';
import { nest } from '../../support/nest-decorators';

const values = ['a', 'b'].map((key) => ({ provide: key, useValue: key.toUpperCase() }));

@Injectable()
class Db {}

inBothModes((open) => {
  test("Nest's @Inject and @Optional work on parameters and fields", async () => {
    @Injectable()
    class Report {
      @nest.Inject('b') b!: string;
      @nest.Inject() byType!: Db;
      @nest.Optional() @nest.Inject('absent') absent = 'initial';
      constructor(
        @nest.Inject('a') readonly replica: Db = injected(),
        @nest.Inject() readonly db: Db = injected(),
        @nest.Optional() @nest.Inject('absent') readonly retries = 3,
      ) {}
    }
    const app = await open(root({ providers: [Report, Db, values] }));
    const db = app.get(Db);

    for (const report of [app.get(Report), new Report()]) {
      expect({ ...report }).toEqual({ replica: 'A', b: 'B', db, byType: db, absent: 'initial', retries: 3 });
    }
  });

  test("they work on a base, whose parameters do not reach a subclass's constructor", async () => {
    @nest.Injectable()
    class Base {
      @nest.Inject('b') b!: string;
      constructor(@nest.Inject('a') readonly first: unknown) {}
    }
    @Injectable()
    class Inheriting extends Base {}
    @Injectable()
    class Own extends Base {
      constructor(
        db: Db,
        @nest.Inject('b') readonly second: string,
      ) {
        super(db);
      }
    }
    const app = await open(root({ providers: [Inheriting, Own, Db, values] }));

    expect({ ...app.get(Inheriting) }).toEqual({ first: 'A', b: 'B' });
    expect({ ...app.get(Own) }).toEqual({ first: app.get(Db), second: 'B', b: 'B' });
  });

  test("a scope counts, in either library's decorator and spelling", async () => {
    @nest.Injectable({ scope: nest.Scope.REQUEST })
    class Theirs {}
    @nest.Injectable({ scope: Scope.REQUEST })
    class OurName {}
    @Injectable({ scope: nest.Scope.REQUEST as any })
    class TheirName {}
    @nest.Injectable({ scope: nest.Scope.REQUEST })
    @Injectable()
    class Above {
      constructor(readonly db: Db) {}
    }
    @Injectable()
    @nest.Injectable({ scope: nest.Scope.REQUEST })
    class Below {
      constructor(readonly db: Db) {}
    }
    class Heir extends Theirs {}
    const classes: any[] = [Theirs, OurName, TheirName, Above, Below, Heir];
    const entry: any = { provide: 'entry', useFactory: () => ({}), scope: nest.Scope.REQUEST };
    const app = await open(root({ providers: [classes, entry, Db] }));

    for (const token of [...classes, 'entry']) {
      const scope = app.createScope();
      expect(scope.get(token)).toBe(scope.get(token));
      expect(scope.get(token)).not.toBe(app.createScope().get(token));
    }
  });

  test("a scan registers a class with Nest's @Injectable", async () => {
    @nest.Injectable()
    class Mailer {
      constructor(readonly db: Db) {}
    }
    const app = await open(root({ providers: [Db], scan: { files: { './mailer.ts': { Mailer } } } }));

    expect(app.get(Mailer)).toBe(app.get('mailer'));
    expect(app.get(Mailer).db).toBe(app.get(Db));
  });
});

test("our @Inject wins over Nest's on one parameter", async () => {
  @Injectable()
  class Both {
    constructor(@nest.Inject('a') @Inject('b') readonly value: string) {}
  }

  expect((await boot(root({ providers: [Both, values] }))).get(Both).value).toBe('B');
});

test("Nest's @Global works on a module of ours", async () => {
  @nest.Global()
  @Module({ providers: values, exports: ['a'] })
  class Letters {}

  expect((await boot(root({ slices: [Letters] }))).get('a')).toBe('A');
});

test("Nest's @Module is named wherever it stands", async () => {
  @nest.Module({ providers: [Db] })
  class Billing {}

  expect((await problemsOf(root({ imports: [Billing] })))[0].message).toContain('It is a Nest module.');
  expect(await warningsOf(root({ imports: [{ module: Billing }], providers: [Billing] }))).toMatchObject([
    { code: 'IGNORED', message: expect.stringContaining('has the Nest module Billing in providers') },
    { code: 'IGNORED', message: expect.stringContaining('the providers in its @Module are not read') },
  ]);
});
