import {
  Inject,
  Provider,
  Provides,
  SlicewireError,
  checkOptions,
  extension,
  type App,
  type Entry,
  type Slice,
} from '../../index';
import { EVENT_TRANSPORT, subscribersOf, type EventTransport, type Logger } from '../../standard/index';
import type { Gateway } from '../connection/gateway';
import { DEFAULT_GATEWAY } from '../config/options';
import { FailedEvents } from './failed-events';
import { encodePayload } from './job';
import { Store } from './store';
import { StoredSubscribers } from './stored-subscribers';
import { Worker } from './worker';

export interface DurableEventsOptions {
  /** The gateway of the root module's `database()` that stores them. */
  readonly gateway?: string;
  /** How often a failed delivery is tried again. Defaults to 10. */
  readonly retries?: number;
  /** Seconds before the first retry. The wait about doubles with each. Defaults to 1. */
  readonly retryDelay?: number;
  /** Seconds that a delivery may take, and after which that of a dead process is tried again. Defaults to 60. */
  readonly timeout?: number;
  /** How many deliveries each slice makes at once in one process. Defaults to 5. */
  readonly concurrency?: number;
}

const DEFAULTS = { gateway: DEFAULT_GATEWAY, retries: 10, retryDelay: 1, timeout: 60, concurrency: 5 };
// pg-boss takes no timeout of a day or more.
const RANGES = { retries: [0, 1_000], retryDelay: [0, 86_399], timeout: [1, 86_399], concurrency: [1, 1_000] } as const;

/**
 * Carries events through PostgreSQL, so that they reach subscribers in other processes, at least once. In the
 * environment `test` they stay in memory, where each test has its own.
 *
 * @example
 * @Module({ providers: [standard({ events: durableEvents() }), database()] })
 * class App {}
 */
export function durableEvents(options: DurableEventsOptions = {}): Entry {
  const settled = settle(options);
  return extension({ entries: (env) => (env === 'test' ? [] : entriesOfOneApp(settled)) });
}

function settle(options: DurableEventsOptions): typeof DEFAULTS {
  checkOptions('durableEvents()', options, Object.keys(DEFAULTS));
  const settled = {
    ...DEFAULTS,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  };
  for (const [name, [least, most]] of Object.entries(RANGES)) {
    const value = settled[name as keyof typeof RANGES];
    if (!Number.isInteger(value) || value < least || value > most)
      throw new SlicewireError('INVALID', `durableEvents() takes ${name} as a whole number from ${least} to ${most}.`);
  }
  return settled;
}

/** The factories capture the app instead of injecting it, so that its forks can share the provider. */
function entriesOfOneApp(options: typeof DEFAULTS): Entry {
  let app: App;

  @Provider({ name: 'durableEvents' })
  class DurableEvents implements EventTransport {
    @Provides(FailedEvents) failed!: FailedEvents;
    @Provides(StoredSubscribers) subscribers!: StoredSubscribers;
    #store!: Store;

    constructor(
      @Inject(`db.gateways.${options.gateway}`) private readonly gateway: Gateway,
      @Inject('logger') private readonly logger: Logger,
    ) {}

    async start(): Promise<void> {
      const { name, dialect } = this.gateway;
      if (dialect !== 'postgres')
        throw new SlicewireError(
          'INVALID',
          `durableEvents() needs PostgreSQL, and the gateway '${name}' is ${dialect}.`,
        );
      this.#store = new Store(this.gateway, options, this.logger);
      this.failed = new FailedEvents(this.#store);
      this.subscribers = new StoredSubscribers(this.gateway, app);
      try {
        await this.#store.open([...namesOf(app), ...app.leftOut]);
      } catch (error) {
        await this.stop();
        throw error;
      }
    }

    /** Only a booted app delivers events, so that a console or a short job does not take one and then exit. */
    async onApplicationBootstrap(): Promise<void> {
      const [slices, subscribers] = [namesOf(app), await subscribersOf(app)];
      await this.#store.register(slices, subscribers);
      await this.#warnOfAbsentSubscribers();
      for (const slice of slices) {
        const own = subscribers.filter((each) => each.slice === slice);
        const worker = new Worker(this.#store, slice, own, options, this.logger);
        // Before any provider stops, since a subscriber may need it.
        app.beforeStop(() => worker.stop());
      }
    }

    stop(): Promise<void> {
      return this.#store.close();
    }

    async send(event: string, payload: unknown): Promise<void> {
      await this.#store.publish(event, encodePayload(event, payload));
    }

    async #warnOfAbsentSubscribers(): Promise<void> {
      for (const { slice, subscriber, event, isInApp } of await this.subscribers.list()) {
        if (isInApp !== false) continue;
        const command = `slicewire events remove ${slice}${subscriber ? ` ${subscriber} --event ${event}` : ''}`;
        const message = `Events are stored for a subscriber that this app lacks. If no release has it, run: ${command}`;
        this.logger.warn({ slice, subscriber, event }, message);
      }
    }

    joinsTransaction(): boolean {
      return this.gateway.dataSource.createQueryRunner().isTransactionActive;
    }
  }

  return [
    extension({ attach: (slice) => void (app = slice.app) }),
    DurableEvents,
    { provide: EVENT_TRANSPORT, useExisting: DurableEvents },
    { provide: 'failedEvents', useExisting: FailedEvents },
  ];
}

function namesOf(slice: Slice): string[] {
  return [...new Set(slice.subtree().map(({ name }) => name))];
}
