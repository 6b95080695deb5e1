import { emptyFolder, newApp } from './projects';

test('each app and environment gets a fresh secret, and production none', async () => {
  const apps = await Promise.all([newApp(), newApp('--database', 'mysql')]);
  const secrets = apps.flatMap((app) =>
    ['development', 'test'].map((env) => /=(\w{64})\n/.exec(app.read(`.env.${env}`))![1]),
  );

  expect(new Set(secrets).size).toBe(4);
  expect(apps[0].read('.env')).not.toContain('SECRET');
  for (const env of ['development', 'test'])
    expect(apps[1].read(`.env.${env}`)).toContain('DATABASE_URL=mysql://root@localhost/shop\n');
  expect(Object.keys(JSON.parse(apps[1].read('package.json')).dependencies)).toContain('mysql2');
});

test('in production a new app does not start without DATABASE_URL', async () => {
  const shop = await newApp('--skip-views');

  expect(await shop.run('server', '--env', 'production', '--port', '0', '--host', '127.0.0.1')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('DATABASE_URL'),
  });
});

test.each([
  [['taken'], /taken exists, and is not an empty folder/],
  [['taken/notes.txt'], /exists, and is not an empty folder/],
  [["it's"], /is not a name/],
  [['shop', '--database', 'oracle'], /Allowed choices are sqlite, postgres, mysql/],
  [['shop', '--database', 'mysql', '--skip-db'], /cannot be used with/],
])('refuses %j, and writes nothing', async (args, message) => {
  const folder = emptyFolder().write({ 'taken/notes.txt': 'mine' });
  const before = folder.snapshot();

  expect(await folder.run('new', ...args, '--skip-install')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(folder.snapshot()).toEqual(before);
});
