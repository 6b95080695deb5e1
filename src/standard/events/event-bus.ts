import type { Slice } from '../../index';
import type { Logger } from '../logger/logger';
import { currentHold, keepsBack } from './hold';
import { checkEventName, type EventName, type PayloadOf } from './on';
import type { Subscribers } from './subscribers';
import { EVENT_TRANSPORT, type EventTransport } from './transport';

type PayloadArgument<Payload> = undefined extends Payload ? [payload?: Payload] : [payload: Payload];

/**
 * Lets slices talk without importing each other. It is the `events` component.
 *
 * @example
 * await events.publish('book.published', { title: 'Emma' });
 */
export abstract class EventBus {
  /**
   * Calls each subscriber in turn and waits for it. A subscriber's failure is logged, not thrown. In a transaction it
   * returns at once, and they are called after the commit. With `durableEvents()` it stores the event, and waits for no one.
   */
  abstract publish<Name extends EventName>(
    event: Name,
    ...payload: PayloadArgument<PayloadOf<Name, unknown>>
  ): Promise<void>;
}

export class AppEventBus extends EventBus {
  readonly #slice: Slice;
  readonly #subscribers: Subscribers;
  readonly #logger: Logger;

  constructor(slice: Slice, subscribers: Subscribers, logger: Logger) {
    super();
    this.#slice = slice;
    this.#subscribers = subscribers;
    this.#logger = logger;
  }

  async publish(event: string, ...[payload]: unknown[]): Promise<void> {
    checkEventName('publish', event);
    // Throws if the app has stopped. That is the publisher's mistake, so it must not be logged as a subscriber's.
    this.#slice.get(EventBus);
    const transport = this.#slice.has(EVENT_TRANSPORT)
      ? await this.#slice.resolve<EventTransport>(EVENT_TRANSPORT)
      : undefined;
    const send = (): Promise<void> => (transport ? transport.send(event, payload) : this.#deliver(event, payload));
    // A late failure must not make a committed transaction look failed.
    const later = (): Promise<void> =>
      send().catch((err) => this.#logger.error({ err, event }, 'An event was not delivered'));
    if (transport?.joinsTransaction() || !keepsBack(later, currentHold())) await send();
  }

  async #deliver(event: string, payload: unknown): Promise<void> {
    for (const { slice, name: subscriber, deliver } of await this.#subscribers.of(this.#slice.app, event)) {
      await deliver(payload).catch((err) =>
        this.#logger.error({ err, event, slice, subscriber }, 'An event subscriber failed'),
      );
    }
  }
}

/** Warns that in-memory events do not reach slices in other processes, which is easy to miss when an app is split. */
export function warnOfSlicesOutOfReach({ app }: Slice): void {
  if (app.leftOut.length === 0 || app.has(EVENT_TRANSPORT)) return;
  const message = `Events stay in this process, so no subscriber in ${app.leftOut.join(', ')} will get them.`;
  app.get<Logger>('logger').warn(`${message} To reach other processes, use standard({ events: durableEvents() }).`);
}
