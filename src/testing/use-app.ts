import { SlicewireError, checkOptions, prepare } from '../index';
import type { AnyToken, App, AppOptions, Class, DynamicModule, Key, KnownAnywhere, Overrides } from '../index';
import type { Shape, Slice, SliceNamed, Token, ValueOf } from '../index';
import { testForks } from './current-forks';
import { mockFor } from './mock';
import type { Mocked } from './mock-types';
import { hooks } from './runner';

/**
 * The options of `useApp`.
 *
 * @example
 * const t = useApp(AppModule, { isolate: true, slices: ['api'] });
 */
export interface UseAppOptions extends AppOptions {
  /** Defaults to `SLICEWIRE_ENV`, else `test`. */
  readonly env?: string;
  /** Gives each test a whole new app, which shares nothing that had to start. */
  readonly isolate?: boolean;
}

// An object, so that the compiler notices an option that is missing here.
const OPTIONS: Record<keyof UseAppOptions, true> = {
  env: true,
  slices: true,
  overrides: true,
  replace: true,
  startTimeout: true,
  concurrency: true,
  isolate: true,
};

/**
 * Prepares an app once, gives each test a fork of it, and cleans up after each test and after the last.
 * Call it at the top of a file or a `describe` block.
 *
 * @example
 * const t = useApp(AppModule);
 * test('welcomes a new user', async () => {
 *   const mailer = t.mock(Mailer);
 *   await t.get(RegisterUser).call(input);
 *   expect(mailer.deliver).toHaveBeenCalled();
 * });
 */
export function useApp(
  root: Class | DynamicModule | Promise<Class | DynamicModule>,
  options: UseAppOptions = {},
): TestApp {
  checkOptions('useApp()', options, Object.keys(OPTIONS));
  const { isolate = false, ...appOptions } = options;
  // A failure is for the first test to report, and must not count as unhandled before that.
  Promise.resolve(root).catch(() => {});
  const { beforeEach, afterEach, afterAll } = hooks();
  let original: Promise<App> | undefined;
  // A hook that times out keeps running beside the next test, so each hook touches only the state of its own test.
  let test: { fork?: App; isEnding?: boolean } | undefined;
  let failure: unknown;

  const takeOriginal = (): Promise<App | undefined> | undefined => {
    const taken = original?.catch(() => undefined);
    original = undefined;
    return taken;
  };

  beforeEach(async () => {
    if (test && !test.isEnding)
      throw new SlicewireError('NO_TEST', 'useApp serves one test at a time. In concurrent tests, use withOverrides.');
    if (test?.fork) testForks.delete(test.fork);
    const own: typeof test = (test = {});
    try {
      const app = await (original ??= prepareForTests(root, appOptions));
      if (!own.isEnding) testForks.add((own.fork = app.fork()));
    } catch (error) {
      original = undefined;
      throw (failure = error);
    }
  });

  afterEach(async () => {
    const own = test;
    if (!own || own.isEnding) return;
    own.isEnding = true;
    const { fork } = own;
    if (!fork) return;
    const spent = isolate ? takeOriginal() : undefined;
    try {
      await fork.stop();
    } finally {
      testForks.delete(fork);
      own.fork = undefined;
      await (await spent)?.stop();
    }
  });

  afterAll(async () => {
    if (test?.fork) testForks.delete(test.fork);
    await (await takeOriginal())?.stop();
  });

  return new TestApp(() => {
    if (test?.fork) return test.fork;
    throw (
      failure ??
      new SlicewireError(
        'NO_TEST',
        'No test is running, so there is no fork. Use t in a test, or in a beforeEach that comes after useApp.\n' +
          'In test.concurrent, use withOverrides.',
      )
    );
  });
}

async function prepareForTests(
  root: Parameters<typeof useApp>[0],
  { overrides, ...options }: AppOptions,
): Promise<App> {
  // Not NODE_ENV: a runner sets that to 'test' only if the shell has not set it.
  const env = options.env ?? (process.env.SLICEWIRE_ENV?.trim() || 'test');
  const app = prepare(await root, { ...options, env });
  try {
    // Overrides are synchronous, so the scanned files that they replace must be loaded first.
    await app.preload();
    if (overrides) app.override(overrides);
    return app;
  } catch (error) {
    await app.stop();
    throw error;
  }
}

/**
 * The running test's fork. Made by `useApp`.
 *
 * @example
 * const signUp = (t: TestApp) => t.get(RegisterUser).call(input);
 */
export class TestApp {
  readonly #current: () => App;

  /** @internal */
  constructor(current: () => App) {
    this.#current = current;
  }

  get app(): App {
    return this.#current();
  }

  slice<const Name extends string | Class | DynamicModule>(wanted: Name): SliceNamed<Name>;
  slice(wanted: string | Class | DynamicModule): Slice {
    return this.app.slice(wanted);
  }

  // These take a `NewableFunction` too, since Nest's `getRepositoryToken` is typed as `Function | string`.

  /** As `slice.get`, in the one slice that provides the token. `'main:key'` picks among several. */
  get<T = unknown, const K extends AnyToken | NewableFunction = Key | symbol | Class<T>>(
    token: KnownAnywhere<K>,
  ): ValueOf<K, T>;
  get(wanted: Token): unknown {
    const { slice, token } = this.app.locate(wanted);
    return slice.get(token as string);
  }

  /** As `slice.resolve`, in the one slice that provides the token. `'main:key'` picks among several. */
  resolve<T = unknown, const K extends AnyToken | NewableFunction = Key | symbol | Class<T>>(
    token: KnownAnywhere<K>,
  ): Promise<ValueOf<K, T>>;
  async resolve(wanted: Token): Promise<unknown> {
    const { slice, token } = this.app.locate(wanted);
    return slice.resolve(token as string);
  }

  /** Replaces a token for this test. Throws if the test already holds something built with the real one. */
  override<const K extends AnyToken | NewableFunction>(
    token: KnownAnywhere<K>,
    value: NoInfer<Shape<ValueOf<K>>>,
  ): void;
  override(overrides: Overrides): void;
  override(first: Token | Overrides, value?: unknown): void {
    this.app.override(typeof first === 'object' ? first : [[first, value]]);
  }

  /** Overrides a token with an automatic mock, and returns the mock. */
  mock<T = unknown, const K extends AnyToken | NewableFunction = Key | symbol | Class<T>>(
    token: KnownAnywhere<K>,
    partial?: NoInfer<Partial<ValueOf<K, T>> | Extract<ValueOf<K, T>, CallableFunction>>,
  ): Mocked<ValueOf<K, T>>;
  mock(token: Token, partial?: object): unknown {
    const mocked = mockFor(token, partial);
    this.app.override([[token, mocked]]);
    return mocked;
  }
}
