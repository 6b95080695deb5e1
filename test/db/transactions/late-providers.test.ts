import { Inject, Injectable, Module, Provider, Provides, prepare } from 'slicewire';
import { database } from 'slicewire/db';
import { On, standard } from 'slicewire/standard';
import { freshDatabaseUrl } from '../support/databases';
import { Undo, gate, ignoreUndo } from './notes';

test('what a provider leaves running is outside the transaction that first needed it', async () => {
  const [tick, heard] = [gate(), jest.fn()];
  let background;
  @Provider({ name: 'clock' })
  class Clock {
    @Provides() face = {};
    constructor(
      @Inject('db.dataSource') private db,
      @Inject('events') private events,
    ) {}
    async start() {
      await this.db.query('INSERT INTO ticks VALUES (1)');
      background = tick.opened.then(async () => {
        await this.db.query('INSERT INTO ticks VALUES (2)');
        await this.events.publish('ticked', 2);
      });
    }
  }
  @Injectable()
  class Listener {
    @On('ticked') hear(count) {
      heard(count);
    }
  }
  @Module({ providers: [standard(), database({ url: await freshDatabaseUrl() }), Clock, Listener] })
  class App {}
  const app = prepare(App, { env: 'test' });
  const db = await app.resolve<any>('db.dataSource');
  await db.query('CREATE TABLE ticks (n integer)');

  await db.transaction(() => app.resolve('clock.face').then(() => Promise.reject(new Undo()))).catch(ignoreUndo);
  tick.open();
  await background;

  expect([await db.query('SELECT n FROM ticks'), heard.mock.calls]).toEqual([[{ n: 2 }], [[2]]]);
  await app.stop();
});
