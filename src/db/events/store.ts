/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import type { Pool } from 'pg';
import type PgBoss from 'pg-boss';
import type { Logger, Subscriber } from '../../standard/index';
import type { Gateway } from '../connection/gateway';
import { loadPeer } from '../drivers/peers';
import type { StoredEvent } from './job';

export interface Policy {
  readonly retries: number;
  readonly retryDelay: number;
  readonly timeout: number;
}

export type Job = PgBoss.Job<StoredEvent>;

export const SCHEMA = 'slicewire_events';
export const FAILED_QUEUE = 'failed';

/** pg-boss would drop a job that has waited for 14 days. */
const KEEP_UNTIL = '2200-01-01T00:00:00Z';
const LOCK = `hashtext('${SCHEMA}')`;

// A row with no event marks a known slice. Its name is null until the slice has listed its subscribers, and then ''.
const CREATE_SUBSCRIBERS = `CREATE TABLE IF NOT EXISTS ${SCHEMA}.subscriber (slice text NOT NULL, name text, event text)`;

const queueOf = (slice: string): string => `slice:${slice}`;

/**
 * pg-boss's tables, with a queue for each slice, and a table of who subscribes to what. pg-boss's own `publish` and
 * `work` are not used: the first ignores a failed insert, and the second leaves a lost connection as an unhandled rejection.
 */
export class Store {
  /** Joins the caller's transaction. */
  readonly #joining: PgBoss.Db;
  /** Runs outside any transaction, and stays out of the query log. */
  readonly #pool: Pool;
  readonly #boss: PgBoss;

  constructor(
    readonly gateway: Gateway,
    private readonly policy: Policy,
    logger: Logger,
  ) {
    const Boss = loadPeer('pg-boss', () => require('pg-boss') as typeof PgBoss);
    this.#pool = Reflect.get(gateway.dataSource.driver, 'master') as Pool;
    this.#joining = {
      executeSql: async (text, values) => ({ rows: await gateway.dataSource.query(text, values) }),
    };
    this.#boss = new Boss({
      db: { executeSql: (text, values) => this.#pool.query(text, values) },
      schema: SCHEMA,
      schedule: false,
      // This is how often the jobs of a process that has died are found.
      maintenanceIntervalSeconds: Math.min(policy.timeout, 10),
    });
    this.#boss.on('error', (err) => logger.warn({ err }, 'The upkeep of the event queues failed'));
  }

  /** Creates what is missing. From here on, events are kept for each of these slices, even one that has never run. */
  async open(slices: readonly string[]): Promise<void> {
    await this.#inTurn(async (query) => {
      await this.#boss.start();
      for (const queue of [FAILED_QUEUE, ...slices.map(queueOf)]) await this.#boss.createQueue(queue);
      await query(CREATE_SUBSCRIBERS);
      const unknown = `SELECT unnest($1::text[]) EXCEPT SELECT slice FROM ${SCHEMA}.subscriber`;
      await query(`INSERT INTO ${SCHEMA}.subscriber (slice) ${unknown}`, [slices]);
    });
  }

  /** Adds these subscribers and removes none, since a process of another release may have others. */
  async register(slices: readonly string[], subscribers: readonly Subscriber[]): Promise<void> {
    const rows = [...slices.map((slice) => ({ slice, name: '' })), ...subscribers];
    const given = 'SELECT * FROM json_to_recordset($1) AS given (slice text, name text, event text)';
    const known = `SELECT slice, name, event FROM ${SCHEMA}.subscriber`;
    await this.#inTurn(async (query) => {
      await query(`DELETE FROM ${SCHEMA}.subscriber WHERE slice = ANY($1) AND name IS NULL`, [slices]);
      await query(`INSERT INTO ${SCHEMA}.subscriber ${given} EXCEPT ${known}`, [JSON.stringify(rows)]);
    });
  }

  /** The names of a slice's subscribers to an event, in any release. */
  async subscribersTo(slice: string, event: string): Promise<string[]> {
    const sql = `SELECT DISTINCT name FROM ${SCHEMA}.subscriber WHERE slice = $1 AND event = $2`;
    return (await this.#pool.query<{ name: string }>(sql, [slice, event])).rows.map(({ name }) => name);
  }

  /** Stores a job for each subscriber, in the caller's transaction if there is one. */
  async publish(event: string, payload: string): Promise<void> {
    const sql = `SELECT slice, name AS subscriber FROM ${SCHEMA}.subscriber WHERE event = $1 OR name IS NULL`;
    const { rows } = await this.#joining.executeSql(sql, [event]);
    await this.add(rows.map(({ slice, subscriber }) => ({ format: 1, event, slice, subscriber, payload })));
  }

  /** Stores all the events, or none. */
  async add(events: readonly StoredEvent[]): Promise<void> {
    if (events.length === 0) return;
    const { retries, retryDelay, timeout } = this.policy;
    const jobs = events.map((data) => ({
      name: queueOf(data.slice),
      data,
      retryLimit: retries,
      retryDelay,
      retryBackoff: retryDelay > 0,
      expireInSeconds: timeout,
      keepUntil: KEEP_UNTIL,
      deadLetter: FAILED_QUEUE,
    }));
    await this.#boss.insert(jobs, { db: this.#joining });
  }

  async take(slice: string, count: number): Promise<Job[]> {
    let reading: Promise<{ rows: unknown[] }> | undefined;
    const db: PgBoss.Db = { executeSql: (text, values) => (reading = this.#pool.query(text, values)) };
    const jobs = await this.#boss.fetch<StoredEvent>(queueOf(slice), { batchSize: count, db });
    // pg-boss swallows a failure, and answers as if the queue were empty.
    await reading;
    return jobs;
  }

  async finish({ name, id }: Job): Promise<void> {
    await this.#boss.deleteJob(name, id);
  }

  /** Only the message is stored, made fit for a JSON column. */
  async fail({ name, id }: Job, error: unknown): Promise<void> {
    const text = String(Object(error).message ?? error).slice(0, 2_000);
    await this.#boss.fail(name, id, { message: text.replace(/[\0\p{Surrogate}]/gu, '\ufffd') });
  }

  async close(): Promise<void> {
    await this.#boss.stop({ graceful: false });
  }

  /** Processes that start at once would otherwise race to create the same tables. */
  async #inTurn(work: (query: (sql: string, values?: unknown[]) => Promise<unknown>) => Promise<void>): Promise<void> {
    const client = await this.#pool.connect();
    try {
      await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCK})`);
      await work((sql, values) => client.query(sql, values));
      await client.query('COMMIT');
    } finally {
      // Closing it ends the transaction and the lock, whatever has happened.
      client.release(true);
    }
  }
}
