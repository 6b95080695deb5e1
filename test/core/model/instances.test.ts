import fc from 'fast-check';
import { NotReadyError, boot, prepare } from 'slicewire';
import { Comparison, expectStoppedInReverse, ids, thrownBy } from './comparison';
import { asksFor, choices, overridesFor, runs, soundGraphs } from './generator';
import { type Binding, unique } from './graph';
import { NaiveApp } from './naive-app';
import { RealModules } from './real-modules';
import { Visibility } from './visibility';

function setUp(graph, order, picks) {
  const visibility = new Visibility(graph);
  const overrides = overridesFor(visibility, picks);
  const real = new RealModules(graph);
  return {
    real,
    model: new NaiveApp(graph, overrides),
    comparison: new Comparison(real),
    asks: asksFor(visibility, order),
    options: { overrides: real.overrides(overrides) },
  };
}

test('prepared or booted, asked in any order or all at once, an app shares the instances that the model shares', async () => {
  const property = fc.asyncProperty(soundGraphs, choices(12), choices(2), async (graph, order, picks) => {
    for (const open of [prepare, boot]) {
      for (const together of [false, true]) {
        const { real, model, comparison, asks, options } = setUp(graph, order, picks);
        const app = await open(real.root, { ...options, concurrency: together && order.length % 2 ? 3 : 1 });
        await comparison.expectResolved(app, model, asks, { together });
        await comparison.expectResolved(app, model, asks.toReversed());

        const needed = model.wiring.starters(
          asks.map((ask) => model.binding(ask)),
          { lazy: true },
        );
        expect(ids(real.recorder.started)).toEqual(ids(open === boot ? model.startersAtBoot() : needed));
        const stillReal = graph.bindings.filter((binding) => !model.wiring.fakes.has(binding));
        expect(ids(stillReal)).toEqual(expect.arrayContaining(unique(real.recorder.constructed)));
        await app.stop();
        expectStoppedInReverse(real.recorder);
      }
    }
  });
  await fc.assert(property, runs(20));
});

test('a prepared app starts just what is resolved, and get refuses until then', async () => {
  const property = fc.asyncProperty(soundGraphs, choices(12), choices(2), async (graph, order, picks) => {
    const { real, model, comparison, asks, options } = setUp(graph, order, picks);
    const app = prepare(real.root, options);
    const started = new Set<Binding>();

    for (const ask of asks.filter((each) => !model.wiring.needsScope(model.binding(each)))) {
      const starters = (lazy) => model.wiring.starters([model.binding(ask)], { lazy });
      const error = thrownBy(() => real.get(app, ask));
      if (starters(false).every((binding) => started.has(binding))) expect(error).toBeUndefined();
      else expect(error).toBeInstanceOf(NotReadyError);

      comparison.expectSame(ask, await real.resolve(app, ask), model.get(ask));
      comparison.expectSame(ask, real.get(app, ask), model.get(ask));
      starters(true).forEach((binding) => started.add(binding));
      expect(ids(real.recorder.started)).toEqual(ids([...started]));
    }
    await app.stop();
    expectStoppedInReverse(real.recorder);
  });
  await fc.assert(property, runs(20));
});
