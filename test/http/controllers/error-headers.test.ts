import { Controller, Get, Header, NotFoundException, handler, web } from 'slicewire/http';
import request from 'supertest';
import { boot, root } from '../../support/modes';

test.each([
  ['private, no-store', 'private, no-store'],
  ['max-age=3600', undefined],
])('an error in a method with the Cache-Control %s is sent with %s', async (declared, sent) => {
  @Controller()
  class Books {
    @Get()
    @Header('Cache-Control', declared)
    find() {
      throw new NotFoundException();
    }
  }
  const app = await boot(root({ controllers: [Books], providers: [web({ log: false })] }));

  const { status, headers } = await request(await handler(app)).get('/');

  expect([status, headers['cache-control']]).toEqual([404, sent]);
});
