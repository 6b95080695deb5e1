import { ConfigurableModuleBuilder, Inject, Injectable, Optional, Scope, forwardRef } from '@nestjs/common';
import {
  ContextIdFactory,
  DiscoveryModule,
  DiscoveryService,
  INQUIRER,
  ModuleRef,
  REQUEST,
  Reflector,
} from '@nestjs/core';
import { gate, rejection, settle } from '../support/modes';
import { nestModule, onBoth, value } from './support';

/** A provider whose value is the list of what it injects. */
const seen = (...inject: unknown[]) => ({ provide: 'seen', inject, useFactory: (...values) => values });
const offering = (name, token, given, more = {}) =>
  nestModule(name, { providers: [value(token, given)], exports: [token], ...more });

onBoth((run) => {
  describe('imports', () => {
    test('may be promises, forwardRefs, dynamic or global, and a module is exported by its class', async () => {
      const Dynamic = offering('Dynamic', 'static', 1);
      const Inner = offering('Inner', 'inner', 4);
      const Outer = nestModule('Outer', {
        imports: [forwardRef(() => Inner), offering('Everywhere', 'global', 5, { global: true })],
        exports: [Inner],
      });
      const dynamic = { module: Dynamic, providers: [value('dynamic', 2)], exports: ['dynamic'] };
      const imports = [Promise.resolve(dynamic), offering('Plain', 'plain', 3), Outer];
      const app = await run(
        nestModule('App', { imports, providers: [seen('static', 'dynamic', 'plain', 'inner', 'global')] }),
      );

      expect(app.get('seen')).toEqual([1, 2, 3, 4, 5]);
    });

    test('work with ConfigurableModuleBuilder', async () => {
      const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder().build();
      const Mail = nestModule('Mail', { exports: [MODULE_OPTIONS_TOKEN] }, class extends ConfigurableModuleClass {});
      const mail = Mail.registerAsync({
        imports: [offering('Hosts', 'host', 'smtp')],
        inject: ['host'],
        useFactory: async (host) => ({ host }),
      });

      expect(
        (await run(nestModule('App', { imports: [mail], providers: [seen(MODULE_OPTIONS_TOKEN)] }))).get('seen'),
      ).toEqual([{ host: 'smtp' }]);
    });

    test('that offer one token give the first, and the first global one last', async () => {
      const dynamic = (name, token, given, global = false) => ({
        module: nestModule(name),
        global,
        providers: [value(token, given)],
        exports: [token],
      });
      const deep = nestModule('Deep', { imports: [dynamic('EarlyGlobal', 'b', 'early', true)] });
      const imports = [
        deep,
        dynamic('LateGlobal', 'b', 'late', true),
        dynamic('One', 'a', 'one'),
        dynamic('Two', 'a', 'two'),
      ];
      const Feature = nestModule('Feature', { providers: [{ ...seen('b'), provide: 'feature' }] });
      const app = await run(nestModule('App', { imports: [...imports, Feature], providers: [seen('a')] }));

      expect([app.get('seen'), app.get('feature')]).toEqual([['one'], ['early']]);
    });

    test('may go round in a circle', async () => {
      const Left = nestModule('Left', {
        imports: [forwardRef(() => Right)],
        providers: [value('left', 1), seen('right')],
        exports: ['left'],
      });
      const Right = offering('Right', 'right', 2, { imports: [forwardRef(() => Left)] });

      expect((await run(nestModule('App', { imports: [Left] }))).get('seen')).toEqual([2]);
    });
  });

  describe('providers', () => {
    test("a dynamic module's wins, a promise is awaited, and any value is a token", async () => {
      const Settings = offering('Settings', 'mode', 'static');
      const key = { unusual: true };
      const providers = [
        value('late', Promise.resolve('awaited')),
        value(7, 'seven'),
        value(key, 'object'),
        seen('mode', 'late', 7, key, { token: 'absent', optional: true }),
      ];
      const app = await run(
        nestModule('App', { imports: [{ module: Settings, providers: [value('mode', 'dynamic')] }], providers }),
      );

      expect(app.get('seen')).toEqual(['dynamic', 'awaited', 'seven', 'object', undefined]);
    });

    test('independent async factories start side by side', async () => {
      const [one, other] = [gate(), gate()];
      const meeting = (provide, own, others) => ({
        provide,
        useFactory: async () => (own.open(), await others.opened, provide),
      });
      const app = await run(
        nestModule('App', { providers: [meeting('a', one, other), meeting('b', other, one), seen('a', 'b')] }),
      );

      expect(app.get('seen')).toEqual(['a', 'b']);
    });

    test("a subclass takes its base's @Inject by position, and an undecorated class gets nothing", async () => {
      class Table {}
      class Base {
        @Optional() @Inject('absent') extra = 'initial';
        constructor(@Inject('books') readonly table: Table) {}
      }
      @Injectable()
      class Books extends Base {
        constructor(table: Table) {
          super(table);
        }
      }
      class Bare {
        constructor(readonly books?: string) {}
      }
      const app = await run(nestModule('App', { providers: [Books, Bare, value('books', 'the table')] }));

      expect([{ ...app.get(Books) }, app.get(Bare).books]).toEqual([
        { table: 'the table', extra: 'initial' },
        undefined,
      ]);
    });

    test('INQUIRER is an object of the class that injects a transient', async () => {
      @Injectable({ scope: Scope.TRANSIENT })
      class Logger {
        readonly context: string;
        constructor(@Inject(INQUIRER) inquirer: object) {
          this.context = inquirer.constructor.name;
        }
      }
      @Injectable()
      class Billing {
        inits = 0;
        constructor(readonly logger: Logger) {}
        onModuleInit() {
          this.inits++;
        }
      }
      const billing = (await run(nestModule('App', { providers: [Logger, Billing] }))).get(Billing);

      expect([billing.logger.context, billing.inits]).toEqual(['Billing', 1]);
    });

    test('two that are joined by forwardRef reach each other', async () => {
      @Injectable()
      class Authors {
        constructor(@Inject(forwardRef(() => Books)) readonly books: any) {}
        onModuleInit() {}
      }
      @Injectable()
      class Books {
        constructor(@Inject(forwardRef(() => Authors)) readonly authors: any) {}
      }
      const app = await run(nestModule('App', { providers: [Authors, Books] }));

      expect(app.get(Authors).books).toBeInstanceOf(Books);
      expect(app.get(Books).authors.books).toBeInstanceOf(Books);
    });
  });

  describe('ModuleRef', () => {
    @Injectable()
    class Finder {
      constructor(readonly moduleRef: ModuleRef) {}
    }

    test('gets from its own module, or from any', async () => {
      const Other = nestModule('Other', { providers: [value('hidden', 2)] });
      const { moduleRef } = (
        await run(nestModule('App', { imports: [Other], providers: [Finder, value('own', 1)] }))
      ).get(Finder);

      expect([moduleRef.get('own'), moduleRef.get('hidden', { strict: false })]).toEqual([1, 2]);
      expect(() => moduleRef.get('hidden')).toThrow(/hidden/);
    });

    test('resolves one instance for each context, to which request scope spreads', async () => {
      @Injectable({ scope: Scope.REQUEST })
      class Tenant {
        constructor(@Inject(REQUEST) readonly request: any) {}
      }
      @Injectable({ scope: Scope.TRANSIENT })
      class Report {
        constructor(readonly tenant: Tenant) {}
      }
      const spread = { provide: 'spread', inject: [Tenant], useFactory: (tenant) => ({ tenant }) };
      const { moduleRef } = (await run(nestModule('App', { providers: [Finder, Tenant, Report, spread] }))).get(Finder);
      const contextId = ContextIdFactory.create();
      moduleRef.registerRequestByContextId({ name: 'north' }, contextId);
      const report = await moduleRef.resolve(Report, contextId);

      expect(report.tenant.request.name).toBe('north');
      expect(await moduleRef.resolve(Report, contextId)).toBe(report);
      expect((await moduleRef.resolve('spread', contextId)).tenant).toBe(report.tenant);
      expect((await moduleRef.resolve('spread')).tenant).not.toBe(report.tenant);
    });

    test('creates a class that no module lists', async () => {
      @Injectable()
      class Job {
        constructor(@Inject('queue') readonly queue: string) {}
      }
      const { moduleRef } = (await run(nestModule('App', { providers: [Finder, value('queue', 'mail')] }))).get(Finder);

      expect((await moduleRef.create(Job)).queue).toBe('mail');
    });
  });

  test('Reflector is also injected by its name', async () => {
    const providers = [{ provide: 'both', inject: ['Reflector', Reflector], useFactory: (...both) => both }];
    const [byName, byClass] = (await run(nestModule('App', { providers }))).get('both');

    expect(byName).toBe(byClass);
  });

  test('DiscoveryService finds providers, also by a decorator', async () => {
    const Feature = DiscoveryService.createDecorator<string>();
    @Feature('beta')
    @Injectable()
    class Search {}
    @Injectable()
    class Explorer {
      constructor(readonly discovery: DiscoveryService) {}
    }
    const Shop = nestModule('Shop', { providers: [Search, value('plain', 1)] });
    const app = await run(nestModule('App', { imports: [DiscoveryModule, Shop], providers: [Explorer] }));
    const { discovery } = app.get(Explorer);
    const [found, ...others] = discovery.getProviders({ metadataKey: Feature.KEY });

    expect([found.instance, found.host.name, discovery.getMetadataByDecorator(Feature, found), others]).toEqual([
      app.get(Search),
      'Shop',
      'beta',
      [],
    ]);
    expect(discovery.getProviders({ include: [Shop] }).map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Search', 'plain', 'Shop']),
    );
  });

  describe('hooks', () => {
    const HOOKS = [
      'onModuleInit',
      'onApplicationBootstrap',
      'onModuleDestroy',
      'beforeApplicationShutdown',
      'onApplicationShutdown',
    ];

    function logging(log: string[], name: string, ...inject: unknown[]) {
      const Class: any = class {
        constructor() {
          log.push(`new ${name}`);
        }
      };
      for (const hook of HOOKS) Class.prototype[hook] = () => settle().then(() => log.push(`${hook} ${name}`));
      inject.forEach((token, index) => Inject(token as any)(Class, undefined, index));
      return Object.defineProperty(Class, 'name', { value: name });
    }

    test('run in phases, from the deepest module, with each module class after its providers', async () => {
      const log = [];
      const Repo = logging(log, 'Repo');
      const Db = nestModule('Db', { providers: [Repo], exports: [Repo] }, logging(log, 'Db'));
      const Clock = nestModule('Clock', { global: true }, logging(log, 'Clock'));
      const Shop = nestModule('Shop', { imports: [Db], providers: [logging(log, 'Cart', Repo)] });
      await (await run(nestModule('App', { imports: [Db, Shop, Clock] }, logging(log, 'App')))).close();

      const starting = ['Clock', 'Repo', 'Db', 'Cart', 'App'];
      const stopping = ['App', 'Cart', 'Repo', 'Db', 'Clock'];
      expect(log.slice(0, 5).sort()).toEqual(starting.map((name) => `new ${name}`).sort());
      expect(log.slice(5)).toEqual(
        HOOKS.flatMap((hook, index) => (index < 2 ? starting : stopping).map((name) => `${hook} ${name}`)),
      );
    });

    test('are called on a value too, and one that throws fails the boot', async () => {
      const broken = { onModuleInit: () => Promise.reject(new Error('refused')) };

      expect((await rejection(run(nestModule('App', { providers: [value('broken', broken)] })))).message).toContain(
        'refused',
      );
    });
  });
});
