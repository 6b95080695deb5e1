import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import autocannon from 'autocannon';
import { benchDir, compile, table, times, versionOf } from '../support/harness.mjs';
import { servers } from './servers.mjs';

const PROCESSES = 4;
const RUNS = 2;

const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const REQUESTS = {
  GET: (url) => ({ url: `${url}/42`, expectBody: '{"id":"42"}' }),
  POST: (url) => ({ url, ...post({ title: 'Emma', pages: 474 }), expectBody: '{"title":"Emma"}' }),
};

export async function start(name, { routes = 100, ...variant } = {}) {
  const file = `http/${[name, routes, ...Object.values(variant)].join('-').replace(/\W+/g, '-')}.mjs`;
  const program = compile(file, servers[name]({ routes, ...variant }));
  const env = { ...process.env, NODE_ENV: 'production' };
  const child = fork(join(benchDir, 'http/serve.mjs'), [program], { execArgv: ['--expose-gc'], env });
  const [port] = await once(child, 'message');
  // The resource in the middle, which is the average case for a router that tries routes in turn.
  const url = `http://127.0.0.1:${port}/r${routes / 4}`;
  const refusal = await fetch(url, post({ title: '', pages: 0 }));
  assert.ok([400, 422].includes(refusal.status), name);
  assert.equal(refusal.headers.has('content-security-policy'), Boolean(variant.secureHeaders), name);
  assert.equal((await fetch(`${url}/1`, { headers: { 'x-banned': '1' } })).status, variant.enhanced ? 403 : 200, name);
  return { child, url };
}

export async function load({ url }, verb, extent) {
  const { errors, mismatches, non2xx, requests, duration } = await autocannon({
    ...REQUESTS[verb](url),
    connections: 32,
    ...extent,
  });
  assert.deepEqual([errors, mismatches, non2xx], [0, 0, 0]);
  return requests.total / duration;
}

async function heapGrowth() {
  const server = await start('Slicewire actions', { scope: 'request' });
  const heapAfter = async (amount) => {
    await load(server, 'GET', { amount });
    server.child.send('heap');
    return (await once(server.child, 'message'))[0] / 1e6;
  };
  const [before, after] = [await heapAfter(20_000), await heapAfter(200_000)];
  server.child.disconnect();
  return `The heap is ${before.toFixed(1)} MB before 200,000 requests that use a request scope, and ${after.toFixed(1)} MB after.`;
}

/** A fresh process that never waits for the others, so that its place in the order cannot favour it. */
async function measureOnce(variant, samples) {
  const server = await start(...variant);
  for (const verb of Object.keys(REQUESTS)) {
    await load(server, verb, { duration: 2 });
    for (let run = 0; run < RUNS; run++) samples[verb].push(await load(server, verb, { duration: 1 }));
  }
  server.child.disconnect();
}

export default async function http() {
  // Each is next to the one that it is compared with, since a shared machine's speed drifts.
  const variants = {
    'Slicewire actions, default headers': ['Slicewire actions', { secureHeaders: true }],
    'Slicewire actions, 1,000 routes': ['Slicewire actions', { routes: 1000 }],
    'Slicewire actions': ['Slicewire actions'],
    'Bare Fastify': ['Bare Fastify'],
    'Slicewire controllers': ['Slicewire controllers'],
    'Nest on platform-node': ['Nest on platform-node'],
    'Slicewire controllers, guard and interceptor': ['Slicewire controllers', { enhanced: true }],
    'Nest on platform-node, guard and interceptor': ['Nest on platform-node', { enhanced: true }],
    'Nest on Fastify': ['Nest on Fastify'],
    'Nest on Express': ['Nest on Express'],
  };
  const samples = Object.fromEntries(Object.keys(variants).map((title) => [title, { GET: [], POST: [] }]));
  for (let round = 0; round < PROCESSES; round++) {
    for (const [title, variant] of Object.entries(variants)) await measureOnce(variant, samples[title]);
  }

  // A busy neighbour can halve a run's speed and nothing can raise it, so each server's best run counts.
  const beside = (server, other) =>
    Object.keys(REQUESTS)
      .map((verb) => times(Math.max(...server[verb]) / Math.max(...samples[other][verb])))
      .join(' and ');
  const rows = Object.entries(samples).map(([title, server]) => [
    title,
    ...[server.GET, server.POST].map((rates) => (Math.round(Math.max(...rates) / 100) * 100).toLocaleString('en')),
    beside(server, 'Bare Fastify'),
    beside(server, `Nest on platform-node${title.endsWith('interceptor') ? ', guard and interceptor' : ''}`),
    beside(server, 'Nest on Express'),
  ]);
  const heading = [
    'Server',
    'GETs a second',
    'POSTs a second',
    'Beside Fastify',
    'Beside Nest on platform-node',
    'Beside Nest on Express',
  ];
  const peers = ['fastify', '@nestjs/core'].map((name) => `${name} ${versionOf(name)}`).join(', ');
  return `${table(heading, rows)}\n\n${await heapGrowth()}\n\nPeers: ${peers}.`;
}
