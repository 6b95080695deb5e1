import { boot } from 'slicewire';
import { Controller, Get } from 'slicewire/http';
import { moduleOf, serve } from './support';

jest.mock('rxjs', () => {
  throw Object.assign(new Error("Cannot find module 'rxjs'"), { code: 'MODULE_NOT_FOUND' });
});

@Controller()
class Books {
  @Get() index() {
    return 'Emma';
  }
}

test('only an app with an interceptor needs RxJS', async () => {
  const http = await serve(Books, { guards: [{ canActivate: () => true }], filters: [{ catch() {} }] });
  await http.get('/').expect(200, 'Emma');

  const interceptors = [{ intercept: (_context, next) => next.handle() }];
  await expect(boot(moduleOf({ controllers: [Books] }, { interceptors }))).rejects.toMatchObject({
    problems: [{ code: 'MISSING_PEER', message: expect.stringMatching(/An interceptor of web.*npm install rxjs@7/) }],
  });
});
