import { AsyncLocalStorage } from 'node:async_hooks';
import { preferDefaults, type App } from '../index';

/** The forks that `useApp` has made for the running test. */
export const testForks = new Set<App>();

const blocks = new AsyncLocalStorage<App>();
const openBlocks = new Set<App>();

preferDefaults(() => {
  const block = blocks.getStore();
  return block && openBlocks.has(block) ? [block] : [...testForks];
});

/** Runs `work` so that `new Foo()` takes its defaults from this fork, even while other tests run concurrently. */
export async function runWithFork<T>(fork: App, work: () => T): Promise<Awaited<T>> {
  openBlocks.add(fork);
  try {
    return await blocks.run(fork, work);
  } finally {
    openBlocks.delete(fork);
    // Tracking the async context slows every promise, so it is turned off when no block needs it.
    if (openBlocks.size === 0) blocks.disable();
  }
}
