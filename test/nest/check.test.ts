import { Inject, Injectable, Scope, SetMetadata } from '@nestjs/common';
import { ExternalContextCreator, HttpAdapterHost, LazyModuleLoader, SerializedGraph } from '@nestjs/core';
import { fromNest } from 'slicewire/nest';
import { problemsOf, rejection, root, thrown } from '../support/modes';
import { nestModule, prepared, value } from './support';

const diagnose = async (Root) => (await prepared(Root)).diagnose();

test('check gives every fault at once, with advice that fits a Nest module', async () => {
  @Injectable()
  class Users {}
  @Injectable()
  class Mailer {}
  @Injectable()
  class Signup {
    constructor(users: Users, mailer: Mailer, _options: object) {
      void [users, mailer];
    }
  }
  const UsersModule = nestModule('UsersModule', { providers: [Users] });
  const MailModule = nestModule('MailModule', { providers: [Mailer], exports: [Mailer] });
  const SignupModule = nestModule('SignupModule', { imports: [UsersModule], providers: [Signup] });
  const { problems } = await diagnose(nestModule('AppModule', { imports: [SignupModule, MailModule] }));

  expect(problems.map(({ code, message }) => [code, message.split('\n').at(-1)])).toEqual([
    ['UNKNOWN_ARGUMENT', expect.stringContaining('@Inject(token)')],
    ['NOT_EXPORTED', "Slice 'users' has it, but does not export it. Add to UsersModule: exports: [Users]"],
    ['NOT_IMPORTED', "Slice 'mail' exports it. Add to SignupModule: imports: [MailModule]"],
  ]);
});

test('a cycle with no forwardRef, and a provider among imports, are problems', async () => {
  @Injectable()
  class Service {}
  const loop = (provide, other) => ({ provide, inject: [other], useFactory: () => 1 });
  const { problems } = await diagnose(
    nestModule('App', { imports: [Service], providers: [loop('a', 'b'), loop('b', 'a')] }),
  );

  expect(problems.map(({ code }) => code)).toEqual(['INVALID', 'CYCLE']);
});

test('a Nest module outside fromNest is a problem that names it', async () => {
  const [problem] = await problemsOf(root({ imports: [nestModule('Billing', { providers: [] })] }));

  expect(problem.message).toContain('fromNest');
});

test('a provider that another shadows gets a warning, and the later wins', async () => {
  @Injectable()
  class Cache {}
  const Shared = nestModule('SharedModule', { providers: [Cache], exports: [Cache] });
  const user = { provide: 'user', inject: [Cache], useFactory: () => 1 };
  const app = await prepared(
    nestModule('AppModule', { imports: [Shared], providers: [value('mode', 1), value('mode', 2), Cache, user] }),
  );

  expect((await app.diagnose()).warnings.map(({ code, message }) => `${code} ${message.split('\n')[0]}`)).toEqual([
    "SHADOWED AppModule lists 'mode' twice, and only the later counts.",
    'SHADOWED In AppModule, Cache of AppModule hides that of SharedModule, which is another instance.',
  ]);
  expect(app.get('mode')).toBe(2);
});

test('a singleton that request scope has spread to gets a warning', async () => {
  @Injectable({ scope: Scope.REQUEST })
  class Tenant {}
  @Injectable()
  class Orders {
    constructor(readonly tenant: Tenant) {}
  }

  expect(await diagnose(nestModule('App', { providers: [Tenant, Orders] }))).toMatchObject({
    problems: [],
    warnings: [
      {
        code: 'SCOPE_SPREAD',
        message: expect.stringContaining('Orders is built anew for each request, because it injects Tenant'),
      },
    ],
  });
});

describe('what only Nest can run', () => {
  @SetMetadata('websockets:is_gateway', true)
  class Chat {}
  class Books {
    @SetMetadata('graphql:resolver_type', 'Query') all() {}
  }
  class Orders {
    @SetMetadata('microservices:pattern', ['placed']) placed() {}
  }
  @Injectable({ scope: Scope.REQUEST, durable: true })
  class Tenant {}
  class Plugins {
    constructor(@Inject(LazyModuleLoader) readonly loader: unknown) {}
  }

  test.each([Chat, Books, Orders, Tenant, Plugins])(
    'passes check, gives a test its services, and is refused by boot (%p)',
    async (Class) => {
      const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation();
      const app = await prepared(nestModule('App', { providers: [Class, value('service', 1)] }));

      expect(await app.diagnose()).toMatchObject({ problems: [], warnings: [{ code: 'NEST_ONLY' }] });
      expect(await app.resolve('service')).toBe(1);
      expect(await rejection(app.boot())).toMatchObject({
        code: 'NEST_ONLY',
        message: expect.stringMatching(new RegExp(`^${Class.name} [^]*SlicewireModule`)),
      });
      emitWarning.mockRestore();
    },
  );

  test.each([
    [ExternalContextCreator, 'create'],
    [SerializedGraph, 'toJSON'],
  ])('includes the methods of %p, which may still be injected', async (Class, method) => {
    const providers = [{ provide: 'explorer', inject: [Class], useFactory: (part) => part }];
    const app = await prepared(nestModule('App', { providers }));

    expect((await app.diagnose()).problems).toEqual([]);
    expect(thrown(() => app.get('explorer')[method]())).toMatchObject({
      code: 'NEST_ONLY',
      message: expect.stringContaining(`${Class.name}.${method}()`),
    });
  });

  test("includes the HTTP adapter's own server", async () => {
    const { httpAdapter } = (await prepared(nestModule('App'))).get(HttpAdapterHost);

    expect(thrown(() => httpAdapter.getInstance()).code).toBe('NEST_ONLY');
  });
});

test('fromNest refuses what is no module', async () => {
  expect((await rejection(fromNest(undefined))).message).toBe('fromNest takes a module, but was given undefined.');
});
