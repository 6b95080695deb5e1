import { Inject, injected } from 'slicewire';
import { Action, callAction } from 'slicewire/http';
import { boot, thrown } from '../support/modes';
import { browser, routed, site, viewOf } from './site';

const templates = {
  'books/show': '<%= context.flash.alert %> <%= context.theme ?? "plain" %>',
  'books/show.json': '{"format": "json"}',
  'layouts/print': '[<%~ content %>]',
};

/** The answer of an action whose `handle` is `use`, which is also given the action's view. */
async function answer(use, options = {}, env = 'test') {
  @Action({ key: 'actions.books.show', ...options })
  class Show {
    constructor(@Inject('views.books.show') private page: object = injected()) {}
    handle(_request, response) {
      return use(response, this.page);
    }
  }
  const routes = routed((r) => r.get('/', 'books.show'), { sessions: { secret: 'x'.repeat(32) }, log: false });
  return browser(await boot(site(templates, [viewOf('views.books.show', []), Show, routes]).App, { env }));
}

test('flash.now is for the page that is being rendered, and not for the next', async () => {
  let isFirst = true;
  const http = await answer((response) => {
    if (isFirst) response.flash.now.alert = 'Try again';
    isFirst = false;
  });
  const first = await http.get('/');

  expect([first.text, first.headers['set-cookie']]).toEqual(['Try again plain', undefined]);
  expect((await http.get('/')).text).toBe(' plain');
});

test('a message may still be named now', async () => {
  const { flash } = await callAction({ handle: (_, response) => void (response.flash.now = 'soon') });

  expect(flash).toEqual({ now: 'soon' });
});

test('response.render takes a context, a layout and a format', async () => {
  const printed = await answer((response, page) =>
    response.render(page, {}, { layout: 'print', context: { theme: 'dark' } }),
  );
  const asJson = await answer((response, page) => response.render(page, {}, { format: 'json' }));

  expect((await printed.get('/')).text).toBe('[ dark]');
  expect(await asJson.get('/')).toMatchObject({ type: 'application/json', body: { format: 'json' } });
});

test('one response can turn automatic rendering off', async () => {
  const http = await answer((response) => void (response.autoRender = false));

  expect(await http.get('/')).toMatchObject({ status: 200, text: '' });
});

test('an action has a charset of its own', async () => {
  const http = await answer((response) => void (response.body = 'é'), { charset: 'iso-8859-1' });

  expect((await http.get('/')).headers).toMatchObject({
    'content-type': expect.stringContaining('charset=iso-8859-1'),
    'content-length': '1',
  });
  expect(thrown(() => Action({ charset: 'klingon' })(class {})).message).toContain('klingon');
});

test.each([
  ['development', 'sets no body', async () => ({ id: 1 }), 1],
  ['development', 'sets the body', (response) => (response.body = 'sent'), 0],
  ['production', 'sets no body', () => ({ id: 1 }), 0],
])('in %s, an action that returns a value and %s is warned once or not at all', async (env, _, use, count) => {
  const http = await answer(use, {}, env);
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation();
  await http.get('/');
  await http.get('/');

  expect(emitWarning.mock.calls.map(([, options]: any) => options.code)).toEqual(Array(count).fill('UNSENT_RESULT'));
  emitWarning.mockRestore();
});
