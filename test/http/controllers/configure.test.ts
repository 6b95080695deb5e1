import { Inject, Injectable, Module, boot, prepare } from 'slicewire';
import {
  Controller,
  Get,
  HttpException,
  Post,
  RequestMethod,
  VersioningType,
  Version,
  defineRoutes,
  handler,
  type MiddlewareConfigProxy,
  type MiddlewareConsumer,
} from 'slicewire/http';
import { moduleOf, serve } from './support';

@Controller('books')
class Books {
  @Get() index() {}
  @Post() create() {}
  @Get(':id') show() {}
}

@Controller()
class Home {
  @Get() index() {}
  @Get('health') health() {}
}

class Stamp {
  use(_req, res, next) {
    res.append('X-Stamp', 'yes');
    next();
  }
}

function configured(configure: (consumer: MiddlewareConsumer) => unknown, controllers: any[] = [Books, Home]) {
  @Module({ controllers })
  class Shelf {
    configure(consumer: MiddlewareConsumer) {
      return configure(consumer);
    }
  }
  return { imports: [Shelf] };
}

const ALL = ['get /', 'get /health', 'get /books', 'head /books', 'post /books', 'get /books/1'];
const { GET, POST } = RequestMethod;

describe.each(['', '/api'])("with the prefix '%s'", (prefix) => {
  test.each<[string, (proxy: MiddlewareConfigProxy) => unknown, string[]]>([
    ['a controller', (to) => to.forRoutes(Home), ALL.slice(0, 2)],
    ['a path and all below it, once', (to) => to.forRoutes('books', 'books/:id'), ALL.slice(2)],
    ['a path and a verb', (to) => to.forRoutes({ path: 'books', method: GET }), ['get /books', 'head /books']],
    ['a wildcard', (to) => to.forRoutes({ path: 'books/*rest', method: GET }), ['get /books/1']],
    ['everything', (to) => to.forRoutes('{*all}'), ALL],
    ['all but exact paths', (to) => to.exclude('health', 'books').forRoutes('*'), ['get /', 'get /books/1']],
    [
      'all but a verb',
      (to) => to.exclude({ path: 'books', method: POST }, 'books/{*rest}').forRoutes(Books),
      ['get /books', 'head /books'],
    ],
  ])('middleware applies to %s', async (_name, select, expected) => {
    const http = await serve(
      configured((consumer) => select(consumer.apply(Stamp))),
      prefix ? { prefix } : {},
    );
    const stamped: string[] = [];
    for (const each of ALL) {
      const [verb, path] = each.split(' ');
      const { headers, ok } = await http[verb!](prefix + path);
      expect(ok).toBe(true);
      if (headers['x-stamp'] === 'yes') stamped.push(each);
    }
    expect(stamped).toEqual(expected);
  });
});

test('another spelling of a path is covered, and is not excluded', async () => {
  const http = await serve(configured((consumer) => consumer.apply(Stamp).exclude('books/free').forRoutes('books')));
  const stampAt = async (path: string) => (await http.get(path).redirects(1)).headers['x-stamp'];

  expect(await stampAt('/books/free?page=1')).toBeUndefined();
  for (const path of ['/books/FREE', '/books/free%2F', '/b%6Foks/1', '/books/'])
    expect(await stampAt(path)).toBe('yes');
});

test('a version narrows a path', async () => {
  @Controller('books')
  class Versioned {
    @Get() @Version('1') one() {}
    @Get() @Version('2') two() {}
  }
  const module = configured(
    (consumer) => consumer.apply(Stamp).forRoutes({ path: 'books', method: GET, version: '2' }),
    [Versioned],
  );
  const http = await serve(module, { versioning: { type: VersioningType.URI } });

  expect((await http.get('/v1/books').expect(200)).headers['x-stamp']).toBeUndefined();
  await http.get('/v2/books').expect('X-Stamp', 'yes');
});

test("a module's middleware finds the body, and its exceptions are answered as a controller's", async () => {
  const refuse = (req) => Promise.reject(new HttpException({ refused: req.body.title }, 429));
  const http = await serve(configured(async (consumer) => consumer.apply(refuse).forRoutes(Books)));

  await http.post('/books').send({ title: 'Kim' }).expect(429, { refused: 'Kim' });
});

test('classes inject wherever they are given, and share the request scope with the controller', async () => {
  @Injectable({ scope: 'request' })
  class Visit {
    notes: string[] = [];
  }
  const noting = (note: string) => {
    @Injectable({ scope: 'request' })
    class Noting {
      constructor(@Inject(Visit) private visit: Visit) {}
      use(_req, _res, next) {
        this.visit.notes.push(note);
        setImmediate(next);
      }
    }
    return Noting;
  };
  @Controller({ path: 'notes', scope: 'request' })
  class Notes {
    constructor(
      @Inject(Visit) private visit: Visit,
      @Inject('note') _note: string,
    ) {}
    @Get() index() {
      return this.visit.notes;
    }
  }
  @Module({ controllers: [Notes], providers: [{ provide: 'note', useFactory: async () => 'configure' }] })
  class Shelf {
    constructor(@Inject('note') private note: string) {}
    configure(consumer: MiddlewareConsumer) {
      consumer.apply(noting(this.note)).forRoutes(Notes);
    }
  }
  const routes = defineRoutes((r) => r.use('/notes', noting('r.use')));
  const http = await serve(
    { slices: [Shelf], providers: [Visit], shared: [Visit] },
    { routes, middleware: [noting('web')] },
  );

  await http.get('/notes').expect(200, ['web', 'r.use', 'configure']);
  await http.get('/notes').expect(200, ['web', 'r.use', 'configure']);
});

test.each<[(consumer: MiddlewareConsumer) => unknown, RegExp]>([
  [(consumer) => consumer.apply(Stamp).forRoutes('bokos'), /Shelf.configure: forRoutes\('bokos'\) matches no route/],
  [(consumer) => consumer.apply(Stamp).forRoutes({ path: 'health', method: POST }), /POST 'health'\) matches no/],
  [(consumer) => consumer.apply(Stamp).forRoutes(class Unlisted {}), /forRoutes\(Unlisted\) matches no route/],
  [(consumer) => consumer.apply(Stamp).forRoutes(undefined as any), /found undefined.*import cycle/],
  [(consumer) => consumer.apply(Stamp), /End each apply\(…\) with forRoutes/],
  [
    (consumer) => consumer.apply(class Idle {} as any).forRoutes('*'),
    /Idle, a middleware of Shelf.configure, has no method use/,
  ],
  [(consumer) => consumer.apply(((_error, _req, _res, _next) => {}) as any).forRoutes('*'), /would get no errors/],
])('boot refuses mistake %#', async (configure, message) => {
  await expect(boot(moduleOf(configured(configure)))).rejects.toThrow(message);
});

test('an exclusion that matches no route is a warning', async () => {
  const app = prepare(moduleOf(configured((consumer) => consumer.apply(Stamp).exclude('helth').forRoutes('*'))));

  expect(await app.diagnose()).toMatchObject({
    problems: [],
    warnings: [{ message: expect.stringContaining("exclude('helth')") }],
  });
  await app.stop();
});

test('a module that needs something started is checked when the app is served', async () => {
  const start = jest.fn(async () => 'bokos');
  @Module({ controllers: [Books], providers: [{ provide: 'path', useFactory: start }] })
  class Shelf {
    constructor(@Inject('path') private path: string) {}
    configure(consumer: MiddlewareConsumer) {
      consumer.apply(Stamp).forRoutes(this.path);
    }
  }
  const app = prepare(moduleOf({ imports: [Shelf] }));

  await app.check();
  await expect(handler(app)).rejects.toThrow(/forRoutes\('bokos'\) matches no route/);
  await app.stop();
});
