import assert from 'node:assert/strict';
import { DataSource, EntitySchema } from 'typeorm';
import { Repo, database } from '../dist/db/index.js';
import { Module, boot } from '../dist/index.js';
import { duration, table } from './support/harness.mjs';

const ROWS = 1000;
const ROUNDS = 300;

const id = { type: Number, primary: true, generated: true };
const Author = new EntitySchema({ name: 'Author', target: class Author {}, columns: { id, name: { type: String } } });
const Book = new EntitySchema({
  name: 'Book',
  target: class Book {},
  columns: {
    id,
    title: { type: String },
    year: { type: Number },
    signed: { type: Boolean },
    addedAt: { type: Date },
  },
  relations: { author: { type: 'many-to-one', target: 'Author' } },
});
const entities = [Author, Book];

class BookStruct {
  get label() {
    return `${this.title} (${this.year})`;
  }
}

class BookRepo extends Repo(Book, { struct: BookStruct }) {
  all(options) {
    return this.many(options);
  }
}

async function fill(dataSource) {
  await dataSource.synchronize();
  const authors = Array.from({ length: 50 }, (_, n) => ({ id: n + 1, name: `Author ${n}` }));
  const books = Array.from({ length: ROWS }, (_, n) => ({
    title: `Book ${n}`,
    year: 1800 + (n % 200),
    signed: n % 2 === 0,
    addedAt: new Date(1.7e12 + n * 1e6),
    author: authors[n % 50],
  }));
  await dataSource.getRepository(Author).insert(authors);
  await dataSource.getRepository(Book).insert(books);
}

/** The median of each, in nanoseconds. They take turns, so a busy machine slows both. */
async function race(readers) {
  const samples = readers.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) {
      const start = performance.now();
      const rows = await readers[index]();
      samples[index].push((performance.now() - start) * 1e6);
      assert.equal(rows.length, ROWS);
    }
  }
  return samples.map((all) => all.sort((a, b) => a - b)[ROUNDS / 2]);
}

export default async function repos() {
  class App {}
  Module({ providers: [database({ entities, url: 'sqlite::memory:' }), BookRepo] })(App);
  const app = await boot(App);
  const plain = await new DataSource({ type: 'better-sqlite3', database: ':memory:', entities }).initialize();
  await fill(app.get('db.dataSource'));
  await fill(plain);

  const cases = {
    'Five columns': {},
    'Two columns': { select: { id: true, title: true } },
    'With the author joined': { relations: { author: true } },
  };
  const rows = [];
  for (const [name, options] of Object.entries(cases)) {
    const readers = [() => app.get(BookRepo).all(options), () => plain.getRepository(Book).find(options)];
    assert.equal(JSON.stringify(await readers[0]()), JSON.stringify(await readers[1]()));
    const [ours, theirs] = await race(readers);
    rows.push([name, duration(ours), duration(theirs), `${(ours / theirs).toFixed(2)}×`]);
  }
  await Promise.all([app.stop(), plain.destroy()]);
  return table(['1,000 rows', 'Repo', 'Plain TypeORM', 'Time beside it'], rows);
}
