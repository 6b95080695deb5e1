import { SlicewireError } from '../../index';

/** Gives a permit back. Call it once. */
export type ReleasePermit = () => void;

interface Waiter {
  readonly waitTimeout: number;
  readonly since: number;
  admit(releasePermit: ReleasePermit): void;
  refuse(error: Error): void;
}

/**
 * Hands out up to `size` permits, first come, first served. A waiter gives up only if no permit is released within its
 * timeout, so a long queue that keeps moving never fails, and a deadlock ends in an error.
 */
export class Semaphore {
  readonly #waiters = new Set<Waiter>();
  #holders = 0;
  #lastMove = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly size = 1) {}

  acquire(waitTimeout: number): Promise<ReleasePermit> {
    if (this.#holders < this.size) return Promise.resolve(this.#hold());
    return new Promise((admit, refuse) => {
      this.#waiters.add({ waitTimeout, since: performance.now(), admit, refuse });
      this.#timer ??= setInterval(() => this.#refuseOverdue(), Math.min(waitTimeout, 250));
    });
  }

  refuseAll(error: Error): void {
    for (const waiter of this.#waiters) this.#remove(waiter).refuse(error);
  }

  #hold(): ReleasePermit {
    this.#holders++;
    this.#lastMove = performance.now();
    return () => {
      this.#holders--;
      const [next] = this.#waiters;
      if (next) this.#remove(next).admit(this.#hold());
    };
  }

  #refuseOverdue(): void {
    const now = performance.now();
    for (const waiter of this.#waiters) {
      if (now - Math.max(waiter.since, this.#lastMove) < waiter.waitTimeout) continue;
      const message =
        `Waited ${waiter.waitTimeout} ms for a transaction to end. ` +
        'It is slow, or it awaits work that began outside it and needs the same connection.';
      this.#remove(waiter).refuse(new SlicewireError('DATABASE_BUSY', message));
    }
  }

  #remove(waiter: Waiter): Waiter {
    this.#waiters.delete(waiter);
    if (this.#waiters.size === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    return waiter;
  }
}

export function closedWhileWaiting(): SlicewireError {
  return new SlicewireError('DATABASE_UNAVAILABLE', 'The database was closed while this work waited for it.');
}
