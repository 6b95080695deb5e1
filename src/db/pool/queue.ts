import { Turns, type Leave } from '../transactions/turns';

/** How long a connection that has been handed back may take to show that it is clean, in milliseconds. */
const TIME_TO_SETTLE = 1_000;

/** The queue for a pool's connections. It stands before the driver's, where pg gives up too early and mysql2 never. */
export class PoolQueue {
  readonly #turns: Turns;
  #closing: Error | undefined;

  constructor(
    size: number,
    private readonly patience: number,
  ) {
    this.#turns = new Turns(size);
  }

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  /** Waits for a free place, and then connects. The place is kept until `Leave` is called. */
  async lend<Connection>(connect: () => Promise<Connection>): Promise<[Connection, Leave]> {
    const leave = await this.#turns.take(this.patience);
    try {
      if (this.#closing) throw this.#closing;
      return [await connect(), leave];
    } catch (error) {
      leave();
      throw error;
    }
  }

  close(reason: Error): void {
    this.#closing = reason;
    this.#turns.refuseAll(reason);
  }
}

/** The answer of a check on a connection, or `false` if that fails or is late. */
export function confirmedInTime(check: Promise<boolean>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, TIME_TO_SETTLE, false);
    void check.then(resolve, () => resolve(false)).finally(() => clearTimeout(timer));
  });
}
