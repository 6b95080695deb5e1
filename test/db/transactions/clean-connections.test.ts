import { EventSubscriber } from 'typeorm';
import { dialect } from '../support/databases';
import { isTypeOrm03 } from '../support/typeorm-version';
import { Undo, gate, ignoreUndo, notesApp, pause } from './notes';

const onServer = dialect === 'sqlite' ? test.skip : test;
// TypeORM 0.3.17 has no timeout for MySQL.
const withTimeouts = dialect === 'mysql' && isTypeOrm03 ? test.skip : onServer;
const SLOW = dialect === 'postgres' ? 'SELECT pg_sleep(1.2)' : 'SELECT SLEEP(1.2)';
const TIMEOUT =
  dialect === 'postgres' ? { extra: { query_timeout: 400 } } : { enableQueryTimeout: true, maxQueryExecutionTime: 400 };

/** With one connection, the next caller gets the same. `stored` looks from another app, after this one has stopped. */
async function oneConnection(options = {}) {
  const notes = await notesApp({ ...(dialect !== 'sqlite' && { poolSize: 1 }), ...options });
  return { ...notes, stored: () => notes.app.stop().then(async () => (await notesApp({ url: notes.url })).texts()) };
}

/** Makes the statements that match fail in the driver's runner, before they are sent or just after. */
function failOn(dataSource, pattern: RegExp, { isSent = false } = {}) {
  const prototype = Object.getPrototypeOf(dataSource.driver.createQueryRunner('master'));
  const { query } = prototype;
  return jest.spyOn(prototype, 'query').mockImplementation(async function (this: unknown, ...args: any[]) {
    if (!pattern.test(args[0])) return query.apply(this, args);
    if (isSent) await query.apply(this, args);
    throw new Error('No answer');
  });
}

let warn;
beforeEach(() => (warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {})));
afterEach(() => jest.restoreAllMocks());

test.each([
  ['ROLLBACK', /^ROLLBACK/, {}, true],
  ['COMMIT and ROLLBACK', /^(COMMIT|ROLLBACK)/, {}, false],
  ['a BEGIN that took effect', /^(BEGIN|START)/, { isSent: true }, false],
])('after the failure of %s, the next caller has a clean connection', async (_name, pattern, how, throws) => {
  const { dataSource, transaction, add, stored } = await oneConnection();
  const failure = failOn(dataSource, pattern, how);

  await expect(transaction(() => add('half').then(() => throws && Promise.reject(new Undo())))).rejects.toThrow();
  failure.mockRestore();
  await add('plain');
  await transaction(() => add('next'));

  expect(await stored()).toEqual(['next', 'plain']);
});

test('a savepoint that cannot be rolled back fails the whole transaction', async () => {
  const { dataSource, transaction, add, stored } = await oneConnection();
  failOn(dataSource, /^ROLLBACK TO/);

  const outer = transaction(() =>
    transaction(() => add('half').then(() => Promise.reject(new Undo()))).catch(ignoreUndo),
  );

  await expect(outer).rejects.toMatchObject({ code: 'TRANSACTION_ABORTED' });
  await add('next');
  expect(await stored()).toEqual(['next']);
});

withTimeouts.each([false, true])(
  'a statement that times out (caught: %s) takes its transaction with it',
  async (isCaught) => {
    const { dataSource, transaction, add, stored } = await oneConnection(TIMEOUT);

    const work = async () => {
      await add('half');
      await dataSource.query(SLOW).catch((error) => (isCaught ? pause(1000) : Promise.reject(error)));
    };
    await expect(transaction(work)).rejects.toThrow();
    await pause(900);
    await transaction(() => add('next'));

    expect(await stored()).toEqual(['next']);
  },
);

withTimeouts('a connection that still runs a statement that timed out is not lent', async () => {
  const { dataSource, add, stored } = await oneConnection(TIMEOUT);
  await expect(dataSource.query(SLOW)).rejects.toThrow(/timeout/i);
  await add('next');
  expect(await stored()).toEqual(['next']);
});

onServer('a connection is kept after an ordinary error', async () => {
  const { dataSource } = await oneConnection();
  const identify = () => dataSource.query(`SELECT ${dialect === 'postgres' ? 'pg_backend_pid' : 'CONNECTION_ID'}()`);
  const before = await identify();
  await expect(dataSource.query('SELECT * FROM nowhere')).rejects.toThrow();
  expect(await identify()).toEqual(before);
});

test('a runner that is released after a BEGIN of its own loses only its own writes, with a warning', async () => {
  const { dataSource, add, stored } = await oneConnection();
  const runner = dataSource.createQueryRunner();
  await runner.query('BEGIN');
  await runner.query("INSERT INTO notes (text) VALUES ('half')");
  const other = add('other');
  await pause();

  await runner.release();
  await runner.release();
  await other;

  expect(await stored()).toEqual(['other']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('rolled back'), { code: 'TRANSACTION_LEFT_OPEN' }]]);
});

test('BEGIN and COMMIT on one runner work, without a warning', async () => {
  const { dataSource, add, stored } = await oneConnection();
  const runner = dataSource.createQueryRunner();
  for (const sql of ['BEGIN', "INSERT INTO notes (text) VALUES ('own')", 'COMMIT']) await runner.query(sql);
  await runner.release();
  await add('other');

  expect([await stored(), warn.mock.calls]).toEqual([['other', 'own'], []]);
});

test("dataSource.query('BEGIN') is warned of, and lasts only on SQLite", async () => {
  const { dataSource, add, stored } = await oneConnection();
  await dataSource.query('BEGIN');
  await add('inside');
  await dataSource.query('ROLLBACK');

  expect(await stored()).toEqual(dialect === 'sqlite' ? [] : ['inside']);
  expect(warn).toHaveBeenCalledWith(expect.any(String), { code: 'TRANSACTION_LEFT_OPEN' });
});

test('a stop with a forgotten transaction stores none of it, and refuses the work that waits', async () => {
  const { dataSource, add, stored } = await oneConnection();
  const runner = dataSource.createQueryRunner();
  await runner.startTransaction();
  await runner.query("INSERT INTO notes (text) VALUES ('half')");
  const waiting = add('waiting').catch(({ code }) => code);
  await pause();

  expect([await stored(), await waiting]).toEqual([[], 'DATABASE_UNAVAILABLE']);
});

test('a queue that stands still ends after waitTimeout', async () => {
  const { transaction, add, stored } = await oneConnection({ waitTimeout: 200 });
  const [begun, finish] = [gate(), gate()];
  const slow = transaction(() => (begun.open(), finish.opened));
  await begun.opened;

  await expect(add('late')).rejects.toMatchObject({ code: 'DATABASE_BUSY' });
  finish.open();
  await slow;
  await add('next');
  expect(await stored()).toEqual(['next']);
});

test("a subscriber's queryRunner.data lasts for one transaction", async () => {
  const seen: unknown[] = [];
  @EventSubscriber()
  class Outbox {
    afterInsert({ queryRunner, entity }) {
      (queryRunner.data.texts ??= []).push(entity.text);
    }
    afterTransactionCommit({ queryRunner }) {
      if (!queryRunner.isTransactionActive) seen.push(queryRunner.data.texts);
    }
  }
  const { transaction, notes, add } = await notesApp({ subscribers: [Outbox] });
  seen.length = 0;

  await transaction(() => add('a').then(() => transaction(() => notes.save({ text: 'b' }))));
  await transaction(() => add('c'));

  expect(seen).toEqual([['a', 'b'], ['c']]);
});
