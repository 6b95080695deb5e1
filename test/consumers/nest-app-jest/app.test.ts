import { Controller, Get, Module } from '@nestjs/common';
import { EventEmitter2 } from '@nestjs/event-emitter';
import { JwtService } from '@nestjs/jwt';
import { SchedulerRegistry } from '@nestjs/schedule';
import { getRepositoryToken } from '@nestjs/typeorm';
import { handler } from 'slicewire/http';
import { fromNest } from 'slicewire/nest';
import { useApp, type TestApp } from 'slicewire/testing';
import request from 'supertest';
import { DataSource } from 'typeorm';
import { AppModule } from './app.module.js';
import { JwtAuthGuard, Members } from './auth.js';
import { Book, BooksService } from './books.js';
import { CatalogModule } from './catalog.js';
import { Journal } from './jobs.js';

const http = async (t: TestApp) => request(await handler(t.app));
const emma = { title: 'Emma', pages: 474, price: 9 };
const pools = new Set<DataSource>();
const registries = new Set<SchedulerRegistry>();

describe('with overrides', () => {
  const t = useApp(fromNest(AppModule));

  test('a service works with no boot', async () => {
    expect(await (await t.resolve(BooksService)).findAll()).toEqual([]);
    pools.add(t.get(DataSource));
  });

  test('a provider is overridden', async () => {
    t.override(BooksService, { findAll: async () => [{ title: 'Fake' }] } as BooksService);
    await (await http(t)).get('/books').expect(200, [{ title: 'Fake' }]);
  });

  test('a repository is overridden, also for a command handler', async () => {
    t.override(getRepositoryToken(Book), { findOneBy: async () => ({ title: 'Fake' }) });
    await (await http(t)).post('/loans/5').expect(201, { lent: 'Fake' });
    expect(t.get(Journal).lines).toEqual(['receipt for Fake']);
  });

  test('a guard is overridden', async () => {
    t.mock(JwtAuthGuard, { canActivate: () => true });
    await (await http(t)).post('/books').send(emma).expect(201);
    expect(t.get(Journal).lines).toEqual(['created Emma', 'changed Emma']);
  });

  test("a strategy's dependency is overridden", async () => {
    t.override(Members, { has: () => true });
    const token = (await t.resolve(JwtService)).sign({ sub: 'bob' });
    await (await http(t)).get('/auth/me').auth(token, { type: 'bearer' }).expect(200, { name: 'bob' });
  });

  test("a listener's dependency is overridden", async () => {
    const journal = t.mock(Journal);
    await t.app.boot();
    t.get(EventEmitter2).emit('book.removed', emma);
    expect(journal.write.mock.calls).toEqual([['changed Emma']]);
  });

  test('the next test has all the real ones again, and the same database', async () => {
    const client = await http(t);
    const token = t.get(JwtService).sign({ sub: 'bob' });
    await client.get('/books').expect(200, [{ id: 1, title: 'Emma', pages: 474 }]);
    await client.post('/books').send(emma).expect(401);
    await client.get('/auth/me').auth(token, { type: 'bearer' }).expect(401);
    await client.get('/journal').expect(200, []);
    await client.get('/loans').expect(200, []);
    expect([...pools]).toEqual([t.get(DataSource)]);
  });

  test.each([1, 2])('test %i has a throttler and timers of its own', async () => {
    const client = await http(t);
    for (const status of [200, 200, 429]) await client.post('/auth/login').send({ name: 'ann' }).expect(status);
    expect(t.get(SchedulerRegistry).getIntervals()).toEqual(['sweep']);
    registries.add(t.get(SchedulerRegistry));
  });
});

describe('with a module replaced', () => {
  @Controller('catalog')
  class FakeCatalogController {
    @Get(':isbn')
    find() {
      return { title: 'Fake' };
    }
  }
  @Module({ controllers: [FakeCatalogController] })
  class FakeCatalogModule {}

  const t = useApp(fromNest(AppModule), { replace: [[CatalogModule, FakeCatalogModule]] });

  test('its routes answer, in an app with a database of its own', async () => {
    const client = await http(t);
    await client.get('/catalog/123').expect(200, { title: 'Fake' });
    await client.get('/books').expect(200, []);
    pools.add(t.get(DataSource));
  });
});

test('every pool is closed, and every timer stopped', () => {
  expect([...pools].map((pool) => pool.isInitialized)).toEqual([false, false]);
  expect([...registries].map((each) => each.getIntervals().length + each.getCronJobs().size)).toEqual([0, 0]);
});
