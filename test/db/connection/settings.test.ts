import { database } from 'slicewire/db';
import { standard } from 'slicewire/standard';
import { environment, folder, memory } from '../../standard/support';
import { dialect, freshDatabaseUrl } from '../support/databases';
import { start } from '../transactions/notes';

async function warningsOf(options, env = 'test') {
  const log = memory();
  await start(
    { providers: [standard({ root: folder(), log: { destination: log, level: 'warn' } }), database(options)] },
    env,
  );
  return JSON.stringify(log.lines);
}

test('production warns when it falls back to the development database, and only then', async () => {
  environment({ DATABASE_URL: '' });
  expect(await warningsOf({}, 'production')).toMatch(/DATABASE_URL is not set.*development\.sqlite/);
  expect(await warningsOf({}, 'development')).toBe('[]');
  expect(await warningsOf({ url: 'sqlite:db/development.sqlite' }, 'production')).toBe('[]');
});

(dialect === 'sqlite' ? describe.skip : describe)('on a server', () => {
  async function apart() {
    const url = new URL(await freshDatabaseUrl());
    const { username, password, href } = url;
    return { username, password, whole: href, url: Object.assign(url, { username: '', password: '' }).href };
  }

  test('username and password fill in what the URL leaves out', async () => {
    const { url, username, password } = await apart();
    expect(await warningsOf({ url, username, password })).toBe('[]');
    if (dialect === 'postgres') expect(await warningsOf({ url, username, password: async () => password })).toBe('[]');
  });

  test('one that the URL contradicts is named, and not repeated', async () => {
    const warnings = await warningsOf({ url: (await apart()).whole, password: 'sesame' });
    expect(warnings).toContain('The option password is not used');
    expect(warnings).not.toContain('sesame');
  });

  test('a bare % in a password reaches the server', async () => {
    const url = Object.assign(new URL((await apart()).whole), { password: '9%x' }).href;
    await expect(warningsOf({ url })).rejects.toThrow(/authentication failed|Access denied/);
  });

  // The servers of the tests have no certificate that Node trusts.
  test.each([
    [{ postgres: '?sslmode=disable', mysql: '?ssl=false' }, { ssl: { rejectUnauthorized: true } }],
    [{ postgres: '?sslmode=verify-full', mysql: '?ssl={"rejectUnauthorized":true}' }, { ssl: false }],
    [{ postgres: '?ssl=true', mysql: '?ssl={"rejectUnauthorized":true}' }, {}],
  ])('%j with %j does not connect in plain text', async (query, options) => {
    const url = (await apart()).whole + query[dialect];
    await expect(warningsOf({ url, ...options })).rejects.toThrow(/SSL|secure connection|certificate/);
  });
});
