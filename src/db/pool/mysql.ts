import { promisify } from 'node:util';
import type { Pool, PoolConnection } from 'mysql2';
import { ROLLED_BACK, warnOfOpenTransaction } from './left-open';
import { confirmedInTime, type PoolQueue } from './queue';

type Callback = (error: unknown, connection?: PoolConnection) => void;

const IN_TRANSACTION = 1;
const AUTOCOMMIT = 2;
/** A single SELECT. Its answer carries no transaction status, and it cannot change that status. */
const LONE_SELECT = /^\s*SELECT\b[^;]*$/i;

export function guardMysqlPool(pool: Pool, createQueue: (size: number) => PoolQueue): void {
  const { connectionLimit, waitForConnections, queueLimit } = pool.config;
  // These two options ask for the driver's own queue.
  const queue = createQueue(!waitForConnections || queueLimit ? Infinity : connectionLimit || Infinity);
  const connect = promisify(pool.getConnection.bind(pool));
  const watches = new WeakMap<PoolConnection, StatusWatch>();

  async function lend(): Promise<PoolConnection> {
    const [connection, releasePermit] = await queue.lend(connect);
    const watch = watches.get(connection) ?? new StatusWatch(connection);
    watches.set(connection, watch);
    const { release, destroy } = Object.getPrototypeOf(connection) as PoolConnection;
    let isReleased = false;
    const giveBack = (isClean: boolean): void => {
      // A pool that is closing ends every connection, and waits for each to answer.
      if (!queue.isClosed) (isClean ? release : destroy).call(connection);
      releasePermit();
    };
    connection.release = () => {
      if (isReleased) return;
      isReleased = true;
      if (queue.isClosed || watch.isKnownClean) giveBack(true);
      else void confirmedInTime(watch.askIfClean()).then(giveBack);
    };
    connection.destroy = () => {
      if (isReleased) return destroy.call(connection);
      isReleased = true;
      giveBack(false);
    };
    return connection;
  }

  pool.getConnection = ((callback: Callback) =>
    void lend().then((connection) => callback(null, connection), callback)) as Pool['getConnection'];
}

/** Follows the status in a connection's answers, so that the server is asked only after a failure or unusual SQL. */
class StatusWatch {
  #status: number | undefined = AUTOCOMMIT;
  #running = 0;

  constructor(private readonly connection: PoolConnection) {
    const query = connection.query.bind(connection) as (...args: unknown[]) => unknown;
    Object.assign(connection, { query: (...args: unknown[]) => query(...this.#watched(args)) });
  }

  get isKnownClean(): boolean {
    return this.#running === 0 && ((this.#status ?? 0) & (IN_TRANSACTION | AUTOCOMMIT)) === AUTOCOMMIT;
  }

  async askIfClean(): Promise<boolean> {
    await new Promise((resolve) => this.connection.query('DO 0', resolve));
    if ((this.#status ?? 0) & IN_TRANSACTION) warnOfOpenTransaction(ROLLED_BACK);
    return this.isKnownClean;
  }

  /** The arguments of a query, with a callback that notes its outcome. */
  #watched(args: unknown[]): unknown[] {
    const callback = args.at(-1);
    if (typeof callback !== 'function') {
      this.#status = undefined;
      return args;
    }
    this.#running++;
    const note = (error: unknown, result?: { serverStatus?: number }, ...rest: unknown[]): void => {
      this.#running--;
      if (error || !LONE_SELECT.test(Object(args[0]).sql ?? args[0])) this.#status = result?.serverStatus;
      callback(error, result, ...rest);
    };
    return [...args.slice(0, -1), note];
  }
}
