import { SlicewireError, checkOptions, type App } from '../../index';
import { subscribersOf } from '../../standard/index';
import type { Gateway } from '../connection/gateway';
import { SCHEMA } from './store';

/** One subscription that durable events are stored for. */
export interface StoredSubscriber {
  readonly slice: string;
  /** `null`, as is `event`, for a slice that has never booted. Every event is stored for it. */
  readonly subscriber: string | null;
  readonly event: string | null;
  /** How many of its events are stored, the failed ones included. */
  readonly stored: number;
  /** Whether this app has it. Unknown if this process leaves its slice out. */
  readonly isInApp: boolean | undefined;
}

/** Which subscriptions to remove: all those of a slice, unless `subscriber` or `event` narrows that. */
export interface RemoveSubscriberOptions {
  readonly slice: string;
  readonly subscriber?: string;
  readonly event?: string;
  /** Also deletes their waiting and failed events. */
  readonly clear?: boolean;
}

const LIST = `
  WITH jobs AS (
    SELECT data ->> 'slice' AS slice, data ->> 'subscriber' AS name, data ->> 'event' AS event, count(*) AS count
    FROM ${SCHEMA}.job WHERE state < 'completed' GROUP BY 1, 2, 3
  )
  SELECT slice, name AS subscriber, event, (
    SELECT COALESCE(sum(count), 0)::integer FROM jobs
    WHERE jobs.slice = s.slice AND (s.name IS NULL OR (jobs.name = s.name AND jobs.event = s.event))
  ) AS stored
  FROM ${SCHEMA}.subscriber s WHERE name IS DISTINCT FROM '' ORDER BY 1, 2, 3`;

const chosen = (slice: string, subscriber: string, event: string): string =>
  `${slice} = $1 AND ($2::text IS NULL OR ${subscriber} = $2) AND ($3::text IS NULL OR ${event} = $3)`;

// pg-boss keeps a spent copy of each failed job, which is not counted.
const REMOVE = `
  WITH subscribers AS (DELETE FROM ${SCHEMA}.subscriber WHERE ${chosen('slice', 'name', 'event')} RETURNING name),
  jobs AS (
    DELETE FROM ${SCHEMA}.job WHERE $4 AND ${chosen("data ->> 'slice'", "data ->> 'subscriber'", "data ->> 'event'")}
    RETURNING state
  )
  SELECT (SELECT count(*)::integer FROM subscribers WHERE name IS DISTINCT FROM '') AS removed,
    (SELECT count(*)::integer FROM jobs WHERE state < 'completed') AS cleared`;

/**
 * The subscribers that durable events are stored for. A boot adds its own, and only `remove` takes one away.
 *
 * @example
 * await (await app.resolve(StoredSubscribers)).remove({ slice: 'shop', subscriber: 'mailer.send', clear: true });
 */
export class StoredSubscribers {
  readonly #gateway: Gateway;
  readonly #app: App;

  /** @internal */
  constructor(gateway: Gateway, app: App) {
    this.#gateway = gateway;
    this.#app = app;
  }

  async list(): Promise<StoredSubscriber[]> {
    const rows: Omit<StoredSubscriber, 'isInApp'>[] = await this.#gateway.dataSource.query(LIST);
    const own = await subscribersOf(this.#app);
    const isInApp = ({ slice, subscriber, event }: (typeof rows)[number]): boolean | undefined => {
      if (this.#app.leftOut.includes(slice)) return undefined;
      if (subscriber === null) return this.#app.subtree().some(({ name }) => name === slice);
      return own.some((each) => each.slice === slice && each.name === subscriber && each.event === event);
    };
    return rows.map((row) => ({ ...row, isInApp: isInApp(row) }));
  }

  /** Gives the number of subscriptions removed, and of events deleted. It refuses one that this app may still have. */
  async remove(options: RemoveSubscriberOptions): Promise<{ removed: number; cleared: number }> {
    checkOptions('Removing a subscriber', options, ['slice', 'subscriber', 'event', 'clear']);
    const { slice, subscriber = null, event = null, clear } = options;
    if (typeof slice !== 'string') throw new SlicewireError('INVALID', "Removing a subscriber takes its slice's name.");
    await this.#assertAbsent(options);
    const [counts] = await this.#gateway.dataSource.query(REMOVE, [slice, subscriber, event, clear === true]);
    return counts;
  }

  /** Refuses to remove a subscriber that the app still has, which would lose its events until the next boot. */
  async #assertAbsent({ slice, subscriber, event }: RemoveSubscriberOptions): Promise<void> {
    if (this.#app.leftOut.includes(slice)) {
      const message = `This process leaves out the slice '${slice}', so it cannot tell which subscribers that has.`;
      throw new SlicewireError('INVALID', `${message} Load every slice, and try again.`);
    }
    const own = (await subscribersOf(this.#app)).find(
      (each) => each.slice === slice && each.name === (subscriber ?? each.name) && each.event === (event ?? each.event),
    );
    if (!own) return;
    const message = `This app still has the subscriber ${own.name} for '${own.event}' in the slice '${slice}'.`;
    throw new SlicewireError('INVALID', `${message} Remove it from the code first, or name another.`);
  }
}
