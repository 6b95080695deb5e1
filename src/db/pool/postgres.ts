import type { Pool, PoolClient } from 'pg';
import { ROLLED_BACK, warnOfOpenTransaction } from './left-open';
import { confirmedInTime, type PoolQueue } from './queue';

/** The client of pg-native has neither `readyForQuery` nor `connection`. */
interface Client extends PoolClient {
  readonly readyForQuery?: boolean;
}

type Callback = (error: unknown, client?: PoolClient, release?: PoolClient['release']) => void;

/** The server ends each answer with its transaction status, and this one means that there is none. */
const IDLE = 'I';

export function guardPostgresPool(pool: Pool, createQueue: (size: number) => PoolQueue): void {
  const queue = createQueue(pool.options.max);
  const connect: () => Promise<Client> = pool.connect.bind(pool);
  const statuses = new WeakMap<Client, string>();

  pool.on('acquire', (client: Client) => {
    if (statuses.has(client)) return;
    statuses.set(client, IDLE);
    client.connection?.prependListener('readyForQuery', ({ status }) => statuses.set(client, status));
    // There is a gap between the pool removing its error listener and TypeORM adding one, and an error in it would end
    // the process. Ignoring the error is safe, because the next query fails too.
    client.on('error', () => {});
  });

  function isIdle(client: Client): boolean {
    if (statuses.get(client) !== IDLE) warnOfOpenTransaction(ROLLED_BACK);
    return statuses.get(client) === IDLE;
  }

  async function lend(): Promise<PoolClient> {
    const [client, releasePermit] = await queue.lend(connect);
    const { release } = client;
    let isReleased = false;
    const giveBack = (isClean: boolean): void => {
      release(!isClean);
      releasePermit();
    };
    client.release = (error) => {
      if (isReleased) return;
      isReleased = true;
      if (error || queue.isClosed) giveBack(false);
      else if (client.readyForQuery !== false) giveBack(isIdle(client));
      // An error arrives before its status does, and a statement that timed out is still running.
      else void confirmedInTime(drained(client).then(() => isIdle(client))).then(giveBack);
    };
    return client;
  }

  Object.assign(pool, {
    connect: (callback?: Callback) =>
      callback ? void lend().then((client) => callback(undefined, client, client.release), callback) : lend(),
  });
}

function drained(client: Client): Promise<void> {
  return new Promise((resolve) => client.once('drain', resolve));
}
