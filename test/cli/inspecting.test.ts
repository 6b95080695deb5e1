import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { parse } from 'parse5';
import { bookshelf, project } from './projects';

const HEAD = `import { Inject, Injectable, Module, lazy } from 'slicewire';
  import { defineRoutes, web } from 'slicewire/http';\n`;

async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

test('routes, graph and check work with the database down, and print no colour into a pipe', async () => {
  const app = bookshelf();
  Object.assign(app.env, { DATABASE_URL: `postgres://127.0.0.1:${await closedPort()}/books`, TERM: 'xterm-256color' });
  const [routes, graph, check, version] = await Promise.all([
    app.output('routes'),
    app.output('graph', '--format', 'mermaid'),
    app.output('check'),
    app.run('db', 'version'),
  ]);
  expect(version.stderr).toContain('ECONNREFUSED');
  expect(routes).toMatch(/^GET +\/books\/:id +books.show +main +book +id: \/\\d\+\/$/m);
  expect(routes).toMatch(/^POST +\/api\/books +BooksController#create +api$/m);
  expect(await app.output('routes', '--verbose')).toMatch(
    /^POST \/api\/books\n(?: .*\n)* +handler +BooksController#create$/m,
  );
  expect(graph).toContain('["repos.bookRepo"]');
  expect(graph).not.toContain('Symbol');
  expect(check).toMatch(/^No problems/);
  expect(routes + check).not.toContain('\x1b');
});

describe('keys and why', () => {
  const shop = () =>
    project({
      'mailer.ts': `${HEAD}@Injectable({ key: 'mailer' })
        export class Mailer { constructor(@Inject('host') host: string) {} }`,
      'app.ts': `${HEAD}import { Mailer } from './mailer';
        const CLOCK = Symbol('clock');
        @Module({ providers: [Mailer, { provide: 'host', useValue: '' }], exports: ['mailer'] }) class Mail {}
        @Module({
          imports: [{ from: Mail, as: 'mail' }],
          providers: [
            { provide: CLOCK, useValue: 1 },
            { provide: 'checkout', useFactory: () => 1, inject: [lazy('mail.mailer'), CLOCK], scope: 'transient' },
          ],
        })
        class Shop {}
        @Module({ slices: [Mail, Shop] }) export class App {}`,
    });

  test('keys lists what each slice sees, or one', async () => {
    const [all, one] = await Promise.all([shop().output('keys'), shop().output('keys', 'shop')]);
    expect(one).toBe('shop\n  checkout     transient factory\n  mail.mailer  class Mailer       from mail\n');
    expect(all).toBe(`app\n  No keys\n\nmail\n  host    value\n  mailer  class Mailer\n\n${one}`);
  });

  test.each(['mailer', 'shop:mail.mailer', 'Mailer'])('why explains %s', async (name) => {
    expect((await shop().output('why', name)).split('\n')).toEqual([
      'mailer in mail',
      '  Is            class Mailer',
      '  File          mailer.ts',
      '  Also seen in  shop, as mail.mailer',
      '  Needs         host',
      '  Needed by     shop:checkout (lazy)',
      '',
    ]);
  });

  test("why shows the app's own symbols", async () => {
    expect(await shop().output('why', 'checkout')).toMatch(/Needs +mail:mailer \(lazy\)\n +Symbol\(clock\)/);
  });

  test.each([
    ['why', 'chekout', 'checkout'],
    ['why', 'shop:chekout', 'shop:checkout'],
    ['keys', 'shopp', 'shop'],
  ])('%s %s gets a suggestion', async (command, typo, meant) => {
    const stderr = expect.stringContaining(`Did you mean '${meant}'?`);
    expect(await shop().run(command, typo)).toEqual({ status: 1, stdout: '', stderr });
  });
});

describe('an awkward key stays text', () => {
  const KEY = `a"b'</script><img src=x>&amp;\`]\n\\`;
  const SHOWN = KEY.replace('\n', '\\x0a');
  const graph = (format: string) =>
    project({
      'app.ts': `${HEAD}const key = ${JSON.stringify(KEY)};
        @Module({ name: key, providers: [{ provide: key, useValue: 1 }], exports: [key] }) class Odd {}
        @Module({ imports: [{ from: Odd, keys: [key] }] }) export class App {}`,
    }).output('graph', '--format', format);

  test('in html', async () => {
    const below = (node) => [node, ...(node.childNodes ?? []).flatMap(below)];
    const nodes = below(parse(await graph('html')));
    const named = (name: string) => nodes.filter(({ nodeName }) => nodeName === name);
    expect(named('img')).toEqual([]);
    expect(named('script')).toHaveLength(2);
    expect(named('button').map(({ childNodes }) => childNodes[0].value)).toContain(SHOWN);
    expect(JSON.parse(named('script')[0].childNodes[0].value).slices[1].name).toBe(SHOWN);
  });

  test('in mermaid', async () => {
    const labels = [...(await graph('mermaid')).matchAll(/"([^"]*)"/g)].map(([, label]) => label!);
    expect(labels.join('')).toMatch(/^[\w #;]+$/);
    const decoded = labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)));
    expect(decoded).toEqual(['app', SHOWN, SHOWN, SHOWN]);
  });

  test('in dot', async () => {
    const labels = [...(await graph('dot')).matchAll(/label="((?:[^"\\\n]|\\["\\])*)"[;\]]/g)];
    const decoded = labels.map(([, label]) => label!.replace(/\\(.)/g, '$1').replaceAll('&amp;', '&'));
    expect(decoded).toEqual(['app', SHOWN, SHOWN, SHOWN]);
  });

  test('in json', async () => {
    expect(JSON.parse(await graph('json')).bindings).toEqual([expect.objectContaining({ key: KEY })]);
  });
});

test('slices that import each other are drawn', async () => {
  const page = await project({
    'app.ts': `${HEAD}@Module({ imports: [{ from: 'two' }] }) class One {}
      @Module({ imports: [{ from: 'one' }, { from: 'two' }] }) class Two {}
      @Module({ slices: [One, Two] }) export class App {}`,
  }).output('graph');
  expect(page.match(/class="import"/g)).toHaveLength(3);
  expect(page).not.toContain('NaN');
});

describe('routes and middleware', () => {
  const site = () =>
    project({
      'app.ts': `${HEAD}const routes = defineRoutes((r) => {
          r.get('/a/:id', 'a"b,<i>\\n\\\\', { as: '=1+1', constraints: { id: /\\d+/ } });
          r.get('/b', '@SUM(A1)');
        });
        const reportUri = 'https://name:password-of-reports@reports.example/csp?key=key-of-reports';
        @Module({
          providers: [web({
            routes,
            sessions: { secret: 'secret-of-sessions'.repeat(2) },
            headers: { contentSecurityPolicy: { directives: { reportUri } } },
            middleware: [function first(req, res, next) {}, function last(error, req, res, next) {}],
          })],
        })
        export class App {}`,
    });

  test('csv quotes its cells, and disarms formulas', async () => {
    expect(await site().output('routes', '--format', 'csv')).toBe(
      'method,path,target,slice,name,constraints\n' +
        `GET,/a/:id,"a""b,<i>\n\\",app,'=1+1,id: /\\d+/\n` +
        "GET,/b,'@SUM(A1),app,,\n",
    );
  });

  test('json has the patterns of constraints', async () => {
    const [first] = JSON.parse(await site().output('routes', '--format', 'json'));
    expect(first).toMatchObject({ target: 'a"b,<i>\n\\', name: '=1+1', constraints: { id: '/\\d+/' } });
  });

  test('middleware lists the steps in order, and hides secrets', async () => {
    const output = await site().output('middleware', '--with-arguments');
    expect(output).toMatch(/^app at \/\n.*request log.*\n.*secure headers.*\n.*first\n.*last, for errors\n.*body/);
    expect(output).toContain("{ name: 'session' }");
    expect(output).toContain('https://[hidden]@reports.example/csp?[hidden]');
    expect(output).not.toMatch(/-of-/);
  });

  test('an app without web() is told what to add', async () => {
    const { status, stderr } = await project({ 'app.ts': `${HEAD}@Module({}) export class App {}` }).run('routes');
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('Add web({ routes })') });
  });
});
