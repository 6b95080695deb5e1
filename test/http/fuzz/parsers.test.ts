import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';

// At this size a linear parser needs milliseconds, and a quadratic one minutes: more than the server is given.
const SIZE = 200_000;
const CAP_MS = 120_000;
const FLAGS = ['--max-old-space-size=256', `--max-http-header-size=${2 * SIZE}`, '-r', 'esbuild-register'];

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';
const get = (path, header = '') => `GET ${path} HTTP/1.1\r\nHost: a\r\nConnection: close\r\n${header}\r\n`;
const post = (type, body, path = '/') =>
  `POST ${path} HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Type: ${type}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
const part = (head, content = 'a') => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n--b--\r\n`;
const HEADERS = 'Accept Cookie If-None-Match If-Modified-Since X-Forwarded-Proto X-Vary'.split(' ');

const PLACES: Record<string, (text: string) => string> = {
  ...Object.fromEntries(
    ['/', '/a/', '/b/', '/c/', '/d/', '/e/', '/f/', '/?', 'http://'].map((at) => [at, (text) => get(at + text)]),
  ),
  ...Object.fromEntries(HEADERS.map((name) => [name, (text) => get('/', `${name}: ${text}\r\n`)])),
  'Accept parameter': (text) => get('/', `Accept: text/html;a=${text}\r\n`),
  session: (text) => get('/', `Cookie: session=${text}\r\n`),
  'Content-Type': (text) => post(`application/${text}`, '{}'),
  charset: (text) => post(`application/json;${text}`, '{}'),
  boundary: (text) => post(MULTIPART + text, text),
  form: (text) => post(FORM, text),
  'form name': (text) => post(FORM, `a${text}]=1`),
  'peeked form': (text) => post(FORM, text, '/peek'),
  multipart: (text) => post(MULTIPART, text, '/peek'),
  'part name': (text) => post(MULTIPART, part(`name="a"; filename="${text.slice(-16_000)}"`)),
  'part content': (text) => post(MULTIPART, part('name="text"', text)),
  JSON: (text) => post('application/json', text),
  'JSON text': (text) => post('application/json', JSON.stringify({ key: 1, text })),
  'JSON key': (text) => post('application/json', JSON.stringify({ key: 1, [text]: 1 })),
};

const PIECES = [
  ...' \ta1.-/\\%&=;,:"[]{}?@+*#\xe9',
  ...'%2F %25 %61 .. [] [0] ][ a= a/b ": \\" :// W/" charset= _method= _charset_= {"a": token='.split(' '),
  ...['\r\n', '\r\n--b', '; name="_method"\r\n'],
];
const piece = fc.constantFrom(...PIECES);
const short = fc.string({ unit: piece, maxLength: 3 });
const pumped = fc.tuple(short, fc.string({ unit: piece, minLength: 1, maxLength: 2 }), short);
/** Runs that often make a pattern backtrack: a start, what is repeated, and an end that spoils the match. */
const CLASSICS = [
  ['a', ' ', 'a'],
  ['":"', '\\"', ''],
  ['', 'a;', '='],
  ['', '.-', '/'],
  ['', '1.', 'x'],
  ['', 'a/b,', '"'],
];

let server;
let port;
beforeAll(async () => {
  server = spawn(process.execPath, [...FLAGS, require.resolve('./server.ts')], {
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: CAP_MS,
    killSignal: 'SIGKILL',
  });
  port = Number(String(await once(server.stdout, 'data')));
});
afterAll(() => server.kill('SIGKILL'));

function ask(request: string) {
  const socket = connect(port, '127.0.0.1');
  let answer = '';
  socket.on('data', (chunk) => (answer ||= chunk.toString('latin1', 0, 12))).on('error', () => {});
  socket.write(request, 'latin1');
  return new Promise((resolve) => socket.on('close', () => resolve(answer)));
}

test.each(Object.keys(PLACES).map((name, seed) => [name, seed] as const))(
  'any text at %s is read or refused within the caps',
  async (name, seed) => {
    const runs = [...CLASSICS, ...fc.sample(pumped, { seed, numRuns: 3 })];
    const long = runs.map(([start, unit, end]) => start + unit.repeat(SIZE / unit.length) + end);
    for (const text of [...fc.sample(fc.string({ unit: piece, maxLength: 12 }), { seed, numRuns: 15 }), ...long]) {
      const answer = await ask(PLACES[name](text));
      // Node itself may cut off a request that is not HTTP, so what shows a stall is the next answer.
      const next = await ask(get('/'));
      expect({ text: text.slice(0, 40), answer, next }).toMatchObject({
        answer: expect.stringMatching(/^(HTTP\/1.1 [234]\d\d)?$/),
        next: 'HTTP/1.1 200',
      });
    }
  },
  CAP_MS,
);
