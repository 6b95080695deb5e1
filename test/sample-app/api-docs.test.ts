import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { listen } from 'slicewire/http';
import { VALID, validatorVerdict } from '../openapi/support';
import { kim, token, useBookshelf } from './use-bookshelf';

const { t, client } = useBookshelf();
const modules = join(__dirname, '../../node_modules');
const readDocument = async () => (await (await client()).get('/api/docs/openapi.json').expect(200)).body;

test('the document is valid, and asks for the token exactly where the guard does', async () => {
  const document = await readDocument();
  const api = await client();

  expect(validatorVerdict(document)).toEqual(VALID);
  expect(Object.keys(document.paths)).toEqual(['/api/books', '/api/books/{id}']);
  for (const [path, operations] of Object.entries<object>(document.paths)) {
    for (const [verb, { security = document.security }] of Object.entries(operations)) {
      const { status } = await api[verb](path.replace('{id}', '1'));
      expect([verb, path, status]).toEqual([verb, path, security.length > 0 ? 401 : 200]);
    }
  }
});

test('the interceptor times an answer and an error, which the filter words', async () => {
  const api = await client();
  const timed = /^app;dur=\d+\.\d$/;

  await api.get('/api/books/1').expect(200).expect('Server-Timing', timed);
  await api
    .get('/api/books/999')
    .expect(404, { statusCode: 404, error: 'Not Found', message: 'There is no book 999.' })
    .expect('Server-Timing', timed);
});

const PROGRAM = `
  import createClient from 'openapi-fetch';
  import type { paths } from './api.js';

  const api = createClient<paths>({ baseUrl: process.argv[2], headers: ${JSON.stringify(token)} });
  const added = await api.POST('/api/books', { body: ${JSON.stringify(kim)} });
  const id: number = added.data!.id;
  const found = await api.GET('/api/books', { params: { query: { q: 'kipling' } } });
  const titles: string[] = found.data!.books.map((book) => book.title);
  const deleted = await api.DELETE('/api/books/{id}', { params: { path: { id } } });
  // @ts-expect-error A book needs a year.
  const refused = await api.POST('/api/books', { body: { title: 'Kim', author: 'Rudyard Kipling' } });
  console.log(JSON.stringify([titles.includes('Kim'), deleted.response.status, refused.response.status]));`;

test('a client that openapi-typescript generates compiles, and calls the API', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'slicewire-client-'));
  const node = async (...args: string[]) => (await promisify(execFile)(process.execPath, args, { cwd: folder })).stdout;
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], skipLibCheck: true };
  const server = await listen(t.app, { port: 0, host: '127.0.0.1' });
  try {
    symlinkSync(modules, join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'openapi.json'), JSON.stringify(await readDocument()));
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['main.ts'] }));
    writeFileSync(join(folder, 'main.ts'), PROGRAM);

    await node(join(modules, 'openapi-typescript/bin/cli.js'), 'openapi.json', '--output', 'api.ts');
    expect(await node(join(modules, 'typescript7/bin/tsc')).catch(({ stdout }) => stdout)).toBe('');
    expect(JSON.parse(await node('main.js', server.url))).toEqual([true, 204, 400]);
  } finally {
    await server.close();
    rmSync(folder, { recursive: true });
  }
}, 180_000);
