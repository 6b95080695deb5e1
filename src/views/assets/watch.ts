import { statSync } from 'node:fs';
import type { App } from '../../index';
import { compile, type AssetBuild } from './compile';
import { assetSourcesOf } from './sources';

const POLL_INTERVAL = 250;

/**
 * Compiles the assets now, and again whenever one changes, is added or is removed. A failure is reported, and watching
 * continues. Resolves after the first report, to a function that stops watching.
 *
 * @example
 * const stop = await watchAssets(app, (outcome) => console.log(outcome instanceof Error ? outcome.message : 'Done'));
 */
export async function watchAssets(
  app: App,
  report: (outcome: AssetBuild | Error) => void,
): Promise<() => Promise<void>> {
  const watcher = new Watcher(app);
  const look = async (): Promise<void> => {
    const outcome = await watcher.look();
    if (outcome) report(outcome);
  };
  let looking: Promise<unknown> | undefined;
  await look();
  // Polling, since what the entries import may lie anywhere.
  const timer = setInterval(() => void (looking ??= look().finally(() => (looking = undefined))), POLL_INTERVAL);
  return async () => {
    clearInterval(timer);
    await looking;
  };
}

class Watcher {
  readonly #stamps = new Map<string, number | undefined>();
  #isDue = true;
  #lastFailure: string | undefined;

  constructor(private readonly app: App) {}

  /** Compiles if anything has changed. A failed build does not list its inputs, so it is retried until it works. */
  async look(): Promise<AssetBuild | Error | undefined> {
    try {
      this.#noteChanges();
      if (!this.#isDue) return undefined;
      const started = Date.now();
      const { build, inputs } = await compile(this.app);
      for (const file of inputs.filter((each) => !this.#stamps.has(each))) {
        const stamp = stampOf(file);
        // A file that was saved during the build counts as changed at the next poll.
        this.#stamps.set(file, stamp !== undefined && stamp < started ? stamp : undefined);
      }
      [this.#isDue, this.#lastFailure] = [false, undefined];
      return build;
    } catch (error) {
      const { message } = error as Error;
      const isNews = message !== this.#lastFailure;
      [this.#isDue, this.#lastFailure] = [true, message];
      return isNews ? (error as Error) : undefined;
    }
  }

  #noteChanges(): void {
    for (const file of new Set([...this.#stamps.keys(), ...assetSourcesOf(this.app).map((source) => source.file)])) {
      const stamp = stampOf(file);
      if (stamp !== this.#stamps.get(file)) this.#isDue = true;
      this.#stamps.set(file, stamp);
    }
  }
}

/** An input may be no file at all, such as a data URL or a plugin's module. */
function stampOf(file: string): number | undefined {
  try {
    return statSync(file).ctimeMs;
  } catch {
    return undefined;
  }
}
