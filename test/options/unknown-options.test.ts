import { injectableOptionsOf } from 'slicewire';
import { database, type Gateway } from 'slicewire/db';
import { Action, Controller, NotFoundException, ParseIntPipe, ValidationPipe, callAction, web } from 'slicewire/http';
import { View } from 'slicewire/views';
import { boot, root } from '../support/modes';
import { site } from '../views/sitemap/support';
import { inResponse } from './calls';
import { bookRepo, withDatabase } from './library';

let warnings: string[];

beforeEach(() => {
  warnings = [];
  jest.spyOn(process, 'emitWarning').mockImplementation((message) => void warnings.push(String(message)));
});

afterEach(() => jest.restoreAllMocks());

class Params {}

describe('a misspelling is refused', () => {
  test.each<[string, () => unknown]>([
    ['params', () => Action({ param: Params } as any)(class {})],
    ['scope', () => Controller({ scoped: 'request' } as any)(class {})],
    ['layout', () => View({ layuot: false } as any)(class {})],
    ['optional', () => new ParseIntPipe({ optinal: true } as any)],
    ['entities', () => database({ entites: [] } as any)],
    ['poolSize', () => database({ gateways: { legacy: { poolsize: 1 } as any } })],
    ['noStore', () => inResponse((response) => response.cacheControl({ nostore: true } as any))],
    ['httpOnly', () => inResponse(({ cookies }) => cookies.set('a', '1', { httponly: false } as any))],
    ['where', async () => (await bookRepo()).many({ wehre: { owner: 'Bob' } })],
    [
      'directives',
      () => boot(root({ providers: [web({ headers: { contentSecurityPolicy: { directive: {} } as any } })] })),
    ],
  ])('of %s', async (name, call) => {
    await expect((async () => call())()).rejects.toThrow(`Did you mean '${name}'?`);
  });

  test('but only warned of in an exception, whose status must not be lost', () => {
    const cause = new Error('Gone');
    expect(new NotFoundException('No book', { cause, errorcode: 'X' } as any)).toMatchObject({ status: 404, cause });
    expect(warnings).toEqual([expect.stringContaining("NotFoundException has no option 'errorcode'")]);
  });
});

describe('an option is refused where ignoring it would be unsafe', () => {
  test.each<[string, () => unknown]>([
    ['would not be validated', () => Action({ body: Params } as any)(class {})],
    ['no guard would run', () => Action({ guards: [Params] } as any)(class {})],
    ['every host would get its routes', () => Controller({ host: 'admin.example.com' } as any)(class {})],
    ['could change user', () => inResponse(({ cookies }) => cookies.set('user', '1', { signed: true } as any))],
    ['the condition would be ignored', async () => (await bookRepo()).get(1, { where: { owner: 'Bob' } })],
    ['Write { where: { owner } }', async () => (await bookRepo()).one({ owner: 'Bob' })],
    ['Write { where: { owner } }', async () => (await bookRepo()).count({ owner: 'Bob' })],
  ])('%s', async (message, call) => {
    await expect((async () => call())()).rejects.toThrow(message);
  });
});

describe('any other is warned of once, and the call works', () => {
  test('in a decorator, which hands the known ones on', () => {
    const Show = Action({ key: 'actions.show', summary: 'One book' } as any)(class Show {});
    expect(injectableOptionsOf(Show)).toMatchObject({ key: 'actions.show' });
    expect(warnings).toEqual([expect.stringContaining("@Action on Show has no option 'summary'")]);
  });

  test('in the options of ValidationPipe', () => {
    for (let count = 0; count < 2; count++) new ValidationPipe({ whitelist: true, fromElsewhere: true } as any);
    expect(warnings).toEqual([expect.stringContaining("no option 'fromElsewhere'")]);
  });

  test('in the params of a request that are given to page', async () => {
    expect(await (await bookRepo()).page({ page: '2', perPage: '1', owner: '' })).toMatchObject({ page: 2, total: 2 });
    expect(warnings).toEqual([expect.stringContaining("A page of Book has no option 'owner'")]);
  });

  test("in a gateway's transaction, which cannot choose another gateway", async () => {
    const gateway = (await withDatabase()).get<Gateway>('db.gateways.default');
    expect(await gateway.transaction(() => 1, { gateway: 'legacy' } as any)).toBe(1);
    expect(warnings).toEqual([expect.stringContaining("no option 'gateway'")]);
  });

  test('in the entries of a sitemap', async () => {
    const { map } = await site(() => ['/a', '/b'].map((url) => ({ url, lastmod: '2020-01-01' })));
    expect(await map.write()).toMatchObject({ urls: 2 });
    expect(warnings).toEqual([expect.stringContaining("no option 'lastmod'")]);
  });
});

describe('there is no warning', () => {
  afterEach(() => expect(warnings).toEqual([]));

  test('for directives that are spelt as in the header', async () => {
    const { headers } = await inResponse((response) =>
      response.cacheControl({ 'max-age': 5, 'no-cache': true } as any),
    );
    expect(headers['Cache-Control']).toBe('max-age=5, no-cache');
  });

  test("for the options that an action's params are validated with", async () => {
    const Create = Action({ params: Params })(
      class {
        handle() {}
      },
    );
    expect((await callAction(new Create())).status).toBe(200);
  });

  test("for the options of a user's own pipe", () => {
    class AtMost extends ParseIntPipe {
      protected override parse(value: unknown) {
        return Math.min(super.parse(value), (this.options as any).most);
      }
    }
    expect(new AtMost({ most: 5 } as any).transform('9')).toBe(5);
  });

  test('for an option of TypeORM that is turned off', () => {
    expect(() => database({ synchronize: false } as any)).not.toThrow();
  });
});
