import assert from 'node:assert/strict';
import { test } from 'node:test';
import { prepare } from 'slicewire';
import { mock, withOverrides } from 'slicewire/testing';
import { App } from './app.js';
import type { Mailer } from './mailer.js';
import { Recommend } from './slices/main/operations/recommend.js';

test('withOverrides', async () => {
  const app = prepare(App);
  const overrides = { 'repos.bookRepo': { titles: ['Dracula'] } };

  assert.equal(await withOverrides(app, overrides, () => new Recommend().call('Drac')), 'sent DRACULA');
  await app.stop();
});

test('mock', async () => {
  const mailer = mock<Mailer>();
  const app = prepare(App);
  await withOverrides(app, { mailer }, (fork) => fork.slice('main').get(Recommend).call('Emma'));

  assert.deepEqual(mailer.deliver.mock.calls, [['EMMA']]);
  await app.stop();

  class Counter {
    #count = 0;
    next(): number {
      return ++this.#count;
    }
  }
  const twice = mock<(n: number) => number>((n) => n * 2);
  const counter = mock<Counter>(new Counter());

  assert.equal(twice(counter.next()), 2);
  assert.deepEqual([twice.mock.calls, counter.next.mock.calls], [[[1]], [[]]]);
});
