import { Inject, Injectable, InjectionContext, Module, extension, moduleOptionsOf, repeatable } from 'slicewire';
import { boot, prepare, problemsOf, root } from '../../support/modes';

test('a repeatable token takes several entries, each of which is overridden by its class', async () => {
  const PLUGIN = repeatable(Symbol('PLUGIN'));
  class Zip {}
  const app = await boot(
    root({
      providers: [
        { provide: PLUGIN, useValue: 'first' },
        { provide: PLUGIN, useClass: Zip },
      ],
    }),
  );
  const valuesIn = (slice) => slice.entriesOf(PLUGIN).map((token) => slice.get(token));

  expect(valuesIn(app)).toEqual(['first', expect.any(Zip)]);
  expect(valuesIn(app.fork([[Zip, 'fake']]))).toEqual(['first', 'fake']);
  expect(app.entriesOf('other')).toEqual([]);
});

test('a class that an extension registers is checked and can be overridden, but is no component', async () => {
  @Injectable()
  class Guard {
    constructor(@Inject('user') readonly user: string) {}
  }
  const guards = extension({ register: (slice) => slice.register(Guard) });
  expect(await problemsOf(root({ providers: [guards] }))).toMatchObject([{ code: 'MISSING' }]);

  const app = prepare(root({ providers: [guards, { provide: 'user', useValue: 'Ann' }] }));
  expect(app.fork([[Guard, 'fake']]).get(Guard)).toBe('fake');
  expect([app.get(Guard).user, app.components()]).toEqual(['Ann', []]);
});

test('a scope looks tokens up in another slice, with the same values', async () => {
  const basket = { provide: 'basket', scope: 'request' as const, useFactory: () => [] };
  const app = await boot(root({ slices: [root({ name: 'shop', providers: [basket] })] }));
  const scope = app.createScope();

  expect(scope.in('shop').get('basket')).toBe(scope.in(app.slice('shop')).get('basket'));
  expect(scope.in('shop').get('basket')).not.toBe(app.createScope().in('shop').get('basket'));
});

test('InjectionContext tells a transient what it is built for, and in which scope', async () => {
  @Injectable({ scope: 'transient' })
  class Logger {
    constructor(readonly context: InjectionContext) {}
  }
  @Injectable({ scope: 'request' })
  class Checkout {
    constructor(readonly logger: Logger) {}
  }
  const App = root({ providers: [Logger, Checkout] });
  const app = await boot(App);

  // Often enough for the lookup to be compiled.
  for (let count = 0; count < 40; count++) {
    const checkout = app.createScope().get(Checkout);
    const { consumers, scope } = checkout.logger.context;
    expect(consumers).toEqual([Logger, Checkout].map((Class) => ({ token: Class, Class, module: App })));
    expect(scope.get(Checkout)).toBe(checkout);
  }
  expect(app.get(Logger).context.scope).toBeUndefined();
});

test("a slice knows its module's class, and boot takes a promise of a module", async () => {
  @Module({ name: 'mail' })
  class Mail {}
  @Module({})
  class FakeMail {}
  const app = await boot(Promise.resolve(root({ slices: [Mail] })) as any, { replace: [[Mail, FakeMail]] });

  expect(app.slice('mail').module).toBe(FakeMail);
  expect([moduleOptionsOf(Mail), moduleOptionsOf(class {})]).toEqual([{ name: 'mail' }, undefined]);
});
