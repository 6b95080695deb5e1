import { useDatabase } from 'slicewire/db/testing';
import { handler } from 'slicewire/http';
import { useApp } from 'slicewire/testing';
import request from 'supertest';
import { App } from '../../sample-app/app';
import { freshDatabaseUrl } from '../db/support/databases';
import { visitor } from './visitor';

export { ann } from './visitor';
export const kim = { title: 'Kim', author: 'Rudyard Kipling', year: 1901 };
export const token = { Authorization: 'Bearer token-for-the-tests' };

/** Gives each test a Bookshelf of its own, over tables that hold only the seeds. */
export function useBookshelf() {
  // Only so that these tests run on the database that TEST_DATABASE names. An app's own tests need no URL.
  beforeAll(async () => void (process.env.DATABASE_URL = await freshDatabaseUrl()));

  // Forks would share the started search index, which remembers the rows of earlier tests.
  const t = useApp(App, { isolate: true });
  useDatabase(t, { seed: true });

  const browser = async () => visitor(await handler(t.app));
  const signedIn = async (role = 'reader', user = {}) => {
    const person = await browser();
    expect((await person.register(user)).status).toBe(303);
    await (await t.resolve('relations.users')).createQueryBuilder().update().set({ role }).execute();
    return person;
  };
  return { t, client: async () => request(await handler(t.app)), browser, signedIn };
}
