import { Get, web } from 'slicewire/http';
import { prepare, root } from '../../support/modes';

test('an app and each fork find the fault of a controller in the second of two slices with one name', async () => {
  class Books {
    @Get() list() {}
  }
  const imports = [root({ name: 'books' }), root({ name: 'books', providers: [Books] })];
  const app = prepare(root({ imports, providers: [web()] }));

  for (const each of [app.fork(), app.fork(), app])
    await expect(each.check()).rejects.toThrow('Books has routes, but is no controller');
});
