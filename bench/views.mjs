import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';
import { Injectable, Module, boot } from '../dist/index.js';
import { Expose, Part, View, render, sitemap, views } from '../dist/views/index.js';
import { duration, inProcess, median, table } from './support/harness.mjs';

const ROUNDS = 300;
const BATCH = 20;
const SCRIPT = fileURLToPath(import.meta.url);

const books = Array.from({ length: 100 }, (_, n) => ({
  id: n + 1,
  title: n % 10 === 0 ? `Pride & Prejudice <${n}>` : `Book ${n}`,
  author: `Author ${n % 50}`,
  year: 1800 + n,
  cents: 500 + n,
}));
const byline = (book) => `${book.author}, ${book.year}`;
const price = (book) => `$${(book.cents / 100).toFixed(2)}`;

const layout = (title, content) =>
  `<!doctype html><html><head><title><%= ${title} %></title></head><body>${content}</body></html>`;
const list = (it, card) => `<h1><%= ${it}title %></h1><ul><% for (const book of ${it}books) { %>${card}<% } %></ul>`;
const card = (book, byline, price) =>
  `<li><a href="/books/<%= ${book}.id %>"><%= ${book}.title %></a><p><%= ${byline} %></p><b><%= ${price} %></b></li>`;

const TEMPLATES = {
  'templates/layouts/app.html.eta': layout('title', '<%= content %>'),
  'templates/books/index.html.eta': list('', "<%= render('card', { book }) %>"),
  'templates/books/_card.html.eta': card('book', 'book.byline', 'book.price'),
  'eta/layout.eta': layout('it.title', '<%~ it.body %>'),
  'eta/index.eta': `<% layout('/layout') %>${list('it.', "<%~ include('/card', { book }) %>")}`,
  'eta/card.eta': card('it.book', 'it.byline(it.book)', 'it.price(it.book)'),
};

class BookPart extends Part {
  get byline() {
    return byline(this);
  }
  get price() {
    return price(this);
  }
}

class Index {
  title() {
    return 'All books';
  }
  books() {
    return books;
  }
}

function bootWith(...providers) {
  class App {}
  Module({ providers })(App);
  return boot(App, { env: 'production' });
}

async function inFolder(work) {
  const dir = mkdtempSync(join(tmpdir(), 'slicewire-bench-'));
  return work(dir).finally(() => rmSync(dir, { recursive: true }));
}

/** The median of each, in nanoseconds. They take turns, so a busy machine slows both. */
async function race(renderers, expected) {
  const samples = renderers.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) {
      const start = performance.now();
      // Counting its bytes joins the pieces of a string, as sending it would.
      let bytes = 0;
      for (let page = 0; page < BATCH; page++) bytes += Buffer.byteLength(await renderers[index]());
      samples[index].push(((performance.now() - start) * 1e6) / BATCH);
      assert.equal(bytes, BATCH * Buffer.byteLength(expected));
    }
  }
  return samples.map(median);
}

async function pageTable(dir) {
  for (const [name, text] of Object.entries(TEMPLATES)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
  for (const [name, options] of Object.entries({ title: { layout: true }, books: {} }))
    Expose(options)(Index.prototype, name, Object.getOwnPropertyDescriptor(Index.prototype, name));
  const app = await bootWith(
    views({ dir }),
    View({ key: 'views.books.index' })(Index),
    Injectable({ key: 'views.parts.book' })(BookPart),
  );
  const view = app.get('views.books.index');
  const eta = new Eta({ views: join(dir, 'eta'), cache: true });
  const renderers = [() => render(view), () => eta.render('/index', { title: 'All books', books, byline, price })];

  const expected = renderers[1]();
  assert.equal(expected.split('<li>').length - 1, books.length);
  assert.equal(await renderers[0](), expected);
  const [ours, theirs] = await race(renderers, expected);
  await app.stop();
  return table(
    ['Page', 'Slicewire', 'Bare Eta', 'Time beside it'],
    [['100 books', duration(ours), duration(theirs), `${(ours / theirs).toFixed(2)}×`]],
  );
}

async function* pages(count) {
  for (let id = 1; id <= count; id++) yield { url: `/books/${id}`, lastModified: new Date(1.7e12 + id * 1e3) };
}

/** Without `isWritten` the pages are only read, which shows how far Node's heap grows by itself. */
async function measureSitemap(count, isWritten, dir) {
  const app = await bootWith(
    { provide: 'pages', useValue: { entries: () => pages(count) } },
    sitemap({ baseUrl: 'https://example.com', sources: ['pages'] }),
  );
  const start = performance.now();
  let urls = 0;
  if (isWritten) ({ urls } = await app.get('sitemap').write(dir));
  else for await (const page of pages(count)) urls += page.url ? 1 : 0;
  const time = (performance.now() - start) * 1e6;
  assert.equal(urls, count);
  await app.stop();
  return { time, megabytes: process.resourceUsage().maxRSS / 1024 };
}

function sitemapTable() {
  const measure = (count, mode) => {
    const runs = Array.from({ length: 3 }, () => inProcess(SCRIPT, String(count), mode));
    return { time: median(runs.map((run) => run.time)), megabytes: median(runs.map((run) => run.megabytes)) };
  };
  const results = [50_000, 500_000, 1_500_000].map((count) => ({ count, ...measure(count, 'write') }));
  const rows = results.map(({ count, time, megabytes }) => [
    `${count.toLocaleString('en')} URLs`,
    duration(time),
    `${megabytes.toFixed(0)} MB`,
    `${measure(count, 'read').megabytes.toFixed(0)} MB`,
  ]);
  return table(['Sitemap', 'Time', 'Peak memory', 'The source alone'], rows);
}

export default async function suite() {
  return `${await inFolder(pageTable)}\n\n${sitemapTable()}`;
}

if (process.argv[1] === SCRIPT)
  console.log(
    JSON.stringify(await inFolder((dir) => measureSitemap(Number(process.argv[2]), process.argv[3] === 'write', dir))),
  );
