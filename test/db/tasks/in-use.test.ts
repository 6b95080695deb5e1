import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Module, prepare } from 'slicewire';
import { database, dropDatabase, prepareDatabase, resetDatabase } from 'slicewire/db';
import { folder } from '../../standard/support';

class Notes1700000000000 {
  up = (runner) => runner.query('CREATE TABLE notes (text text)');
}

test.each([
  ['a reset', {}, resetDatabase],
  ['a reset without WAL', { enableWAL: false }, resetDatabase],
  ['a drop and a prepare', {}, (app) => dropDatabase(app).then(() => prepareDatabase(app))],
])('after %s, an app that had the SQLite file open writes to the new database', async (_name, options, task) => {
  const file = join(folder(), 'shop.sqlite');
  @Module({ providers: [database({ url: `sqlite:${file}`, migrations: [Notes1700000000000], ...options })] })
  class App {}
  const open = () => prepare(App, { env: 'development' });
  const [running, other] = [open(), open()];
  await prepareDatabase(running);
  const db = await running.resolve<any>('db.dataSource');
  await db.query("INSERT INTO notes VALUES ('before')");

  await task(other);
  await db.query("INSERT INTO notes VALUES ('after')");

  const later = await other.resolve<any>('db.dataSource');
  expect(await later.query('SELECT text FROM notes')).toEqual([{ text: 'after' }]);
  expect(await later.query('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  await Promise.all([running.stop(), other.stop()]);
  await dropDatabase(open());
  expect(existsSync(file)).toBe(false);
});
