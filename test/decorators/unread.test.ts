// A decorator either takes effect, or the wiring check says why it does not.
import { Injectable, Module, type ModuleOptions } from 'slicewire';
import { Action, After, Before, Body, Controller, Get, Handles, Header, HttpCode } from 'slicewire/http';
import { UseGuards, UsePipes, applyDecorators, callAction, defineRoutes, web } from 'slicewire/http';
import { EventBus, On, Setting, settings, standard } from 'slicewire/standard';
import { Expose, View, ViewContext } from 'slicewire/views';
import { serve as serveAction } from '../http/actions/serve';
import { serve } from '../http/controllers/support';
import { boot, prepare, problemsOf, root } from '../support/modes';

const deny = { canActivate: () => false };
const ready = (Class) => ({ provide: Class, useValue: new Class() });
const scanned = (...classes) => ({
  files: Object.fromEntries(classes.map((C) => [`./${C.name}.ts`, { [C.name]: C }])),
});

async function warningsOf(metadata: ModuleOptions) {
  const { problems, warnings } = await prepare(root(metadata)).diagnose();
  expect(problems).toEqual([]);
  expect(warnings.filter(({ code }) => code !== 'UNREAD_MARKER')).toEqual([]);
  return warnings.map(({ message }) => message);
}

const warnsOf = async (metadata: ModuleOptions, ...patterns: RegExp[]) =>
  expect(await warningsOf(metadata)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
const isQuiet = (metadata: ModuleOptions) => warnsOf(metadata);

describe('@On', () => {
  @Injectable()
  class Tally {
    count = 0;
    @On('sold') add() {
      this.count++;
    }
  }

  test('in an app with no events', () => warnsOf({ providers: [Tally] }, /Tally\.add.*standard\(\)/));
  test('on a ready value', () => warnsOf({ providers: [standard(), ready(Tally)] }, /Tally\.add.*useClass/));

  test('is heard with useClass in an imported module, and with no warning', async () => {
    @Module({ providers: [{ provide: 'tally', useClass: Tally }], exports: ['tally'] })
    class Sales {}
    const metadata = { imports: [Sales], providers: [standard()] };
    await isQuiet(metadata);
    const app = await boot(root(metadata));
    await app.get(EventBus).publish('sold');
    expect(app.get<Tally>('tally').count).toBe(1);
  });
});

describe('@Setting', () => {
  @Injectable()
  class Config {
    @Setting() region: string = 'north';
  }

  test('on a plain provider', () => warnsOf({ providers: [standard(), Config] }, /Config\.region.*settings: Config/));
  test('on a ready value', () => warnsOf({ providers: [ready(Config)] }, /Config\.region/));

  test('is read in a listed class, also if that lies in a scanned folder', async () => {
    class Listed {
      @Setting() region: string = 'north';
    }
    await isQuiet({ providers: [settings(Listed)], scan: scanned(Listed) });
  });
});

describe('@Expose', () => {
  @Injectable()
  class Totals {
    @Expose() sum() {}
  }

  test('on a plain service', () => warnsOf({ providers: [Totals] }, /Totals\.sum.*@View\(\)/));

  test("is read in a view, a view's base and the context", async () => {
    @View()
    class Page extends Totals {}
    @Injectable({ key: 'views.context' })
    class Context extends ViewContext {
      @Expose() user() {}
    }
    await isQuiet({ providers: [Totals, Page, Context] });
  });
});

describe('callbacks', () => {
  @Injectable()
  class PlaceOrder {
    @Before() authorize() {}
    @After() audit() {}
    @Handles(RangeError) recover() {}
    handle() {}
  }

  test('on a plain service', () =>
    warnsOf({ providers: [web(), PlaceOrder] }, /@Before on PlaceOrder\.authorize/, /@After/, /@Handles/));

  test('run in every form of action, and in a controller', async () => {
    @Action()
    class Create extends PlaceOrder {}
    @Controller()
    class Orders extends PlaceOrder {
      @Get() index() {}
    }
    await isQuiet({ providers: [web(), Create, PlaceOrder] });
    await isQuiet({ providers: [web(), Orders] });
    await isQuiet({ providers: [web(), { provide: 'actions.order', useClass: PlaceOrder }] });
    await isQuiet({ providers: [web(), { provide: 'actions.order', useValue: new PlaceOrder() }] });
  });
});

describe('a controller', () => {
  @Controller('books')
  class Books {
    @Get() index() {
      return 'books';
    }
  }

  test('in an app with no web()', () => warnsOf({ controllers: [Books] }, /Books is not served.*web\(\)/));
  test('as a ready value', () => warnsOf({ providers: [web(), ready(Books)] }, /Books is not served.*controllers/));

  test('with no routes', () =>
    warnsOf({ providers: [web(), Controller()(class Empty {})] }, /Empty has no routes.*slicewire\/http/));

  test('is served from a slice that the routes do not name', async () => {
    @Module({ controllers: [Books] })
    class Shelf {}
    await (await serve({ slices: [Shelf] })).get('/books').expect(200, 'books');
  });

  test('may have a base with guards and routes in a scanned folder', async () => {
    @UseGuards(deny)
    abstract class Listing {
      @Get() @HttpCode(202) index() {}
    }
    @Controller('authors')
    class Authors extends Listing {}
    await isQuiet({ providers: [web()], scan: scanned(Listing, Authors) });
  });
});

describe("a controller's decorators", () => {
  test('in a scanned class that is not injectable', async () => {
    class Books {
      @Get() index() {}
    }
    await warnsOf({ providers: [web()], scan: scanned(Books) }, /Books.*@Get/s);
  });

  test('on a method with no route', async () => {
    @Controller()
    class Books {
      @Get() index() {}
      @UseGuards(deny) guarded() {}
      @UsePipes() piped() {}
      @HttpCode(204) coded() {}
      @Header('a', 'b') headed() {}
      reading(@Body() _book: object) {}
    }
    const places = ['UseGuards.*guarded', 'UsePipes.*piped', 'HttpCode.*coded', 'Header.*headed', 'Body.*reading'];
    await warnsOf({ providers: [web(), Books] }, ...places.map((place) => new RegExp(`${place}.*no route`)));
  });

  test('on a class, where only a method can have them', async () => {
    @Controller()
    @applyDecorators(Header('Cache-Control', 'no-store'))
    class Books {
      @Get() index() {}
    }
    await warnsOf({ providers: [web(), Books] }, /@Header has no effect on the class Books/);
  });

  test('on a plain service', async () => {
    @Injectable()
    @UseGuards(deny)
    class Billing {}
    await warnsOf({ providers: [web(), Billing] }, /@UseGuards in Billing.*no controller/);
  });

  test('on a static method', () => {
    expect(() => Get()(class {}, 'index', {})).toThrow('@Get cannot go on a static');
  });
});

describe('@UseGuards on an action is refused', () => {
  @Action({ key: 'actions.wipe' })
  @UseGuards(deny)
  class Wipe {
    handle() {}
  }

  class Purge {
    @UseGuards(deny) handle() {}
  }

  test('by the check', async () => {
    const routes = defineRoutes((r) => r.post('/', 'wipe'));
    const problems = await problemsOf(root({ providers: [web({ routes }), Wipe] }));
    expect(problems).toMatchObject([{ code: 'INVALID', message: expect.stringContaining('would not run') }]);
  });

  test('by callAction', () => expect(callAction(new Purge())).rejects.toThrow('Purge is an action'));

  test('by a request, where the action is a ready value', async () => {
    const { http, logged } = await serveAction(new Purge());
    await http.get('/').expect(500);
    expect(logged.join()).toContain('Purge is an action');
  });
});
