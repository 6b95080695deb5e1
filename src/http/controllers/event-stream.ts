import { Readable } from 'node:stream';
import type { Subscribable } from '../enhancers/observable';
import { isStream, release } from '../protocol/streams';

/**
 * One server-sent event. `data` that is not text is sent as JSON.
 *
 * @example
 * const event: MessageEvent = { type: 'sold', data: { id: 7 } };
 */
export interface MessageEvent {
  readonly data?: unknown;
  readonly type?: string;
  /** Without one, events are numbered from 1. */
  readonly id?: string | number;
  /** Milliseconds that a browser waits before it connects again. */
  readonly retry?: number;
  /** Browsers ignore it. A comment now and then keeps a proxy from closing an idle stream. */
  readonly comment?: string;
}

export type EventSource = Subscribable<unknown> | AsyncIterable<unknown>;

/** An Observable cannot be paused, so a client that falls this far behind is dropped. */
const MOST_UNSENT_BYTES = 16 * 1024 * 1024;

/** Turns values into the text of `text/event-stream`. */
export class EventStream extends Readable {
  readonly #source: EventSource;
  readonly #describeError: (error: unknown) => string;
  #subscription: { unsubscribe(): void } | undefined;
  #resume: (() => void) | undefined;
  /** Set until the stream has opened. */
  #opening: { resolve(): void; reject(error: unknown): void } | undefined;
  #isFinished = false;
  #hasEvents = false;
  #lastId = 0;

  constructor(source: EventSource, describeError: (error: unknown) => string) {
    super();
    this.#source = source;
    this.#describeError = describeError;
    // The headers are sent with the first chunk, and a client must not wait for an event to get them.
    this.push('\n');
  }

  /** Starts the source, and settles once the stream has opened. It rejects if the source fails before any event. */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#opening = { resolve, reject };
      const source = this.#source;
      if ('subscribe' in source) this.#subscribe(source);
      else this.#iterate(source).catch((error) => this.#fail(error));
    });
  }

  /** Opens after a turn of the event loop, in which a source that fails at once can still get an error's status. */
  openSoon(): void {
    setImmediate(() => {
      this.#opening?.resolve();
      this.#opening = undefined;
    });
  }

  /** Stops the source, and ends after the events that are waiting. */
  finish(): void {
    if (this.#isFinished) return;
    this.#stopSource();
    this.push(null);
  }

  override _read(): void {
    this.#resume?.();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.#isFinished) this.#stopSource();
    done(error);
  }

  #subscribe(source: Subscribable<unknown>): void {
    this.#subscription = source.subscribe({
      next: (value) => {
        if (this.readableLength > MOST_UNSENT_BYTES) return this.finish();
        try {
          this.#write(this.#format(value));
        } catch (error) {
          this.#fail(error);
        }
      },
      error: (error) => this.#fail(error),
      complete: () => this.finish(),
    });
    if (this.#isFinished) this.#subscription.unsubscribe();
  }

  async #iterate(source: AsyncIterable<unknown>): Promise<void> {
    for await (const value of source) {
      if (!this.#write(this.#format(value)) && !this.#isFinished)
        await new Promise<void>((resolve) => (this.#resume = resolve));
      if (this.#isFinished) return;
    }
    this.finish();
  }

  #stopSource(): void {
    this.#isFinished = true;
    this.openSoon();
    this.#resume?.();
    try {
      this.#subscription?.unsubscribe();
    } catch (error) {
      // Nobody is left to hear of a failed teardown, but it is still logged.
      this.#describeError(error);
    }
    if (isStream(this.#source)) release(this.#source);
  }

  #fail(error: unknown): void {
    if (this.#isFinished) return;
    if (this.#opening && !this.#hasEvents) {
      this.#opening.reject(error);
      return void this.destroy();
    }
    this.#write(this.#format({ type: 'error', data: this.#describeError(error) }));
    this.finish();
  }

  #write(text: string): boolean {
    if (this.#isFinished) return false;
    if (!this.#hasEvents) this.openSoon();
    this.#hasEvents = true;
    return this.push(text);
  }

  #format(value: unknown): string {
    const { data, type, id, retry, comment } = isEvent(value) ? value : ({ data: value } as MessageEvent);
    const isComment = comment !== undefined && data === undefined && type === undefined && retry === undefined;
    return [
      line('event', type),
      line('id', id ?? (isComment ? undefined : ++this.#lastId)),
      line('retry', retry),
      lines('', comment),
      lines('data', typeof data === 'string' || data === null ? data : JSON.stringify(data)),
      '\n',
    ].join('');
  }
}

/** Any other value is an event's data. */
function isEvent(value: unknown): value is MessageEvent {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return 'data' in value || Object.keys(value).every((key) => ['type', 'id', 'retry', 'comment'].includes(key));
}

/** A line break in the value would start another field. */
function line(name: string, value: string | number | undefined): string {
  return lines(name, value?.toString().replace(/[\r\n]/g, ''));
}

function lines(name: string, text: string | null | undefined): string {
  return (text?.split(/\r\n|\r|\n/) ?? []).map((each) => `${name}: ${each}\n`).join('');
}
