import { once } from 'node:events';
import express from 'express';
import fc from 'fast-check';
import { handler } from 'slicewire/http';
import { prepare } from '../../support/modes';
import { moduleOf, says, send, serve } from './serve';

const GUARDED = ['/admin', "/o'neil", '/caf%C3%A9', '/~staff', '/files/private'];
const deny = (req, res) => res.sendStatus(401);
const byExpress = () => express.Router().use(GUARDED, deny);
const byText = (req, res, next) =>
  GUARDED.some((path) => req.url.startsWith(path) && req.originalUrl.startsWith(path)) ? deny(req, res) : next();

function routes(r) {
  for (const path of GUARDED) r.get(`${decodeURI(path)}/users`, says('SECRET'));
  r.mount('/admin/old', says('SECRET'));
  r.get('/:section/list', (req, res) => res.send(req.params.section === 'admin' ? 'SECRET' : 'open'));
  r.get('/files/*path', (req, res) => res.send(/^private\/.|(^|\/)\.\.\//.test(req.params.path) ? 'SECRET' : 'open'));
  r.get('/echo/:value', (req, res) => res.json(req.params.value));
}

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

async function inside(base, guard = byExpress()) {
  const served = await handler(prepare(moduleOf(routes), { env: 'test' }));
  const outer = express().set('env', 'test').use(base, guard).use(base, served).use(says('outer'));
  const server = outer.listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return server.address();
}
const alone = async (guard) => (await serve((r) => (guard(r), routes(r)))).server;

function ask(server, target) {
  const { socket, received } = send(server, '');
  socket.write(`GET ${target} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n`, 'latin1');
  return received;
}

const mostly = (usual, ...others) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...others) });

function spellingsOf(character) {
  if (character === '/')
    return mostly('/', '//', '/./', '/x/../', '/%2e/', '/x/%2E%2e/', '%2F', '%2f', '\\', '%5C', ';a/', '/x%2F..%2F');
  const escape = Buffer.from(character).toString('hex').replace(/../g, '%$&');
  const others = [
    escape,
    escape.toUpperCase(),
    escape,
    character,
    encodeURI(character.toUpperCase()),
    encodeURI(escape),
  ];
  const usual = fc.constant(encodeURI(character));
  return fc.oneof({ weight: /\w/.test(character) ? 12 : 1, arbitrary: usual }, fc.constantFrom(...others));
}

const PATHS = [...GUARDED.map((path) => `${decodeURI(path)}/users`), '/admin/old/a', '/admin/list', '/files/private/a'];
const targets = (base) =>
  fc
    .constantFrom(...PATHS)
    .chain((path) =>
      fc
        .tuple(
          mostly('', 'http://test', 'HTTPS://test:80', 'http://a@test', 'http://test:x', 'http://a;b', 'http://', '*'),
          fc.constant(base),
          ...[...path].map(spellingsOf),
          mostly('', '/', '//', '?', '#', '?a#b', ';a', '/.', '%20'),
        )
        .map((pieces) => pieces.join('')),
    );

test.each<[string, string, () => Promise<unknown>]>([
  ['r.use(path)', '', () => alone((r) => GUARDED.forEach((path) => r.use(decodeURI(path), deny)))],
  ["Express's router", '', () => alone((r) => r.use(byExpress()))],
  ['middleware that compares text', '', () => alone((r) => r.use(byText))],
  ['an outer app', '', () => inside('/')],
  ['an outer app with a mount path', '/shop', () => inside('/shop')],
])('no spelling of a path gets past %s', async (_, base, start) => {
  const server = await start();
  let denied = 0;
  const isGuarded = async (target) => {
    let answer = await ask(server, target);
    const location = /^Location: (.*)/m.exec(answer)?.[1];
    if (location) answer = await ask(server, location);
    expect(answer).not.toMatch(/SECRET|^HTTP\/1.1 (5|308)/);
    expect(location ?? '/').toMatch(/^\/(?![/\\])/);
    denied += Number(answer.startsWith('HTTP/1.1 401'));
  };

  await fc.assert(fc.asyncProperty(targets(base), isGuarded), { seed: 13, numRuns: 250 });
  expect(denied).toBeGreaterThan(50);
});

test('any value survives in a variable, with no redirect', async () => {
  const both = [await alone(() => {}), await inside('/')];
  const values = fc.string({ unit: fc.constantFrom(..."a./\\% é日😀;?#+~'2F"), minLength: 1 });
  const survives = async (value) => {
    fc.pre(value !== '.' && value !== '..');
    for (const server of both)
      expect((await ask(server, `/echo/${encodeURIComponent(value)}`)).split('\r\n\r\n')[1]).toBe(
        JSON.stringify(value),
      );
  };

  await fc.assert(fc.asyncProperty(values, survives), { seed: 13, numRuns: 100 });
});

test('listen serves another spelling, and handler redirects from it', async () => {
  const [own, mounted] = [await alone(() => {}), await inside('/shop')];

  expect(await ask(own, '/%65cho/%7Ejane')).toMatch(/^HTTP\/1.1 200.*"~jane"$/s);
  expect(await ask(own, '/echo/%2e%2e')).toMatch(/^HTTP\/1.1 400.*ambiguous/s);
  expect(await ask(own, '/echo/%%36%31')).toMatch(/^HTTP\/1.1 400/);
  expect(await ask(mounted, '/shop/%65cho/%7Ejane?a=%61')).toMatch(/ 308.*Location: \/shop\/echo\/~jane\?a=%61\r/s);
  for (const server of [own, mounted])
    expect(await ask(server, `http://test${server === own ? '' : '/shop'}/echo/a`)).toMatch(/"a"$/);
  for (const target of ['/shop/%6fther', 'http://test/shop/other'])
    expect(await ask(mounted, target)).toMatch(/outer$/);
});
