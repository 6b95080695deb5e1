import { Module, prepare } from 'slicewire';
import { Controller, Get, Param, Version, defineRoutes } from 'slicewire/http';
import { moduleOf } from './support';

const diagnose = (module, options?) => prepare(moduleOf(module, options)).diagnose();
const finding = (code: string, text: RegExp) => expect.objectContaining({ code, message: expect.stringMatching(text) });

test('a @Param that is in no path of its method is a warning', async () => {
  @Controller('books')
  class Books {
    @Get(['all', ':id']) show(@Param('id') _id: string, @Param('shop') _shop: string, @Param('typo') _typo: string) {}
  }
  @Module({ name: 'shop', controllers: [Books] })
  class Shop {}
  const routes = defineRoutes((r) => r.slice('shop', { at: '/:shop' }));
  expect(await diagnose({ slices: [Shop] }, { routes })).toEqual({
    problems: [],
    warnings: [finding('UNKNOWN_PARAM', /Books#show has @Param\('typo'\).*variables are shop, id/s)],
  });
});

test("without versioning, @Version is a problem and a controller's version a warning", async () => {
  @Controller({ version: '1' })
  class Books {
    @Get('a') old() {}
    @Version('2') @Get('b') fresh() {}
  }
  expect(await diagnose({ controllers: [Books] })).toEqual({
    problems: [finding('NO_VERSIONING', /Books#fresh.*web\(\{ versioning/s)],
    warnings: [finding('NO_VERSIONING', /Books#old/)],
  });
});

test('an exclusion from the prefix that matches nothing is a warning', async () => {
  @Controller('health')
  class Health {
    @Get() read() {}
  }
  const { warnings } = await diagnose(
    { controllers: [Health] },
    { prefix: { path: 'api', exclude: ['health', 'helth'] } },
  );
  expect(warnings).toEqual([finding('UNKNOWN_ROUTE', /'helth'/)]);
});
