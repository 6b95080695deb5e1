import { boot, prepare, Module } from 'slicewire';
import { Controller, Get, Param, Post, Routes, VERSION_NEUTRAL, Version, VersioningType } from 'slicewire/http';
import { defineRoutes, web } from 'slicewire/http';
import { moduleOf, serve } from './support';

@Controller({ path: 'books', version: '1' })
class Books {
  @Get() first() {
    return 'first';
  }
  @Version(['2', '3']) @Get() later() {
    return 'later';
  }
  @Post() create() {}
  @Version(['2', VERSION_NEUTRAL]) @Get(':id') show(@Param('id') id: string) {
    return id;
  }
}

@Controller('health')
class Health {
  @Get() read() {
    return 'up';
  }
  @Post() reset() {}
}

const controllers = [Books, Health];
const byUri = { type: VersioningType.URI } as const;
const byHeader = { type: VersioningType.HEADER, header: 'X-Version' } as const;
const pathsOf = (options, listed: any[] = controllers) =>
  prepare(moduleOf({ controllers: listed }, options))
    .get(Routes)
    .all()
    .map(({ method, path }) => `${method} ${path}`);

describe('prefix', () => {
  test('is for controllers, and not for declared routes', async () => {
    const routes = defineRoutes((r) => r.get('/up', (req, res) => res.send('declared')));
    const http = await serve(Health, { prefix: 'api', routes });
    await http.get('/api/health').expect(200, 'up');
    await http.get('/health').expect(404);
    await http.get('/up').expect(200, 'declared');
  });

  test.each([
    [['/health/'], ['GET /health', 'POST /health']],
    [[':any'], ['GET /health', 'POST /health']],
    [['{*rest}'], ['GET /health', 'POST /health']],
    [['health/*'], ['GET /api/health', 'POST /api/health']],
    [[{ path: 'health', method: 'get' }], ['GET /health', 'POST /api/health']],
    [[{ path: 'health', method: 1 }], ['GET /api/health', 'POST /health']],
  ])('excludes %j', (exclude, paths) => {
    expect(pathsOf({ prefix: { path: 'api', exclude } }, [Health])).toEqual(paths);
  });

  test("comes after a slice's path, so the slice's middleware still covers it", async () => {
    @Module({ name: 'admin', controllers: [Health] })
    class Admin {}
    const routes = defineRoutes((r) => r.slice('admin', { at: '/admin' }));
    await (await serve({ slices: [Admin] }, { prefix: 'api', routes })).get('/admin/api/health').expect(200);
  });

  test('is refused in a slice', async () => {
    @Module({ name: 'admin', providers: [web({ prefix: 'api' })] })
    class Admin {}
    await expect(boot(moduleOf({ slices: [Admin] }))).rejects.toThrow(/'prefix' is for the whole app/);
  });
});

describe('versions', () => {
  test('by URI follow the prefix', async () => {
    expect(pathsOf({ prefix: { path: 'api', exclude: ['health'] }, versioning: byUri })).toEqual([
      ...['GET /api/v1/books', 'GET /api/v2/books', 'GET /api/v3/books', 'POST /api/v1/books'],
      ...['GET /api/v2/books/:id', 'GET /api/books/:id', 'GET /health', 'POST /health'],
    ]);
    const http = await serve({ controllers }, { versioning: { ...byUri, prefix: false, defaultVersion: '7' } });
    await http.get('/3/books').expect(200, 'later');
    await http.get('/7/health').expect(200, 'up');
    await http.get('/health').expect(404);
  });

  test('by header', async () => {
    const http = await serve({ controllers }, { versioning: byHeader });
    await http.get('/books').set('X-Version', '1').expect(200, 'first').expect('Vary', 'X-Version');
    await http.get('/books').set('X-Version', '3').expect(200, 'later');
    await http
      .get('/books')
      .set('X-Version', '4')
      .expect(404)
      .expect('Vary', /X-Version/);
    await http.get('/books').expect(404);
    await http.post('/books').set('X-Version', '2').expect(405).expect('Allow', 'GET, HEAD');
    await http.get('/books/7').expect(200, '7');
    await http.get('/books/7').set('X-Version', '1').expect(404);
    await http.get('/health').set('X-Version', '9').expect(200);
  });

  test('by media type', async () => {
    const versioning = { type: VersioningType.MEDIA_TYPE, key: 'v=' } as const;
    const http = await serve({ controllers }, { versioning });
    await http.get('/books').accept('application/json;v=1').expect(200, 'first').expect('Vary', 'Accept');
    await http.get('/books').accept('text/html, application/json; q=0.9; v=2').expect(200, 'later');
    await http.get('/books').accept('application/json').expect(404);
  });

  test('by function: it runs after middleware, and its first version that exists wins', async () => {
    const middleware = [(req, res, next) => ((req.wanted = req.headers.wanted.split(',')), next())];
    const versioning = { type: VersioningType.CUSTOM, extractor: (req) => req.wanted.slice() } as const;
    const http = await serve({ controllers }, { versioning, middleware });
    await http.get('/books').set('wanted', '9,2,1').expect(200, 'later');
    await http.get('/books').set('wanted', '1,2').expect(200, 'first');
    await http.get('/books').set('wanted', '9').expect(404);
  });

  test('a neutral route takes the versions that no other has', async () => {
    @Controller({ path: 'books', version: VERSION_NEUTRAL })
    class Fallback {
      @Get() any() {
        return 'any';
      }
    }
    const http = await serve({ controllers: [Fallback, Books] }, { versioning: { ...byHeader, defaultVersion: '1' } });
    await http.get('/books').set('X-Version', '2').expect(200, 'later');
    await http.get('/books').set('X-Version', '9').expect(200, 'any').expect('Vary', 'X-Version');
  });

  test.each([byUri, byHeader])('two routes of one version are duplicates: %j', async (versioning) => {
    @Controller({ path: 'books', version: ['3', '4'] })
    class Again {
      @Get() list() {}
    }
    const booting = boot(moduleOf({ controllers: [Books, Again] }, { versioning }));
    await expect(booting).rejects.toThrow(/same requests.*Books#later.*Again#list/);
  });

  test.each([
    [{ type: 'uri' }, /versioning.type must be/],
    [{ type: VersioningType.HEADER }, /needs the option 'header'/],
    [{ type: VersioningType.URI, header: 'X' }, /does not read the option 'header'/],
    [{ type: VersioningType.URI, defaultVersion: 1 }, /defaultVersion takes text/],
  ])('%j is refused', (versioning: any, message) => expect(() => web({ versioning })).toThrow(message));

  test('a version is text', () => expect(() => Version(2 as never)).toThrow(/@Version takes text/));
});
