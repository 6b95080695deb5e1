import type { App, Overrides } from '../index';
import { runWithFork } from './current-forks';

/**
 * Runs a block with a fork of the app, stops the fork, and gives the block's result. It needs no hooks, so it suits
 * `test.concurrent` and any runner.
 *
 * @example
 * await withOverrides(app, { mailer: fake }, async (fork) => fork.get(RegisterUser).call(input));
 */
export async function withOverrides<T>(app: App, overrides: Overrides, block: (fork: App) => T): Promise<Awaited<T>> {
  await app.preload();
  const fork = app.fork(overrides);
  let result: Awaited<T>;
  try {
    result = await runWithFork(fork, () => block(fork));
  } catch (error) {
    // Do not let a failure to stop hide the block's own error.
    await fork.stop().catch((failure: Error) => process.emitWarning(failure.message, { code: 'STOP_FAILED' }));
    throw error;
  }
  await fork.stop();
  return result;
}
