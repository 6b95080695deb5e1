import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { SlicewireError, boot, prepare } from 'slicewire';
import { Comparison, expectStoppedInReverse } from './comparison';
import { asksFor, choices, runs, soundGraphs } from './generator';
import { NaiveApp } from './naive-app';
import { RealModules } from './real-modules';
import { Recorder } from './recorder';

const CONCURRENCIES = [1, 2, Infinity];

function setUp(graph, order, failStarts = true) {
  const model = new NaiveApp(graph);
  const asks = asksFor(model.wiring.visibility, order).filter((ask) => !model.wiring.needsScope(model.binding(ask)));
  const failures = (ask) =>
    model.wiring.starters([model.binding(ask)], { lazy: true }).map(({ start }) => start!.failures);
  return { model, asks, failures, real: new RealModules(graph, new Recorder(failStarts)) };
}

function expectFailedStart(error) {
  expect(error).toBeInstanceOf(SlicewireError);
  expect(error.cause.message).toMatch(/failed to start/);
}

test.each(CONCURRENCIES)(
  'a boot fails if any start does, and then has stopped all that it started, in reverse (concurrency %d)',
  async (concurrency) => {
    const property = fc.asyncProperty(soundGraphs, fc.boolean(), async (graph, preparedFirst) => {
      const { real, model } = setUp(graph, []);
      const fails = model.startersAtBoot().some(({ start }) => start!.failures > 0);
      const prepared = preparedFirst ? prepare(real.root, { concurrency }) : undefined;
      const booting = prepared ? prepared.boot().then(() => prepared) : boot(real.root, { concurrency });
      if (fails) expectFailedStart(await booting.catch((error) => error));
      else await (await booting).stop();
      expectStoppedInReverse(real.recorder);
      await prepared?.stop();
      expectStoppedInReverse(real.recorder);
    });
    await fc.assert(property, runs(20));
  },
);

test.each(CONCURRENCIES)(
  'a failed start fails only what needs it, and a later call tries again (concurrency %d)',
  async (concurrency) => {
    const property = fc.asyncProperty(soundGraphs, choices(12), async (graph, order) => {
      const { real, model, asks, failures } = setUp(graph, order);
      const app = prepare(real.root, { concurrency });
      const resolveAll = () => Promise.allSettled(asks.map((ask) => real.resolve(app, ask)));

      (await resolveAll()).forEach((outcome, index) => {
        const counts = failures(asks[index]);
        if (outcome.status === 'rejected') expectFailedStart(outcome.reason);
        if (counts.includes(Infinity)) expect(outcome.status).toBe('rejected');
        if (counts.every((count) => count === 0)) expect(outcome.status).toBe('fulfilled');
      });

      // Each round gets past at least one of the starts that fail once.
      for (const { start } of graph.bindings) if (start?.failures === 1) await resolveAll();
      const healthy = asks.filter((ask) => !failures(ask).includes(Infinity));
      await new Comparison(real).expectResolved(app, model, healthy);
      expect(real.recorder.started.length).toBeLessThanOrEqual(model.startersAtBoot().length);
      await app.stop();
      expectStoppedInReverse(real.recorder);
    });
    await fc.assert(property, runs(20));
  },
);

test.each(CONCURRENCIES)(
  'a stop at any moment matches each successful start with one stop, in reverse (concurrency %d)',
  async (concurrency) => {
    const property = fc.asyncProperty(
      soundGraphs,
      choices(12),
      fc.nat(6),
      fc.boolean(),
      async (graph, order, turns, booting) => {
        // A boot that fails stops its own share early, so there would be no one order to hold it to.
        const { real, asks } = setUp(graph, order, !booting);
        const app = prepare(real.root, { concurrency });
        const pending = Promise.allSettled([...asks.map((ask) => real.resolve(app, ask)), booting && app.boot()]);
        for (let turn = 0; turn < turns; turn++) await nextTurn();

        await Promise.all([app.stop(), app.stop()]);
        expectStoppedInReverse(real.recorder);
        await pending;
        await nextTurn();
        expectStoppedInReverse(real.recorder);
      },
    );
    await fc.assert(property, runs(20));
  },
);
