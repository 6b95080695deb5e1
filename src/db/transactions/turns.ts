import { SlicewireError } from '../../index';

/** Ends a turn. Call it once. */
export type Leave = () => void;

interface Waiter {
  readonly patience: number;
  readonly since: number;
  admit(leave: Leave): void;
  refuse(error: Error): void;
}

/**
 * A lock for `size` holders that is first come, first served. A waiter gives up only if no holder leaves for too long, so
 * a long queue that moves never fails, and a deadlock ends in an error.
 */
export class Turns {
  readonly #waiters = new Set<Waiter>();
  #holders = 0;
  #lastMove = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly size = 1) {}

  take(patience: number): Promise<Leave> {
    if (this.#holders < this.size) return Promise.resolve(this.#hold());
    return new Promise((admit, refuse) => {
      this.#waiters.add({ patience, since: performance.now(), admit, refuse });
      this.#timer ??= setInterval(() => this.#refuseOverdue(), Math.min(patience, 250));
    });
  }

  refuseAll(error: Error): void {
    for (const waiter of this.#waiters) this.#remove(waiter).refuse(error);
  }

  #hold(): Leave {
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
      if (now - Math.max(waiter.since, this.#lastMove) < waiter.patience) continue;
      const message =
        `Waited ${waiter.patience} ms for a transaction to end. ` +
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
