// Sends the same requests to whichever framework serves the app, and prints what each one called and got.
import { once } from 'node:events';
import { AppModule, slow } from './app.js';
import { ConflictException, start } from './framework.js';
import { guard, interceptor, pipe, trace } from './stages.js';

const { url, stop } = await start(AppModule, {
  guards: [guard('app')],
  interceptors: [interceptor('app')],
  pipes: [pipe('app')],
});
const outcomes: Record<string, unknown> = {};

async function send(name: string, path: string, init?: RequestInit) {
  trace.calls = [];
  const response = await fetch(url + path, { redirect: 'manual', ...init });
  const isJson = response.headers.get('content-type')?.includes('json');
  const text = await response.text();
  const location = response.headers.get('location');
  const body = location ?? (isJson ? JSON.parse(text) : text);
  outcomes[name] = { status: response.status, body, shelf: response.headers.get('x-shelf'), calls: trace.calls };
}

await send('success', '/api/books/1');
const stages = [...trace.calls];
for (const Failure of [ConflictException, RangeError, TypeError, Error]) {
  for (const stage of stages) {
    Object.assign(trace, { failAt: stage, error: () => new Failure('On loan') });
    await send(`${Failure.name} at ${stage}`, '/api/books/1');
  }
}
trace.failAt = '';

const json = (body: string) => ({ method: 'POST', headers: { 'content-type': 'application/json' }, body });
await send('created', '/api/books', json('{"title":"Kim"}'));
await send('raw body', '/api/books/raw', json('{ "title": "Kim" }'));
await send('file', '/api/file');
await send('events', '/api/events');
await send('malformed', '/api/books', json('{'));
for (const path of ['retry/1', 'skip', 'timeout', 'last', 'empty', 'closed', 'redirect'])
  await send(path, `/api/flow/${path}`);
for (const path of [
  'visit?first',
  'visit?second',
  'v1/shelves',
  'v2/shelves',
  'v3/shelves',
  'v4/shelves',
  'health',
  'nowhere',
])
  await send(path, `/api/${path}`);
await send('excluded from the prefix', '/health');

trace.calls = [];
const leaving = new AbortController();
slow.once('begun', () => leaving.abort());
await Promise.all([once(slow, 'ended'), fetch(`${url}/api/flow/slow`, leaving).catch(() => {})]);
outcomes['a client that leaves'] = { calls: trace.calls };

await stop();
console.log(JSON.stringify(outcomes));
