import { AsyncLocalStorage } from 'node:async_hooks';
import { sharedByCopies } from '../errors/copies';

interface Cell {
  value: unknown;
}

const storages = sharedByCopies('callerContexts', (): AsyncLocalStorage<Cell>[] => []);

/**
 * A value that follows a caller across its awaits, as in `AsyncLocalStorage`. A provider that the caller happens to
 * start sees it while starting, but the timers and sockets that the provider leaves running do not. Make it once, at
 * the top of a file.
 *
 * @example
 * const tenant = new CallerContext<string>();
 * tenant.run('north', () => tenant.get()); // 'north'
 */
export class CallerContext<T> {
  readonly #storage = new AsyncLocalStorage<Cell>();

  constructor() {
    storages.push(this.#storage);
  }

  get(): T | undefined {
    return this.#storage.getStore()?.value as T | undefined;
  }

  run<Result>(value: T, work: () => Result): Result {
    return this.#storage.run({ value }, work);
  }
}

/** Wraps `work` so that it, and all that it leaves running, sees the caller's contexts only until `takeBack`. */
export function lendCallerContexts<T>(work: () => T): { run: () => T; takeBack: () => void } {
  const loans: Cell[] = [];
  let run = work;
  for (const storage of storages) {
    const value = storage.getStore()?.value;
    if (value === undefined) continue;
    const [loan, inner] = [{ value }, run];
    loans.push(loan);
    run = () => storage.run(loan, inner);
  }
  return { run, takeBack: () => loans.forEach((loan) => (loan.value = undefined)) };
}
