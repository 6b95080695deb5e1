import { SlicewireError } from '../index';
import type { MockFunction } from './mock-types';

type Hook = (run: () => unknown) => void;

interface Globals {
  readonly jest?: MockFactory;
  readonly vi?: MockFactory;
  readonly beforeEach?: Hook;
  readonly afterEach?: Hook;
  readonly afterAll?: Hook;
}

interface MockFactory {
  fn(implementation?: unknown): MockFunction & { mockName(name: string): unknown };
}

/** The hooks of the test runner that is in use. */
export function hooks(): Required<Pick<Globals, 'beforeEach' | 'afterEach' | 'afterAll'>> {
  const { beforeEach, afterEach, afterAll } = jestGlobals() ?? (globalThis as Globals);
  if (beforeEach && afterEach && afterAll) return { beforeEach, afterEach, afterAll };
  throw new SlicewireError(
    'NO_RUNNER',
    'useApp needs the hooks of Jest, or of Vitest with globals: true. With any other runner, use withOverrides.',
  );
}

/** The runner's own factory of mock functions, so that its assertions understand them. */
export function mockFactory(): MockFactory {
  const factory = jestGlobals()?.jest ?? (globalThis as Globals).vi ?? load<MockFactory>('jest-mock');
  if (factory) return factory;
  throw new SlicewireError(
    'NO_RUNNER',
    'mock needs Jest, or Vitest with globals: true. With any other runner, run: npm install --save-dev jest-mock',
  );
}

let found: Globals | null | undefined;

/**
 * Jest provides this module itself, even with `injectGlobals: false`. Outside Jest the package throws, or is absent.
 */
function jestGlobals(): Globals | undefined {
  if (found === undefined) found = load<Globals>('@jest/globals') ?? null;
  return found ?? undefined;
}

function load<T>(name: string): T | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- optional, and needed synchronously
    return require(name);
  } catch {
    return undefined;
  }
}
