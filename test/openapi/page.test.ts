import express from 'express';
import { Controller, Get, defineRoutes, handler, web } from 'slicewire/http';
import { openapi, openapiDocument } from 'slicewire/openapi';
import request from 'supertest';
import { INFO, appOf } from './support';

@Controller('books')
class Books {
  @Get() index() {}
}

const appWith = (options = {}, at = '/docs') =>
  appOf([Books], [web({ log: false, ...options }), openapi({ ...INFO, title: 'Tom & <Jerry>', at })]);
const linksOf = (html: string) => [...html.matchAll(/(?:src|href|data-url)="([^"]*)"/g)].map(([, url]) => url);

test.each(['/docs', '/docs/', '/'])(
  'the page at %s has no inline script, and all that it loads is ours',
  async (at) => {
    const server = await handler(appWith({}, at));
    const { text, headers } = await request(server).get(at).expect(200).expect('Content-Type', /html/);

    expect(headers['content-security-policy']).toContain("script-src 'self';");
    expect(text).toContain('<title>Tom &#38; &#60;Jerry&#62;</title>');
    expect(text).not.toMatch(/<script(?! src)/);
    expect(linksOf(text)).toHaveLength(6);
    for (const link of linksOf(text)) {
      expect(link).toMatch(/^\/\w/);
      await request(server).head(link).expect(200);
    }
  },
);

test('the served document is that of openapiDocument, in a fork too', async () => {
  const app = appWith();
  const expected = await openapiDocument(app.fork(), { ...INFO, title: 'Tom & <Jerry>' });

  expect(Object.keys(expected.paths)).toEqual(['/books']);
  await request(await handler(app.fork()))
    .get('/docs/openapi.json')
    .expect(200, expected);
});

test('no other file of the package is served, and without at nothing is', async () => {
  await request(await handler(appWith()))
    .get('/docs/index.html')
    .expect(404);
  await request(await handler(appOf([Books], [web({ log: false }), openapi(INFO)])))
    .get('/docs')
    .expect(404);
});

test('the middleware of its path protects it', async () => {
  const refuse = (_req, res) => void res.sendStatus(401);
  const byPath = defineRoutes((r) => r.use('/admin', refuse));
  const byScope = defineRoutes((r) => r.scope('/admin', (r) => r.use(refuse)));

  for (const routes of [byPath, byScope]) {
    const server = await handler(appWith({ routes }, '/admin/docs'));
    await request(server).get('/admin/docs').expect(401);
    await request(server).get('/admin/docs/openapi.json').expect(401);
  }
});

test('in a mounted app, the links and the server have the path of the mount', async () => {
  const outer = express().use('/shop', await handler(appWith()));

  expect(linksOf((await request(outer).get('/shop/docs')).text)).toContain('/shop/docs/openapi.json');
  expect((await request(outer).get('/shop/docs/openapi.json')).body.servers).toEqual([{ url: '/shop' }]);
});

test('a path that another route has is a wiring problem', async () => {
  expect((await appWith({}, '/books').diagnose()).problems).toMatchObject([{ code: 'DUPLICATE_ROUTE' }]);
});

test('a missing swagger-ui-dist is a wiring problem that says how to install it', async () => {
  jest.doMock('swagger-ui-dist/absolute-path', () => {
    const message = "Cannot find module 'swagger-ui-dist/absolute-path'";
    throw Object.assign(new Error(message), { code: 'MODULE_NOT_FOUND' });
  });

  expect((await appWith().diagnose()).problems).toMatchObject([
    { code: 'MISSING_PEER', message: expect.stringContaining('npm install swagger-ui-dist@5') },
  ]);
  jest.dontMock('swagger-ui-dist/absolute-path');
});
