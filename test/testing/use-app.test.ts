import { useApp } from 'slicewire/testing';
import { createShop } from './shop';

describe('each test has a fork', () => {
  const { App, Mailer, Welcome } = createShop();
  const t = useApp(App);
  const seen = new Set();

  test.each([1, 2])('an override lasts for one test (%i)', () => {
    expect(seen.has(t.app)).toBe(false);
    seen.add(t.app);
    if (seen.size === 1) t.override('mailer', { deliver: () => 'fake' });

    expect(t.get(Welcome).call('ann')).toBe(seen.size === 1 ? 'fake' : 'sent to ann');
  });

  test('t.override takes an object or pairs', () => {
    t.override({ url: 'other' });
    t.override([[Mailer, 'fake']]);

    expect([t.get('url'), t.get('mailer')]).toEqual(['other', 'fake']);
  });

  test('t.mock overrides and returns the mock', async () => {
    const mailer = t.mock(Mailer, { deliver: () => 'mocked' });

    expect((await t.resolve('welcome')).call('ann')).toBe('mocked');
    expect(mailer.deliver).toHaveBeenCalledWith('ann');
  });

  test('new takes its defaults from the fork', () => {
    const mailer = t.mock('mailer');

    expect(new Welcome().mailer).toBe(mailer);
  });

  test.each([
    ['get', () => t.get('welcome')],
    ['new', () => new Welcome()],
    ['the real one itself', () => t.get(Mailer)],
  ])('an override after %s throws', (_, use) => {
    use();

    expect(() => t.override('mailer', {})).toThrow(expect.objectContaining({ code: 'LATE_OVERRIDE' }));
  });

  test('an override below a shared provider that the test holds throws', async () => {
    await t.resolve('db.pool');

    expect(() => t.override('url', 'other')).toThrow(expect.objectContaining({ code: 'LATE_OVERRIDE' }));
  });

  test('a later override keeps the fork, and what it does not reach', () => {
    const [app, welcome] = [t.app, t.get('welcome')];
    t.override('url', 'first');
    t.override('url', 'second');

    expect(t.app).toBe(app);
    expect(t.get('welcome')).toBe(welcome);
    expect(t.get('url')).toBe('second');
  });

  test('a key of several slices must be picked', () => {
    t.override('admin:title', 'Back office');

    expect(() => t.get('title')).toThrow(
      "Slices 'main' and 'admin' each provide 'title'.\nPick one, as in 'admin:title'.",
    );
    expect([t.get('main:title'), t.get('admin:title'), t.slice('admin').get('title')]).toEqual([
      'Shop',
      'Back office',
      'Back office',
    ]);
    expect(t.get('main:mailer')).toBe(t.get('mailer'));
  });

  test('a misspelt key gets a suggestion', async () => {
    await expect(t.resolve('welcom')).rejects.toThrow("No slice provides 'welcom'. Did you mean 'welcome'?");
  });

  test('a failed comparison does not print the container', () => {
    t.get('welcome');

    expect(() => expect([t, t.app, t.app.createScope()]).toBe(1)).toThrow(/^[^]{0,400}$/);
  });

  describe('with an override in beforeEach', () => {
    beforeEach(() => t.override('mailer', { deliver: () => 'before' }));

    test('the test sees it', () => {
      expect(t.get(Welcome).call('ann')).toBe('before');
    });
  });
});

describe.each([
  ['shared', {}, ['start real', 'start fake', 'stop fake', 'stop real']],
  [
    'isolate: true',
    { isolate: true },
    ['start real', 'stop real', 'start fake', 'stop fake', 'start real', 'stop real'],
  ],
])('what had to start, %s', (_, options, expected) => {
  const { App, log } = createShop();

  describe('three tests', () => {
    const t = useApp(App, options);

    test.each(['real', 'fake', 'real'])('use the %s database', async (url) => {
      if (url === 'fake') t.override('url', url);

      expect(await t.resolve('db.pool')).toEqual({ url });
    });
  });

  test('have stopped all that they started', () => {
    expect(log).toEqual(expected);
  });
});

describe('a test that throws', () => {
  const { App, log } = createShop();
  const t = useApp(App, { env: 'staging', overrides: { 'main:title': 'Staging' } });

  test.failing('fails', async () => {
    t.override('url', 'doomed');
    await t.resolve('db.pool');
    throw new Error('expected');
  });

  test('is cleaned up all the same, and the options of prepare apply', () => {
    expect(log).toEqual(['start doomed', 'stop doomed']);
    expect([t.app.env, t.get('main:title')]).toEqual(['staging', 'Staging']);
  });
});

describe('outside a test', () => {
  const t = useApp(createShop().App);
  let error;
  beforeAll(() => t.resolve('mailer').catch((thrown) => (error = thrown)));

  test('there is no fork', () => {
    expect(error).toMatchObject({
      code: 'NO_TEST',
      message:
        'No test is running, so there is no fork. Use t in a test, or in a beforeEach that comes after useApp.\n' +
        'In test.concurrent, use withOverrides.',
    });
  });
});

describe('in a shell that has set NODE_ENV, which Jest then leaves alone', () => {
  let replaced;
  beforeAll(() => void (replaced = jest.replaceProperty(process, 'env', { NODE_ENV: 'development' })));
  afterAll(() => replaced.restore());
  const t = useApp(createShop().App);

  test('the environment is test all the same', () => {
    expect(t.app.env).toBe('test');
  });
});

describe('t.mock of a key', () => {
  const { App, Mailer } = createShop();
  const t = useApp(App);

  test('can be called, while that of a class is an object', () => {
    t.mock('url').mockReturnValue('called');

    expect(t.get('url')()).toBe('called');
    expect(t.mock(Mailer)).toStrictEqual({});
  });
});

test('an unknown option is named at once', () => {
  const { App } = createShop();

  expect(() => useApp(App, { isolated: true })).toThrow("useApp() has no option 'isolated'. Did you mean 'isolate'?");
  expect(() => useApp(App, { mailer: {} })).toThrow(/no option 'mailer'\. Its options are .*overrides/);
});
