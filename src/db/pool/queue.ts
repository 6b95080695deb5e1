import { Semaphore, type ReleasePermit } from './semaphore';

/** How long a connection that has been handed back may take to show that it is clean, in milliseconds. */
const TIME_TO_SETTLE = 1_000;

/** Queues callers for a pool's connections, in front of the driver's queue: pg gives up too early, and mysql2 never. */
export class PoolQueue {
  readonly #semaphore: Semaphore;
  #closing: Error | undefined;

  constructor(
    size: number,
    private readonly waitTimeout: number,
  ) {
    this.#semaphore = new Semaphore(size);
  }

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  /** Waits for a permit, and then connects. The caller must release the permit when it returns the connection. */
  async lend<Connection>(connect: () => Promise<Connection>): Promise<[Connection, ReleasePermit]> {
    const releasePermit = await this.#semaphore.acquire(this.waitTimeout);
    try {
      if (this.#closing) throw this.#closing;
      return [await connect(), releasePermit];
    } catch (error) {
      releasePermit();
      throw error;
    }
  }

  close(reason: Error): void {
    this.#closing = reason;
    this.#semaphore.refuseAll(reason);
  }
}

/** The answer of a check on a connection, or `false` if that fails or is late. */
export function confirmedInTime(check: Promise<boolean>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, TIME_TO_SETTLE, false);
    void check.then(resolve, () => resolve(false)).finally(() => clearTimeout(timer));
  });
}
