// What a newcomer does, outside the checkout and from the packed library.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unusedDatabaseUrl } from '../db/support/databases';
import { clean, home, prebuiltSqlite, sh } from './support';
import { inTerminal, processesIn } from './terminal';

const textAt = async (url) => (await fetch(url)).text();

describe.each([
  ['shop', ''],
  ['api', '--skip-db --skip-views'],
  ['store', '--database postgres'],
])('slicewire new %s %s', (name, flags) => {
  const dir = join(home, name);
  const [hasDatabase, hasViews] = [!flags.includes('skip-db'), !flags.includes('skip-views')];
  const env = { ...clean, PORT: '0', ...(flags.includes('postgres') && { DATABASE_URL: unusedDatabaseUrl() }) };
  const run = (line: string, more = {}) => sh(line, dir, { ...env, ...more });
  const page = `src/slices/admin/${hasViews ? 'views' : 'actions'}/books/show.ts`;

  test('gives an app that passes its checks, before and after generating', async () => {
    const creating = inTerminal(`tools/bin/slicewire new ${name} ${flags}`, home, { ...env, ...prebuiltSqlite });
    await creating.printed(/Installing.* \d+s[^]*Next:/);
    expect((await creating.ended).status).toBe(0);
    expect(await run('npm test && npm run typecheck')).toMatch(/Tests: +2 passed, 2 total/);

    const forDatabase = ['migration create_books', 'relation books', 'repo book --slice admin'];
    const lines = [
      'slice admin',
      'action Books.Show --slice admin',
      ...(hasDatabase ? forDatabase : []),
      'operation books/create',
    ];
    for (const line of lines) await run(`npx slicewire generate ${line}`);
    if (hasDatabase) expect(await run('npx slicewire db prepare')).toMatch(/Applied CreateBooks/);

    expect(await run('npm test')).toMatch(new RegExp(`Test Suites: +${hasDatabase ? 4 : 3} passed`));
    await run('npm run typecheck && npx slicewire types --check');
    expect(await run('npx slicewire check')).toMatch(/^No problems in 3 slices/);
  });

  test('dev shows an edit, and Ctrl-C leaves no process behind', async () => {
    const dev = inTerminal('npm run dev', dir, env);
    expect(await textAt(`${await dev.url()}/admin/books/7`)).toMatch(/books.show/i);

    writeFileSync(join(dir, page), readFileSync(join(dir, page), 'utf8').replace(/'books.show'/i, "'Edited'"));
    expect(await textAt(`${await dev.url()}/admin/books/7`)).toContain('Edited');
    expect(processesIn(dir).length).toBeGreaterThanOrEqual(3);

    dev.type('\x03');
    await dev.ended;
    for (let tries = 0; tries < 100 && processesIn(dir).length > 0; tries++) await sleep(100);
    expect(processesIn(dir)).toEqual([]);
  });

  test('console has the slices, await, completion, colour and history', async () => {
    const first = inTerminal('npx slicewire console', dir, env);
    await first.printed(/development> /);
    first.type("const create = await main.resolve('operations.books.cr");
    await first.printed(/books\.cr/);
    first.type('\t');
    await first.printed(/eate/);
    first.type("')\r");
    await first.printed(/undefined/);
    first.type('(await create.call({ n: 6 * 7 })).value.n + admin.name.length\r');
    await first.printed(/47/);
    first.type('\x04');
    expect(await first.ended).toMatchObject({ status: 0, stdout: expect.stringContaining('\x1b[33m47') });

    const second = inTerminal('npx slicewire console', dir, env);
    await second.printed(/development> /);
    await sleep(500);
    second.type('\x1b[A');
    await second.printed(/6 \* 7/);
    second.type('\x15\x04');
    expect((await second.ended).status).toBe(0);
  });

  test('the build serves in production, with no development dependency and no source', async () => {
    const production = { SESSION_SECRET: 's'.repeat(32), DATABASE_URL: env.DATABASE_URL ?? 'sqlite:db/live.sqlite' };
    await run('npm run build && npm prune --omit=dev && rm -r src');
    expect(
      ['@swc/core', 'esbuild', 'typescript'].filter((each) => existsSync(join(dir, 'node_modules', each))),
    ).toEqual([]);
    if (hasDatabase) await run('npx slicewire db prepare --env production', production);

    const server = inTerminal('npm start', dir, { ...env, ...production });
    const url = await server.url();
    const html = await textAt(`${url}/admin/books/7`);
    expect(html).toContain('Edited');
    if (hasViews) {
      const { headers } = await fetch(url + /href="(\/assets\/app-\w+\.css)"/.exec(html)![1]);
      expect(headers.get('cache-control')).toContain('immutable');
    }
    server.type('\x03');
    await server.printed(/Stopped listening/);
  });
});
