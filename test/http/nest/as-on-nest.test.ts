import * as N from '@nestjs/common';
import { APP_FILTER, BaseExceptionFilter, Reflector, RouterModule } from '@nestjs/core';
import { FileInterceptor, FilesInterceptor } from '@nestjs/platform-express';
import { Exclude } from 'class-transformer';
import { IsString } from 'class-validator';
import { map, of } from 'rxjs';
import { nestModule } from '../../nest/support';
import { compare, gets } from './support';

const app = (controllers, more = {}) => nestModule('AppModule', { controllers, ...more });

class NewBook {
  @IsString() title!: string;
}

class Deny {
  canActivate = () => false;
}

describe("a class with Nest's @Controller answers as on Nest", () => {
  test('results, statuses, headers and redirects', async () => {
    @N.Controller('r')
    class Results {
      @N.Get('text') text() {
        return 'hi';
      }
      @N.Get('number') number() {
        return 0;
      }
      @N.Get('flag') flag() {
        return false;
      }
      @N.Get('null') nothing() {
        return null;
      }
      @N.Get('bytes') bytes() {
        return Buffer.from('a');
      }
      @N.Get('last') last() {
        return of(1, { two: 2 });
      }
      @N.Get('typed') @N.Header('Content-Type', 'text/plain') @N.Header('X-Mark', 'm') typed() {
        return { a: 1 };
      }
      @N.Get('gone') @N.HttpCode(204) gone() {
        return 'x';
      }
      @N.Get('away') @N.Redirect('/a') away() {}
      @N.Get('far') @N.Redirect('/a') far() {
        return { url: '/b', statusCode: 301 };
      }
      @N.Get('res') own(@N.Res() res) {
        res.status(202).send('own');
      }
      @N.Get('through') through(@N.Res({ passthrough: true }) res) {
        res.status(203);
        return [1];
      }
      @N.Get('next') next(@N.Next() next) {
        next();
      }
      @N.Get('file') file() {
        return new N.StreamableFile(Buffer.from('a,b'), { type: 'text/csv; charset=utf-8' });
      }
      @N.Post() create() {
        return {};
      }
    }
    const names = 'text number flag null bytes last typed gone away far res through next file'.split(' ');
    const answers = await compare(app([Results]), [
      ...gets(...names.map((name) => `/r/${name}`)),
      (http) => http.post('/r'),
    ]);
    expect(answers.at(-1).status).toBe(201);
  });

  test('input, unvalidated unless a pipe is listed', async () => {
    const Verb = N.createParamDecorator((data, context) => `${data}${context.switchToHttp().getRequest().method}`);
    @N.Controller()
    class Input {
      @N.Get('q') query(@N.Query() all, @N.Query('n') n: number, @N.Req() req) {
        return [all, n, req.query];
      }
      @N.Get('p/:id') param(@N.Param('id', N.ParseIntPipe) id: number, @N.Headers('X-A') a, @Verb('v:') verb) {
        return [id, a, verb];
      }
      @N.Post('b') body(@N.Body() book: NewBook, @N.Body('title') title, @N.Session() session) {
        return { book, title, session };
      }
      @N.Post('v') @N.UsePipes(N.ValidationPipe) valid(@N.Body() book: NewBook) {
        return book;
      }
      @N.Post('f') @N.UseInterceptors(FileInterceptor('cover')) file(@N.UploadedFile() file, @N.Body() body) {
        return [file?.originalname, body];
      }
      @N.Post('fs') @N.UseInterceptors(FilesInterceptor('pages')) files(@N.UploadedFiles() files) {
        return [files?.length];
      }
    }
    await compare(app([Input]), [
      ...gets('/q?a[b]=1&n=x&n=y&bad=%', '/p/7', '/p/seven'),
      (http) => http.get('/p/7').set('x-a', 'A'),
      (http) => http.post('/b'),
      (http) => http.post('/b').type('json').send(''),
      (http) => http.post('/b').send({ title: 1, extra: true }),
      (http) => http.post('/b').type('form').send('title=a&b[c]=d'),
      (http) => http.post('/b').field('title', 'unread'),
      (http) => http.post('/b').type('json').send('{"a":'),
      (http) => http.post('/v').send({ title: 1 }),
      (http) => http.post('/f').field('title', 'Kim').attach('cover', Buffer.from('x'), 'c.png'),
      (http) => http.post('/f').attach('other', Buffer.from('x'), 'c.png'),
      (http) => http.post('/fs').attach('pages', Buffer.from('x'), 'p.png'),
      (http) => http.post('/fs'),
    ]);
  });

  test('paths, wildcards, and the first of two routes that match', async () => {
    class Base {
      @N.Get('books/base') base() {
        return 'base';
      }
    }
    @N.Controller()
    class Paths extends Base {
      @N.Get('books/:id') show(@N.Param() params) {
        return params;
      }
      @N.Get('books/new') form() {
        return 'form';
      }
      @N.All('any') all() {
        return 'all';
      }
      @N.Get('any') get() {
        return 'get';
      }
      @N.Get(['files/*rest', 'old/*', 'older/(.*)', 'maybe{/:id}', 'pic/:name.:ext']) wild(@N.Param() params) {
        return params;
      }
      @N.Propfind('dav') dav() {
        return 'dav';
      }
    }
    const owner = (name) => {
      @N.Controller('same')
      class Same {
        @N.Get() get() {
          return name;
        }
      }
      return Same;
    };
    const Deep = nestModule('Deep', { controllers: [owner('deep')] });
    const imports = [
      nestModule('First', { imports: [Deep] }),
      nestModule('Second', { controllers: [owner('second')] }),
    ];
    await compare(app([Paths], { imports }), [
      ...gets(
        '/books/new',
        '/books/base',
        '/any',
        '/files/a/b%20c',
        '/old/a/b',
        '/older/a',
        '/maybe',
        '/maybe/1',
        '/pic/a.png',
        '/same',
      ),
      (http) => http.propfind('/dav'),
    ]);
  });

  test('errors and 404', async () => {
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const errors = {
      missing: new N.NotFoundException('No book'),
      text: new N.HttpException('Slow down', 429),
      plain: new Error('secret'),
      upstream: Object.assign(new Error('secret'), { status: 404 }),
      coded: Object.assign(new Error('Teapot'), { statusCode: 418 }),
    };
    @N.Controller()
    class Failing {
      @N.Get('e/:name') fail(@N.Param('name') name) {
        throw errors[name];
      }
      @N.Get('denied') @N.UseGuards(new Deny()) denied() {}
    }
    @N.Catch()
    class ByInstance {
      catch(error, host) {
        const status = error instanceof N.HttpException ? error.getStatus() : 500;
        host.switchToHttp().getResponse().status(status).json([error.name, error.message]);
      }
    }
    @N.Catch()
    class Usual extends BaseExceptionFilter {}
    const requests = [
      ...gets(...Object.keys(errors).map((name) => `/e/${name}`), '/denied', '/nowhere?a=1'),
      (http) => http.get('/nowhere').accept('text/html'),
    ];
    await compare(app([Failing]), requests);
    expect(logged).toHaveBeenCalledTimes(2);
    logged.mockRestore();
    for (const useClass of [ByInstance, Usual])
      await compare(app([Failing], { providers: [{ provide: APP_FILTER, useClass }] }), requests);
  });

  test('inherited enhancers run once, and the serializer leaves a password out', async () => {
    const wrap = (name) => ({ intercept: (_, next) => next.handle().pipe(map((value) => ({ [name]: value }))) });
    class User {
      name = 'Ann';
      @Exclude() password = 'secret';
    }
    @N.UseInterceptors(wrap('base'))
    class Base {}
    @N.Controller()
    @N.UseInterceptors(wrap('own'), N.ClassSerializerInterceptor)
    class Users extends Base {
      @N.Get() me() {
        return new User();
      }
    }
    const [{ text }] = await compare(app([Users]), gets('/'));
    expect(JSON.parse(text)).toEqual({ base: { own: { name: 'Ann' } } });
  });

  test('RouterModule, a prefix, versions, and middleware that finds the body', async () => {
    @N.Controller({ path: 'users', version: '1' })
    class Users {
      @N.Post() create(@N.Req() req) {
        return [req.seen];
      }
      @N.Get() @N.Version(['2', N.VERSION_NEUTRAL]) list(@N.Req() req) {
        return [req.seen];
      }
    }
    @N.Controller('hidden')
    class OnlyProvided {
      @N.Get() get() {}
    }
    class Configured {
      configure(consumer) {
        const see = (req, _res, next) => ((req.seen = req.body), next());
        consumer.apply(see).forRoutes({ path: 'admin/staff/users', method: N.RequestMethod.POST, version: '1' });
      }
    }
    const Staff = nestModule('Staff', { controllers: [Users], providers: [OnlyProvided] }, Configured);
    const routes = RouterModule.register([{ path: 'admin', children: [{ path: 'staff', module: Staff }] }]);
    const versioning = { type: N.VersioningType.URI };
    const answers = await compare(
      app([], { imports: [Staff, routes] }),
      [
        (http) => http.post('/api/v1/admin/staff/users').send({ a: 1 }),
        ...gets('/api/v2/admin/staff/users', '/api/admin/staff/users', '/api/admin/staff/hidden'),
      ],
      { prefix: 'api', versioning },
      (nest) => nest.setGlobalPrefix('api').enableVersioning(versioning),
    );
    expect(answers.map(({ status }) => status)).toEqual([201, 200, 200, 404]);
    expect(answers[0].text).toBe('[{"a":1}]');
  });

  test('unlisted guards have fields, hooks and request scope, and a controller has hooks and bound methods', async () => {
    @N.Injectable()
    class Started {
      @N.Inject(Reflector) reflector!: Reflector;
      @N.Optional() @N.Inject('absent') absent: unknown;
      isReady = false;
      onModuleInit() {
        this.isReady = true;
      }
      canActivate(context) {
        return this.isReady && this.reflector.get('open', context.getClass());
      }
    }
    @N.Injectable()
    class PerRequest {
      constructor(@N.Inject('REQUEST') private req: any) {}
      canActivate() {
        return this.req.query.key === 'k';
      }
    }
    @N.Controller()
    @N.UseGuards(Started, PerRequest)
    @N.SetMetadata('open', true)
    class Guarded {
      constructor() {
        this.get = this.get.bind(this);
      }
      onModuleInit() {}
      @N.Get() get() {
        return 'in';
      }
    }
    const answers = await compare(app([Guarded]), gets('/?key=k', '/?key=x', '/?key=k'));
    expect(answers.map(({ status }) => status)).toEqual([200, 403, 200]);
  });
});
