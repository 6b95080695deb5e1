// Our class decorators beside a user's decorator that puts another class in the place of the one it is given.
import { IsString } from 'class-validator';
import { Injectable } from 'slicewire';
import { Repo } from 'slicewire/db';
import { Action, Before, Controller, Get, Reflector, SetMetadata, UseGuards, web } from 'slicewire/http';
import { EventBus, On, Setting, standard } from 'slicewire/standard';
import { Expose, View, render } from 'slicewire/views';
import { serve as serveAction } from '../http/actions/serve';
import { serve } from '../http/controllers/support';
import { Book, withDatabase } from '../options/library';
import { boot, prepare, root } from '../support/modes';
import { site } from '../views/site';

const wrappers = {
  subclass: (Class) => class extends Class {},
  function: (Class) =>
    Object.assign(
      function (...args) {
        return new Class(...args);
      },
      { prototype: Class.prototype },
    ),
  Proxy: (Class) => new Proxy(Class, {}),
};
const untouched = (Class) => Class;

@Injectable()
class Greeter {
  word = 'hello';
}

const deniesPrivate = {
  canActivate: (context) => !new Reflector().getAllAndOverride('private', [context.getHandler(), context.getClass()]),
};

describe.each(
  Object.entries(wrappers).flatMap(([kind, wrap]) => [
    [kind, 'above', wrap, untouched],
    [kind, 'below', untouched, wrap],
  ]),
)('with a %s %s', (_kind, _place, Above: any, Below: any) => {
  test('@Action keeps its params, callbacks and dependencies', async () => {
    class Params {
      @IsString() name!: string;
    }
    @Above
    @Action({ params: Params })
    @Below
    class Greet {
      constructor(readonly greeter: Greeter) {}
      @Before() stamp(_request, response) {
        response.headers['X-Stamp'] = 'yes';
      }
      handle({ params }, response) {
        response.body = `${this.greeter.word} ${params.name}`;
      }
    }
    const { http } = await serveAction(Greet, { providers: [Greeter] });
    await http.get('/?name=Ann').expect('X-Stamp', 'yes').expect(200, 'hello Ann');
    await http.get('/').expect(422);
  });

  test('@Controller keeps its routes, scope and dependencies', async () => {
    @Above
    @Controller({ path: 'greetings', scope: 'request' })
    @Below
    class Greetings {
      count = 0;
      constructor(readonly greeter: Greeter) {}
      @Get() show() {
        return `${this.greeter.word} ${++this.count}`;
      }
    }
    const http = await serve({ controllers: [Greetings], providers: [Greeter] });
    for (let count = 0; count < 2; count++) await http.get('/greetings').expect(200, 'hello 1');
  });

  test('@UseGuards and @SetMetadata still keep a request out', async () => {
    @Controller('outer')
    @Above
    @UseGuards(deniesPrivate)
    @SetMetadata('private', true)
    @Below
    class Outer {
      constructor(readonly greeter: Greeter) {}
      @Get() show() {}
    }
    @Above
    @UseGuards(deniesPrivate)
    @SetMetadata('private', true)
    @Below
    @Controller('inner')
    class Inner {
      constructor(readonly greeter: Greeter) {}
      @Get() show() {}
    }
    const http = await serve({ controllers: [Outer, Inner], providers: [Greeter] });
    await http.get('/outer').expect(403);
    await http.get('/inner').expect(403);
  });

  test('@View keeps its key, layout and exposures', async () => {
    @Above
    @View({ key: 'views.page', layout: false })
    @Below
    class Page {
      constructor(readonly greeter: Greeter) {}
      @Expose() word() {
        return this.greeter.word;
      }
    }
    const { app } = site({ page: '<%= word %>', 'layouts/app': 'framed' }, [Page, Greeter]);
    expect(await render(app.get<object>('views.page'))).toBe('hello');
  });

  test('a repo keeps its relation', async () => {
    @Above
    @Injectable()
    @Below
    class Books extends Repo(Book) {}
    expect(await (await withDatabase(Books)).get(Books).create({ owner: 'Ann' })).toEqual({ id: 1, owner: 'Ann' });
  });

  test('@On and @Setting are read', async () => {
    @Above
    @Below
    class Config {
      @Setting({ env: 'PATH' }) path: string = '';
    }
    @Above
    @Injectable()
    @Below
    class Tally {
      count = 0;
      @On('sold') add() {
        this.count++;
      }
    }
    const app = await boot(root({ providers: [standard({ settings: Config }), Tally] }));
    await app.get(EventBus).publish('sold');
    expect([app.get(Tally).count, app.get(Config).path]).toEqual([1, process.env.PATH]);
  });
});

test("a route that a decorator's subclass overrides is named", async () => {
  const Timed = (Class): any =>
    class extends Class {
      show() {
        return super.show();
      }
    };
  @Controller()
  @Timed
  class Books {
    @Get() index() {}
    @Get('one') show() {}
  }
  const { warnings } = await prepare(root({ providers: [web(), Books] })).diagnose();
  expect(warnings).toMatchObject([{ message: expect.stringContaining('has lost the route of show') }]);
});

test("a method's metadata reaches a guard through a decorator that wraps the method", async () => {
  const Timed = (_prototype, _name, { value, ...descriptor }: PropertyDescriptor) => ({
    ...descriptor,
    value(...args) {
      return value.apply(this, args);
    },
  });
  @Controller()
  @UseGuards(deniesPrivate)
  class Books {
    @Get('open') @Timed index() {}
    @Get('closed') @Timed @SetMetadata('private', true) show() {}
  }
  const http = await serve(Books);
  await http.get('/open').expect(200);
  await http.get('/closed').expect(403);
});
