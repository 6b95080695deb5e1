// Sends the same requests to whichever framework serves the app, and prints the answers.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

type Start = () => Promise<{ url: string; stop(): Promise<void> }>;
type Send = (name: string, request: string, body?: object) => Promise<any>;

const HEADERS = ['content-type', 'cache-control', 'x-cache', 'x-ratelimit-limit', 'x-ratelimit-remaining'];

/** The process ends by itself afterwards, unless the app has left a timer or a socket open. */
export async function observe(start: Start, sendMore?: (send: Send) => Promise<void>) {
  const catalog = await startCatalog();
  const { url, stop } = await start();
  const answers: Record<string, unknown> = {};
  let token = 'none';
  const send: Send = async (name, request, body) => {
    const [method, path] = request.split(' ');
    const headers = { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) };
    const response = await fetch(`${url}/api${path}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    // Terminus says how long each check took.
    const answer = text && JSON.parse(text, (key, value) => (key === 'responseTime' ? undefined : value));
    const kept = Object.fromEntries(HEADERS.map((header) => [header, response.headers.get(header)]));
    answers[name] = { status: response.status, body: answer, ...kept };
    return answer;
  };

  await send('bad token', 'GET /auth/me');
  await send('guarded', 'POST /books', { title: 'Emma', pages: 474, price: 9 });
  await send('stranger', 'POST /auth/login', { name: 'bob' });
  ({ token } = await send('login', 'POST /auth/login', { name: 'ann' }));
  await send('throttled', 'POST /auth/login', { name: 'ann' });
  await send('me', 'GET /auth/me');

  await send('created', 'POST /books', { title: 'Emma', pages: 474, price: 9, id: 7 });
  await send('created another', 'POST /books', { title: 'Kim', pages: 368, price: 8 });
  await send('invalid', 'POST /books', { title: '', pages: 0 });
  await send('updated', 'PATCH /books/1', { title: 'Ignored', pages: 480 });
  await send('invalid update', 'PATCH /books/1', { pages: 0 });
  await send('removed', 'DELETE /books/2');
  await send('absent', 'GET /books/2');
  await send('bad id', 'GET /books/two');
  await send('listed', 'GET /books');

  await send('fetched', 'GET /catalog/123');
  await send('cached', 'GET /catalog/123');
  await send('cache cleared', 'DELETE /catalog');
  await send('fetched again', 'GET /catalog/123');
  await send('healthy', 'GET /health');
  await send('unhealthy', 'GET /health?path=down');

  await send('lent', 'POST /loans/1');
  await send('not lent', 'POST /loans/2');
  await send('loans', 'GET /loans');
  await send('journal', 'GET /journal');
  await send('jobs', 'GET /jobs');
  await sendMore?.(send);

  await stop();
  catalog.close();
  console.log(JSON.stringify(answers));
}

/** The service that the app calls with axios. */
async function startCatalog() {
  let calls = 0;
  const server = createServer(({ url }, response) => {
    response.writeHead(url === '/down' ? 500 : 200, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify({ path: url, call: ++calls }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.env.CATALOG_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return server;
}
