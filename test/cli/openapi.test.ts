import { bookshelf, project } from './projects';

test("openapi prints the document of Bookshelf's one slice that has openapi()", async () => {
  const document = JSON.parse(await bookshelf().output('openapi'));

  expect(document).toMatchObject({ openapi: '3.1.0', info: { title: 'Bookshelf' }, security: [{ bearer: [] }] });
  expect(Object.keys(document.paths)).toEqual(['/api/books', '/api/books/{id}']);
});

test('with several, it asks which', async () => {
  const app = project({
    'app.ts': `import { Module } from 'slicewire';
      import { web } from 'slicewire/http';
      import { openapi } from 'slicewire/openapi';
      @Module({ providers: [openapi({ title: 'Shop', version: '1' })] }) class ShopSlice {}
      @Module({ providers: [openapi({ title: 'Staff', version: '2' })] }) class StaffSlice {}
      @Module({ providers: [web()], slices: [ShopSlice, StaffSlice] }) export class App {}`,
  });

  expect((await app.run('openapi')).stderr).toContain('shop, staff. Choose one with --slice.');
  expect(JSON.parse(await app.output('openapi', '--slice', 'staff')).info).toEqual({ title: 'Staff', version: '2' });
});
