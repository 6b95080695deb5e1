/**
 * The token under which the `events` option of `standard()` registers its `EventTransport`.
 *
 * @example
 * standard({ events: { provide: EVENT_TRANSPORT, useClass: BrokerTransport } });
 */
export const EVENT_TRANSPORT: unique symbol = Symbol('EVENT_TRANSPORT');

/**
 * Receives each published event. The transport must then deliver it to `subscribersOf(app)`.
 *
 * @example
 * const transport: EventTransport = { send: (name, data) => broker.send(name, data), joinsTransaction: () => false };
 */
export interface EventTransport {
  send(event: string, payload: unknown): Promise<void>;
  /** Whether `send` would now join the caller's transaction. If not, an event waits for any commit before it is sent. */
  joinsTransaction(): boolean;
}
