import { IsNotEmpty } from 'class-validator';
import { map } from 'rxjs';
import { Inject, Injectable, Module, boot, prepare, type App } from 'slicewire';
import {
  APP_GUARD,
  APP_INTERCEPTOR,
  APP_PIPE,
  Action,
  Before,
  Body,
  Controller,
  Get,
  Param,
  Post,
  REQUEST,
  Reflector,
  SetMetadata,
  UseFilters,
  UseGuards,
  UseInterceptors,
  ValidationPipe,
  defineRoutes,
  handler,
  traceRoutes,
  web,
} from 'slicewire/http';
import request from 'supertest';
import { NEEDS_BOOT } from '../../../src/common/http-tokens';
import { moduleOf, serve } from './support';

const client = async (app: App) => request(await handler(app));

@Controller('books')
class Books {
  @Get(':id') show(@Param('id') id: string) {
    return id;
  }
}

test('entries apply to the whole app, depth first and as listed, before those of web()', async () => {
  const calls: string[] = [];
  const guard = (name: string) => ({ canActivate: () => calls.push(name) > 0 });
  const entry = (name: string) => ({ provide: APP_GUARD, useValue: guard(name) });
  @Module({
    providers: [
      { provide: 'name', useValue: 'deep' },
      { provide: 'APP_GUARD', useFactory: guard, inject: ['name'] },
    ],
  })
  class Deep {}
  @Module({ imports: [Deep], providers: [entry('first a'), entry('first b')] })
  class First {}
  @Module({ providers: [entry('second')], controllers: [Books] })
  class Second {}
  const http = await serve({ imports: [First, Second], providers: [entry('root')] }, { guards: [guard('web')] });

  await http.get('/books/1').expect(200);
  expect(calls).toEqual(['root', 'first a', 'first b', 'deep', 'second', 'web']);
});

test("a slice's web() adds to what is above it, for itself and the slices inside it", async () => {
  const suffix = (text: string) => ({
    intercept: (_context, next) => next.handle().pipe(map((value) => value + text)),
  });
  @Injectable()
  class Signing {
    constructor(@Inject('sign') private sign: string) {}
    transform(value: string) {
      return value + this.sign;
    }
  }
  @Module({ controllers: [Books] })
  class Inner {}
  @Module({
    slices: [Inner],
    providers: [web({ interceptors: [suffix(' admin')], pipes: [Signing] }), { provide: 'sign', useValue: '!' }],
  })
  class Admin {}
  const routes = defineRoutes((r) => r.slice('admin', { at: '/admin' }));
  const http = await serve({ controllers: [Books], slices: [Admin] }, { routes, interceptors: [suffix(' app')] });

  await http.get('/admin/books/1').expect(200, '1! admin app');
  await http.get('/books/1').expect(200, '1 app');
});

test('global guards and filters cover actions, and see their metadata', async () => {
  @Injectable()
  class UnlessPublic {
    constructor(@Inject(Reflector) private reflector: Reflector) {}
    canActivate(context) {
      return this.reflector.getAllAndOverride<boolean>('public', [context.getHandler(), context.getClass()]) ?? false;
    }
  }
  @Action()
  class Closed {
    handle() {}
  }
  @Action()
  @SetMetadata('public', true)
  class Open {
    handle() {}
  }
  const providers = [
    { provide: 'actions.closed', useClass: Closed },
    { provide: 'actions.open', useClass: Open },
    { provide: 'actions.value', useValue: { handle() {} } },
    { provide: APP_GUARD, useClass: UnlessPublic },
  ];
  const routes = defineRoutes((r) => ['closed', 'open', 'value'].forEach((name) => r.get(name, name)));
  const filters = [{ catch: (error, host) => host.switchToHttp().getResponse().send(error.message) }];
  const http = await serve({ providers }, { routes, filters });

  await http.get('/open').expect(200);
  await http.get('/closed').expect(403, 'Forbidden resource');
  await http.get('/value').expect(403, 'Forbidden resource');
});

test('a global ValidationPipe replaces the usual check', async () => {
  class NewBook {
    @IsNotEmpty() title!: string;
  }
  @Controller()
  class Shelf {
    @Post() create(@Body() _book: NewBook) {}
  }
  const pipe = new ValidationPipe({ errorHttpStatusCode: 422 });

  await (await serve(Shelf, { pipes: [pipe] })).post('/').send({}).expect(422);
  await (
    await serve({ controllers: [Shelf], providers: [{ provide: APP_PIPE, useFactory: () => pipe }] })
  )
    .post('/')
    .send({})
    .expect(422);
  await (
    await serve({ controllers: [Shelf], providers: [{ provide: APP_PIPE, useValue: { transform: (value) => value } }] })
  )
    .post('/')
    .send({})
    .expect(400);
});

describe('an override by class replaces the real one, which is never built', () => {
  const fake = {
    canActivate: () => true,
    intercept: (_context, next) => next.handle(),
    transform: (value) => value,
    use: (_req, _res, next) => next(),
    catch: (_error, host) => host.getArgByIndex(1).status(200).send('1'),
  };
  class Real {
    constructor() {
      throw new Error('The real one was built');
    }
    canActivate(): any {}
    intercept(): any {}
    transform() {}
    catch() {}
    use() {}
  }
  @Controller('books')
  class Decorated {
    @Get(':id') @UseGuards(Real) @UseInterceptors(Real) show(@Param('id', Real) id: string) {
      return id;
    }
  }
  @Controller('books')
  class Filtered {
    @Get(':id') @UseFilters(Real) show() {
      throw new Error();
    }
  }
  @Module({})
  class Configured {
    configure(consumer) {
      consumer.apply(Real).forRoutes('*');
    }
  }
  @Module({ providers: [web(() => ({ guards: [Real] })), { provide: 'settings', useValue: {} }], controllers: [Books] })
  class FromSettings {}
  const controllers = [Books];

  test.each([
    ['APP_GUARD', moduleOf({ controllers, providers: [{ provide: APP_GUARD, useClass: Real }] })],
    ['APP_INTERCEPTOR', moduleOf({ controllers, providers: [{ provide: APP_INTERCEPTOR, useClass: Real }] })],
    ['web()', moduleOf({ controllers }, { guards: [Real], pipes: [Real], interceptors: [Real], middleware: [Real] })],
    ['web() with settings', moduleOf({ slices: [FromSettings] })],
    ['decorators', moduleOf({ controllers: [Decorated] })],
    ['@UseFilters', moduleOf({ controllers: [Filtered] })],
    ['r.use', moduleOf({ controllers }, { routes: defineRoutes((r) => r.use('/books', Real)) })],
    ['configure', moduleOf({ controllers, imports: [Configured] })],
  ])('in %s', async (_place, Root) => {
    const booted = await boot(Root, { overrides: [[Real, fake]] });
    await (await client(booted)).get('/books/1').expect(200, '1');
    await booted.stop();

    const app = prepare(Root);
    await (await client(app.fork([[Real, fake]]))).get('/books/1').expect(200, '1');
    await app.stop();
  });

  test('and is refused where nothing uses the class', async () => {
    await expect(boot(moduleOf({ controllers }), { overrides: [[Real, fake]] })).rejects.toThrow(
      /No slice provides Real/,
    );
  });
});

test('overriding an unlisted guard that needs the request leaves it working in the app', async () => {
  @Injectable()
  class HasKey {
    constructor(@Inject(REQUEST) private req: any) {}
    canActivate() {
      return this.req.get('X-Key') === 'open';
    }
  }
  const app = prepare(moduleOf({ controllers: [Books] }, { guards: [HasKey] }));

  await (await client(app.fork([[HasKey, { canActivate: () => true }]]))).get('/books/1').expect(200);
  await (await client(app)).get('/books/1').set('X-Key', 'open').expect(200);
  await (await client(app)).get('/books/1').expect(403);
  await app.stop();
});

test('the check names a missing method or dependency of each kind', async () => {
  class Empty {}
  @Injectable()
  class Needy {
    constructor(@Inject('absent') _absent: unknown) {}
    intercept(): any {}
    catch() {}
    use() {}
  }
  const both: any[] = [Empty, Needy];
  const providers = [{ provide: APP_INTERCEPTOR, useClass: class Idle {} }];
  const app = prepare(moduleOf({ providers }, { interceptors: both, filters: both, middleware: both }));

  expect((await app.diagnose()).problems.map(({ message }) => message.split('\n')[0])).toEqual([
    "Idle, an interceptor of APP_INTERCEPTOR in slice 'app', has no method intercept.",
    ...[
      ['an interceptor', 'intercept'],
      ['a filter', 'catch'],
      ['a middleware', 'use'],
    ].flatMap(([role, method]) => [
      `Empty, ${role} of web() in slice 'app', has no method ${method}.`,
      `Needy, ${role} of web() in slice 'app', needs 'absent', which slice 'app' cannot see.`,
    ]),
  ]);
  await app.stop();
});

test('an app or fork that needs a boot gets one before it is served', async () => {
  const calls: string[] = [];
  @Injectable()
  class Eager {
    constructor() {
      calls.push('built');
    }
    onApplicationBootstrap() {
      calls.push('booted');
    }
  }
  const plain = prepare(moduleOf({ providers: [Eager] }));
  await handler(plain);
  expect(calls).toEqual([]);

  const app = prepare(moduleOf({ providers: [Eager, { provide: NEEDS_BOOT, useValue: true }] }));
  const fork = app.fork();
  await Promise.all([handler(fork), handler(fork)]);
  expect(calls).toEqual(['built', 'booted']);
  await Promise.all([plain.stop(), app.stop()]);
});

test('traceRoutes lists what a request passes, in order', async () => {
  const named = (name: string): any =>
    ({
      [name]: class {
        use() {}
      },
    })[name];
  @Controller()
  @UseGuards(named('Own'))
  class Shelf {
    @Before() load() {}
    @Get(':id') @UseFilters(named('Near')) show(@Param('id', named('Trim')) _id: string) {}
  }
  @Module({ controllers: [Shelf] })
  class Shop {
    configure(consumer) {
      consumer.apply(named('Audit')).forRoutes(Shelf);
    }
  }
  const options = {
    middleware: [named('Cors')],
    guards: [named('Global')],
    interceptors: [named('Timing')],
    filters: [named('Far')],
    formats: ['json'],
  };
  const app = prepare(moduleOf({ imports: [Shop] }, options));

  const [route] = await traceRoutes(app);
  expect(route!.steps.map(({ stage, name }) => `${stage} ${name}`).join(', ')).toBe(
    'middleware Cors, middleware Audit, check formats: json, guard Global, guard Own, interceptor Timing, ' +
      'pipe Trim, before load, handler Shelf#show, filter Near, filter Far',
  );
  await app.stop();
});
