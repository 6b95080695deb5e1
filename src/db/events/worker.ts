import { setTimeout as sleep } from 'node:timers/promises';
import { withTimeout } from '../../common/timeout';
import type { Logger, Subscriber } from '../../standard/index';
import { decodePayload } from './job';
import type { Job, Store } from './store';

const POLL_INTERVAL = 500;
const REMINDER_INTERVAL = 60_000;

/** Delivers the stored events of one slice. A job that it cannot settle times out, and is tried again. */
export class Worker {
  readonly #stopping = new AbortController();
  readonly #running = new Set<Promise<void>>();
  readonly #loop: Promise<void>;
  /** When the current failure to read the queue was last logged. Undefined while the queue can be read. */
  #complainedAt: number | undefined;

  constructor(
    private readonly store: Store,
    private readonly slice: string,
    private readonly subscribers: readonly Subscriber[],
    private readonly limits: { readonly concurrency: number; readonly timeout: number },
    private readonly logger: Logger,
  ) {
    this.#loop = this.#work();
  }

  /** Waits for the deliveries that have begun. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#loop;
    await Promise.all(this.#running);
  }

  async #work(): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      const room = this.limits.concurrency - this.#running.size;
      const jobs = await this.#take(room);
      for (const job of jobs) {
        const running: Promise<void> = this.#settle(job).finally(() => this.#running.delete(running));
        this.#running.add(running);
      }
      if (jobs.length < room) await sleep(POLL_INTERVAL, undefined, { signal }).catch(() => {});
      else if (this.#running.size === this.limits.concurrency) await Promise.race(this.#running);
    }
  }

  async #take(count: number): Promise<Job[]> {
    const { slice } = this;
    try {
      const jobs = await this.store.take(slice, count);
      if (this.#complainedAt !== undefined) this.logger.info({ slice }, 'The event queue can be read again');
      this.#complainedAt = undefined;
      return jobs;
    } catch (err) {
      if (performance.now() - (this.#complainedAt ?? -Infinity) >= REMINDER_INTERVAL) {
        this.#complainedAt = performance.now();
        this.logger.error({ err, slice }, 'The event queue cannot be read, so its events wait');
      }
      return [];
    }
  }

  async #settle(job: Job): Promise<void> {
    const { event, slice, subscriber } = job.data;
    try {
      await this.#inTime(this.#deliver(job)).then(
        () => this.store.finish(job),
        (err) => {
          this.logger.error({ err, event, slice, subscriber }, 'An event subscriber failed');
          return this.store.fail(job, err);
        },
      );
    } catch (err) {
      this.logger.warn({ err, event, slice, subscriber }, 'A delivery was not recorded, so it will be repeated');
    }
  }

  async #deliver({ data }: Job): Promise<void> {
    if (data.subscriber === null) {
      const names = await this.store.subscribersTo(this.slice, data.event);
      return this.store.add(names.map((subscriber) => ({ ...data, subscriber })));
    }
    const named = this.subscribers.filter(({ event, name }) => event === data.event && name === data.subscriber);
    // A process of another release may have it. If none does, the event is kept among the failed ones.
    if (named.length === 0) throw new Error(`This process has no subscriber ${data.subscriber} for '${data.event}'.`);
    for (const subscriber of named) await subscriber.deliver(decodePayload(data));
  }

  #inTime(delivery: Promise<void>): Promise<void> {
    const { timeout } = this.limits;
    return withTimeout(delivery, timeout * 1_000, () => new Error(`It took more than ${timeout} s.`));
  }
}
