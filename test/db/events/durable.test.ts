import { Injectable, Module, boot, prepare } from 'slicewire';
import { FailedEvents, StoredSubscribers, database, durableEvents } from 'slicewire/db';
import { On, standard } from 'slicewire/standard';
import { memory } from '../../standard/support';
import { eventually } from '../../support/eventually';
import { dialect, freshDatabaseUrl } from '../support/databases';
import { Undo, gate, ignoreUndo, pause } from '../transactions/notes';

const apps: any[] = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.stop())));

/** An app with a slice `web` that has no subscriber, and a slice `worker` that has two. */
async function system(options = {}, url?) {
  url ??= await freshDatabaseUrl();
  const [mail, audit, log] = [jest.fn(), jest.fn(), memory()];
  @Injectable({ key: 'mailer' })
  class Mailer {
    @On('paid') send(payload) {
      return mail(payload);
    }
  }
  @Injectable({ scope: 'request' })
  class Audit {
    @On('paid') note(payload) {
      return audit(payload);
    }
  }
  @Module({})
  class WebSlice {}
  @Module({ providers: [Mailer, Audit] })
  class WorkerSlice {}
  const events = durableEvents({ retryDelay: 0, ...options });
  const gateways = { other: { url: 'sqlite::memory:' } };
  @Module({
    providers: [standard({ events, log: { destination: log, level: 'warn' } }), database({ url, gateways })],
    slices: [WebSlice, WorkerSlice],
  })
  class App {}
  const start = async (slices?, { open = boot, env = 'production' }: any = {}) => {
    const app = await open(App, { env, slices });
    apps.push(app);
    return Object.assign(app, { publish: (payload?) => app.get('events').publish('paid', payload) });
  };
  return { start, mail, audit, log };
}

const payloadsOf = (spy) => spy.mock.calls.map(([payload]) => payload).sort();
const jobsIn = (app) => app.get('db.dataSource').query('SELECT name FROM slicewire_events.job');
const untilDrained = (app) => eventually(async () => expect(await jobsIn(app)).toEqual([]));

test.each([[{ retries: -1 }], [{ timeout: 0.5 }], [{ retrys: 1 }]])('refuses the options %j', (options) => {
  expect(() => durableEvents(options)).toThrow(/^durableEvents\(\) (takes|has no option)/);
});

test('it needs PostgreSQL, except in test, where events stay in memory', async () => {
  const { start, mail } = await system({}, 'sqlite::memory:');
  await expect(start()).rejects.toThrow("needs PostgreSQL, and the gateway 'default' is sqlite");

  await (await start(undefined, { env: 'test' })).publish(1);

  expect(mail).toHaveBeenCalledWith(1);
});

(dialect === 'postgres' ? describe : describe.skip)('on PostgreSQL', () => {
  test('processes that start at once share the events, and each subscriber gets each once', async () => {
    const { start, mail, audit, log } = await system();
    const [web] = await Promise.all([start(['web']), start(['web']), start(['worker']), start(['worker'])]);
    const sent = Array.from({ length: 60 }, (_, n) => `${n}`).sort();

    await Promise.all(sent.map(web.publish));
    await web.get('events').publish('unheard');

    await untilDrained(web);
    expect([payloadsOf(mail), payloadsOf(audit), log.lines]).toEqual([sent, sent, []]);
  });

  test('an event is stored with its transaction, or not at all', async () => {
    const { start, mail } = await system();
    const app = await start();
    const transaction = app.get('db.transaction');
    const undone = (payload, options?) =>
      transaction(() => app.publish(payload).then(() => Promise.reject(new Undo())), options).catch(ignoreUndo);

    await undone('rolled back');
    await undone('rolled back elsewhere', { gateway: 'other' });
    await transaction(() => app.publish('committed elsewhere'), { gateway: 'other' });
    await untilDrained(app);
    await transaction(async () => {
      await app.publish('committed');
      await undone('in a savepoint');
      expect(await jobsIn(app)).toHaveLength(2);
      await pause(700);
      expect(mail).toHaveBeenCalledTimes(1);
    });

    await untilDrained(app);
    expect(payloadsOf(mail)).toEqual(['committed', 'committed elsewhere']);
  });

  test('events wait for a subscriber that has never run, or is down, and an app that is only prepared takes none', async () => {
    const { start, mail } = await system();
    const web = await start(['web']);
    await web.publish('before its first start');
    const worker = await start(['worker']);
    await untilDrained(web);
    await worker.stop();

    await (await start(undefined, { open: prepare })).publish('while it is down');
    await pause(700);
    expect(mail).toHaveBeenCalledTimes(1);
    await start(['worker']);

    await untilDrained(web);
    expect(payloadsOf(mail)).toEqual(['before its first start', 'while it is down']);
  });

  test('a payload keeps its dates, maps and odd text, and one with a function is refused', async () => {
    const { start, mail } = await system();
    const app = await start();

    await app.publish({ at: new Date(5), tags: new Map([[1, 2n]]), text: 'a\0\ud800', none: undefined });
    await expect(app.publish({ call() {} })).rejects.toThrow("The payload of 'paid' cannot be stored");

    await untilDrained(app);
    const [{ at, tags, ...rest }] = payloadsOf(mail);
    expect([at.getTime(), [...tags], rest]).toEqual([5, [[1, 2n]], { text: 'a\0\ud800', none: undefined }]);
  });

  test('a job in the first stored format is delivered', async () => {
    const { start, mail } = await system();
    const app = await start();
    const data = { format: 1, event: 'paid', slice: 'worker', subscriber: 'mailer.send', payload: '/w9vIgJpZEkOewE=' };

    await app
      .get('db.dataSource')
      .query("INSERT INTO slicewire_events.job (name, data) VALUES ('slice:worker', $1)", [data]);

    await untilDrained(app);
    expect(mail.mock.calls).toEqual([[{ id: 7 }]]);
  });

  test('only the subscriber that fails is retried, and then its event is kept until it is retried or discarded', async () => {
    const { start, mail, audit } = await system({ retries: 2 });
    const app = await start();
    const failed = app.get(FailedEvents);
    mail.mockRejectedValue(new Error('No route\0'));

    await Promise.all(['a', 'b'].map(app.publish));

    await eventually(async () => expect(await failed.list()).toHaveLength(2));
    expect([payloadsOf(mail).join(''), payloadsOf(audit).join('')]).toEqual(['aaabbb', 'ab']);
    const [a, b] = (await failed.list()).sort((one, other) => one.payload.localeCompare(other.payload));
    expect(a).toMatchObject({ event: 'paid', slice: 'worker', subscriber: 'mailer.send', error: 'No route\ufffd' });

    mail.mockReset();
    expect([await failed.discard('no id'), await failed.discard(b.id), await failed.retry()]).toEqual([false, true, 1]);
    await eventually(() => expect(payloadsOf(mail)).toEqual(['a']));
    expect(await failed.list()).toEqual([]);
  });

  /** A release whose slice `worker` has only the mailer. */
  async function olderRelease(url) {
    const log = memory();
    @Injectable({ key: 'mailer' })
    class Mailer {
      @On('paid') send() {}
    }
    @Module({ providers: [Mailer] })
    class WorkerSlice {}
    const providers = [
      standard({ events: durableEvents(), log: { destination: log, level: 'warn' } }),
      database({ url }),
    ];
    @Module({ providers, slices: [WorkerSlice] })
    class App {}
    await (await boot(App, { env: 'production' })).stop();
    const app = prepare(App, { env: 'production' });
    apps.push(app);
    return { log, stored: await app.resolve(StoredSubscribers) };
  }

  test("a boot of an older release keeps the newer one's subscribers, and says how to remove them", async () => {
    const url = await freshDatabaseUrl();
    const { start, audit } = await system({}, url);
    const newer = await start();

    const { log } = await olderRelease(url);
    await newer.publish(1);

    await untilDrained(newer);
    expect(payloadsOf(audit)).toEqual([1]);
    expect(JSON.stringify(log.lines)).toContain('slicewire events remove worker Audit.note --event paid');
  });

  test('a subscriber is removed on purpose, and its events only if that is asked for', async () => {
    const url = await freshDatabaseUrl();
    const { start } = await system({}, url);
    await (await start()).stop();
    const { stored } = await olderRelease(url);
    const web = await start(['web']);
    await web.publish(1);
    const audit = { slice: 'worker', subscriber: 'Audit.note' };
    expect(await stored.list()).toContainEqual({ ...audit, event: 'paid', stored: 1, isInApp: false });

    await expect(stored.remove({ slice: 'worker' })).rejects.toThrow('still has the subscriber mailer.send');
    expect(await stored.remove({ ...audit, event: 'other' })).toEqual({ removed: 0, cleared: 0 });
    expect(await stored.remove(audit)).toEqual({ removed: 1, cleared: 0 });
    await web.publish(2);
    expect(await stored.remove({ ...audit, clear: true })).toEqual({ removed: 0, cleared: 1 });

    expect(await stored.list()).toEqual([
      { slice: 'worker', subscriber: 'mailer.send', event: 'paid', stored: 2, isInApp: true },
    ]);
  });

  test('a subscriber table in the first stored format keeps its rows, and gains no copies', async () => {
    const url = await freshDatabaseUrl();
    const { start } = await system({}, url);
    const db = await (await start(undefined, { open: prepare })).resolve('db.dataSource');
    await db.query(`CREATE SCHEMA slicewire_events;
      CREATE TABLE slicewire_events.subscriber (slice text NOT NULL, name text, event text);
      INSERT INTO slicewire_events.subscriber VALUES
        ('worker', '', NULL), ('worker', 'mailer.send', 'paid'), ('worker', 'sms.send', 'paid'), ('idle', NULL, NULL)`);

    const listed = await (await start()).get(StoredSubscribers).list();

    expect(listed.map(({ subscriber }) => subscriber).sort()).toEqual(['Audit.note', 'mailer.send', null, 'sms.send']);
  });

  test('a queue that cannot be read is logged once, and its events wait', async () => {
    const { start, mail, log } = await system();
    const app = await start();
    const db = app.get('db.dataSource');
    await db.query(`CREATE FUNCTION locked() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'read only'; END $$;
      CREATE TRIGGER locked BEFORE UPDATE ON slicewire_events.job EXECUTE FUNCTION locked()`);
    const complaints = () =>
      log.lines.map((line) => JSON.stringify(line)).filter((line) => /cannot be read.*/.test(line));

    await app.publish(1);
    await eventually(() => expect(complaints()).toHaveLength(3));
    await pause(1100);
    expect(complaints()).toEqual(Array(3).fill(expect.stringContaining('read only')));

    await db.query('DROP FUNCTION locked CASCADE');
    await eventually(() => expect(payloadsOf(mail)).toEqual([1]));
  });

  test('a delivery that hangs is tried again', async () => {
    const { start, mail } = await system({ timeout: 1 });
    const app = await start();
    mail.mockReturnValueOnce(new Promise(() => {}));

    await app.publish(1);

    await untilDrained(app);
    expect(mail).toHaveBeenCalledTimes(2);
  });

  test('stopping waits for a running delivery, and records it', async () => {
    const { start, mail } = await system();
    const [web, worker, finish] = [await start(['web']), await start(['worker']), gate()];
    mail.mockReturnValue(finish.opened);
    await web.publish(1);
    await eventually(() => expect(mail).toHaveBeenCalled());

    const stopped = worker.stop();
    await pause(100).then(finish.open);
    await stopped;

    expect(await jobsIn(web)).toEqual([]);
  });
});
