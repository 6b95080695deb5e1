import * as N from '@nestjs/common';
import { BaseExceptionFilter, Reflector as NestReflector, RouterModule } from '@nestjs/core';
import { FileInterceptor } from '@nestjs/platform-express';
import { Exclude } from 'class-transformer';
import { IsString } from 'class-validator';
import { Module } from 'slicewire';
import * as S from 'slicewire/http';
import { fromNest } from 'slicewire/nest';
import { openapiDocument } from 'slicewire/openapi';
import { useApp } from 'slicewire/testing';
import request from 'supertest';
import { nestModule, prepared } from '../../nest/support';
import { boot, prepare, root } from '../../support/modes';
import { inOurModule, onUs } from './support';

@N.Injectable()
class Deny {
  canActivate() {
    return false;
  }
}

class NewBook {
  @IsString() title!: string;
}

describe("Nest's decorators on a controller of ours, without fromNest", () => {
  test('a guard denies, on a method, on a base, and above or below @Controller', async () => {
    @N.UseGuards(Deny)
    @S.Controller('above')
    class Above {
      @S.Get() get() {}
    }
    @S.Controller('below')
    @N.UseGuards(Deny)
    class Below {
      @S.Get() get() {}
    }
    @S.Controller('method')
    class Method {
      @S.Get() @N.UseGuards(Deny) get() {}
    }
    @S.Controller('heir')
    class Heir extends Above {}
    @N.Controller('theirs')
    @S.UseGuards(Deny)
    class Theirs {
      @N.Get() get() {}
    }
    const http = await inOurModule([Above, Below, Method, Heir, Theirs]);
    for (const path of ['above', 'below', 'method', 'heir', 'theirs']) await http.get(`/${path}`).expect(403);
  });

  test('a guard on an action is refused, and one on a method with no route is named', async () => {
    class Show {
      @N.UseGuards(Deny) handle() {}
    }
    const routes = S.defineRoutes((r) => r.get('/', 'show'));
    const providers = [S.web({ routes }), { provide: 'actions.show', useClass: Show }];
    const { problems } = await prepare(root({ providers })).diagnose();
    expect(problems[0].message).toContain('Show is an action, so its @UseGuards would not run');

    @S.Controller()
    class Books {
      @S.Get() index() {}
      @N.UseGuards(Deny) helper() {}
    }
    const { warnings } = await prepare(root({ controllers: [Books], providers: [S.web()] })).diagnose();
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('@UseGuards on Books.helper has no effect'),
    ]);
  });

  test("Nest's pipes work as classes", async () => {
    @S.Controller()
    class Piped {
      @S.Post(':id') post(@N.Param('id', N.ParseIntPipe) id: number, @N.Body(N.ValidationPipe) book: NewBook) {
        return [id, book];
      }
    }
    const http = await inOurModule([Piped]);
    await http
      .post('/7')
      .send({ title: 'Kim' })
      .expect([7, { title: 'Kim' }]);
    await http
      .post('/7')
      .send({ title: 1 })
      .expect(400, /title must be a string/);
  });

  test("either Reflector sees either library's metadata", async () => {
    const [Ours, Theirs] = [S.Reflector.createDecorator<string>(), NestReflector.createDecorator<string>()];
    const Seen = S.createParamDecorator((_, context) =>
      [new S.Reflector(), new NestReflector()].map((reflector: any) =>
        ['a', 'b', Ours, Theirs]
          .map((key) => reflector.getAllAndOverride(key, [context.getHandler(), context.getClass()]))
          .join(''),
      ),
    );
    @N.SetMetadata('a', '1')
    @S.Controller()
    @Theirs('4')
    class Marked {
      @N.Get() @S.SetMetadata('b', '2') @Ours('3') get(@Seen() seen) {
        return seen;
      }
    }
    await (await inOurModule([Marked])).get('/').expect(['1234', '1234']);
  });

  test("Nest's serializer, exceptions, files, validation and base filter work", async () => {
    class User {
      name = 'Ann';
      @Exclude() password = 'secret';
    }
    @N.Catch()
    class Usual extends BaseExceptionFilter {}
    const strict = new N.ValidationPipe({ whitelist: true, forbidNonWhitelisted: true });
    @S.Controller()
    @N.UseFilters(Usual)
    class Mixed {
      @S.Get('me') @N.UseInterceptors(new N.ClassSerializerInterceptor(new NestReflector())) me() {
        return new User();
      }
      @S.Get('you') @N.UseInterceptors(N.ClassSerializerInterceptor) you() {
        return new User();
      }
      @S.Get('theirs') theirs() {
        throw new N.GoneException();
      }
      @S.Get('ours') ours() {
        throw new S.GoneException();
      }
      @S.Get('file') file() {
        return new N.StreamableFile(Buffer.from('a'), { type: 'text/csv' });
      }
      @S.Post('up') @N.UseInterceptors(FileInterceptor('cover')) up(
        @N.UploadedFile() file,
        @S.Body('title') title: string,
      ) {
        return [file.size, title];
      }
      @S.Post('strict') strict(@N.Body(strict) book: NewBook) {
        return book;
      }
      @N.Post('usual') usual(@N.Body() book: NewBook) {
        return book;
      }
    }
    const http = await inOurModule([Mixed]);
    for (const path of ['/me', '/you']) await http.get(path).expect({ name: 'Ann' });
    for (const path of ['/theirs', '/ours']) await http.get(path).expect(410, { message: 'Gone', statusCode: 410 });
    await http.get('/file').expect(200, 'a');
    await http.post('/up').field('title', 'Kim').attach('cover', Buffer.from('abc'), 'c.png').expect([3, 'Kim']);
    await http
      .post('/strict')
      .send({ title: 'Kim', extra: 1 })
      .expect(400, /extra should not exist/);
    await http.post('/usual').send({ title: 'Kim', extra: 1 }).expect({ title: 'Kim' });
  });
});

describe("a class with Nest's @Controller", () => {
  class Unchecked {
    title!: string;
  }
  @N.Controller('books')
  class Books {
    @N.Get(':id') @N.UseGuards(Deny) show(@N.Param('id') id: string) {
      return { id };
    }
    @N.Post() create(@N.Body() book: Unchecked) {
      return book;
    }
  }
  const Shelf = nestModule('Shelf', { controllers: [Books] });
  const AppModule = nestModule('AppModule', {
    imports: [Shelf, RouterModule.register([{ path: 'shop', module: Shelf }])],
  });

  test('gets no finding, and is listed with its steps before anything starts', async () => {
    const app = await prepared(AppModule);
    expect(await app.diagnose()).toEqual({ problems: [], warnings: [] });
    const routes = await S.traceRoutes(app);
    expect(routes.map(({ path, steps }) => [path, ...steps.map(({ name }) => name)])).toEqual([
      ['/shop/books/:id', 'Deny', 'Books#show'],
      ['/shop/books', 'Books#create'],
    ]);
  });

  test('is in the OpenAPI document', async () => {
    const { paths }: any = await openapiDocument(await prepared(AppModule), { title: 'Shop', version: '1' });
    expect(paths['/shop/books/{id}'].get.parameters).toMatchObject([{ name: 'id', in: 'path' }]);
    expect(paths['/shop/books'].post.responses).toHaveProperty('201');
  });

  test('keeps our routing and headers', async () => {
    const http = await onUs(AppModule);
    await http.post('/shop/Books').expect(404);
    await http.put('/shop/books').expect(405).expect('x-content-type-options', 'nosniff');
  });

  test('is checked for CSRF only on request', async () => {
    const sessions = { secret: 's'.repeat(64) };
    await (await onUs(AppModule, { sessions })).post('/shop/books').expect(201);
    await (await onUs(AppModule, { sessions, csrf: true })).post('/shop/books').expect(403);
  });

  describe('under useApp', () => {
    const t = useApp(fromNest(nestModule('Main', { imports: [AppModule], providers: [S.web({ log: false })] })));

    test('has its guard overridden for one test', async () => {
      t.override(Deny, { canActivate: () => true });
      await request(await S.handler(t.app))
        .get('/shop/books/1')
        .expect({ id: '1' });
    });

    test('and has it back in the next', async () => {
      await request(await S.handler(t.app))
        .get('/shop/books/1')
        .expect(403);
    });
  });
});

describe('a slice with an APP_GUARD that the process leaves out', () => {
  @S.Controller()
  class Home {
    @S.Get() get() {}
  }
  @Module({ providers: [[{ provide: S.APP_GUARD, useClass: Deny }]] })
  class Auth {}
  @Module({ controllers: [Home] })
  class Shop {}
  @Module({})
  class Jobs {}
  const App = root({ providers: [S.web({ log: false })], slices: [Auth, Shop, Jobs] });

  test('is refused by name, booted or prepared', async () => {
    const named = "Slice 'auth' has an APP_GUARD";
    await expect(boot(App, { slices: ['shop'] })).rejects.toThrow(named);
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    await request(await S.handler(prepare(App, { slices: ['shop'] })))
      .get('/')
      .expect(500);
    expect(String(logged.mock.calls)).toContain(named);
    logged.mockRestore();
  });

  test('is no fault where the process has no endpoints, or has the slice', async () => {
    expect((await boot(App, { slices: ['jobs'] })).leftOutWith(S.APP_GUARD)).toEqual(['auth']);
    await request(await S.handler(await boot(App, { slices: ['shop', 'auth'] })))
      .get('/')
      .expect(403);
  });
});
