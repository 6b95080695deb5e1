import * as slicewire from 'slicewire';

type Arguments = Parameters<typeof slicewire.prepare>;
type App = ReturnType<typeof slicewire.prepare>;

const apps: App[] = [];

// A live app feeds `new Foo()`, so one left running would leak into the next test.
afterEach(async () => {
  await Promise.allSettled(apps.splice(0).map((app) => app.stop()));
});

/** `prepare`, with the app stopped after the test. */
export function prepare(...args: Arguments): App {
  const app = slicewire.prepare(...args);
  apps.push(app);
  return app;
}

/** `boot`, with the app stopped after the test. */
export async function boot(...args: Arguments): Promise<App> {
  const app = await slicewire.boot(...args);
  apps.push(app);
  return app;
}

/** Runs the tests in `define` twice: `open` prepares the app the first time and boots it the second. */
export function inBothModes(define: (open: (...args: Arguments) => Promise<App>) => void): void {
  describe('prepared', () => define(async (...args) => prepare(...args)));
  describe('booted', () => define(boot));
}

/** A root module made of this metadata. */
export function root(metadata: Parameters<typeof slicewire.Module>[0]) {
  @slicewire.Module(metadata)
  class Root {}
  return Root;
}

/** The error that `action` throws. */
export function thrown(action: () => unknown): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but nothing was thrown');
}

/** The error that `promise` rejects with. */
export function rejection(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    () => Promise.reject(new Error('Expected a rejection, but the promise was fulfilled')),
    (error) => error,
  );
}

/** The problems that `check` finds in a module that must have some. */
export async function problemsOf(...args: Arguments): Promise<{ code: string; slice: string; message: string }[]> {
  const error = await rejection(prepare(...args).check());
  expect(error).toBeInstanceOf(slicewire.WiringError);
  return error.problems;
}

/** A promise that the test settles, to hold a step at a known point. */
export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

/** Lets everything that is not waiting for a timer or a gate run. */
export function settle(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** The warnings that `diagnose` finds in a module that must have no problem. */
export async function warningsOf(...args: Arguments): Promise<readonly { code: string; message: string }[]> {
  const { problems, warnings } = await prepare(...args).diagnose();
  expect(problems).toEqual([]);
  return warnings;
}
