import fc from 'fast-check';
import { Injectable, Module, boot, build, prepare } from 'slicewire';
import { withOverrides } from 'slicewire/testing';
import { runs } from './generator';
import { STYLES } from './styles';

const KEYS = ['a', 'b', 'c'];

/** A class that injects some keys, and makes some of the classes before it with `new`. */
const shape = fc.record({
  style: fc.nat(STYLES.length - 1),
  keys: fc.array(fc.record({ key: fc.constantFrom(...KEYS), isField: fc.boolean() }), { maxLength: 3 }),
  makes: fc.array(fc.nat(), { maxLength: 2 }),
  scope: fc.constantFrom('singleton', 'transient'),
  starts: fc.boolean(),
  isRegistered: fc.boolean(),
});
const shapes = fc.array(shape, { minLength: 1, maxLength: 5 });

const madeBy = (shapes, index) => (index === 0 ? [] : shapes[index].makes.map((pick) => pick % index));

function declare(shapes) {
  const classes = [];
  for (const [index, { style, keys, scope, starts }] of shapes.entries()) {
    const parameters = keys.filter(({ isField }) => !isField);
    class Component {
      [field: string]: any;
      constructor(...args) {
        this.args = args;
        this.made = madeBy(shapes, index).map((other) => new classes[other]());
      }
      describe() {
        const got = keys.map((each, at) => (each.isField ? this[`field${at}`] : this.args[parameters.indexOf(each)]));
        return { got, made: this.made.map((each) => each.describe()) };
      }
    }
    if (starts && scope === 'singleton') Component.prototype.onModuleInit = () => {};
    const requests = keys.map((each, at) => ({
      at: each.isField ? `field${at}` : parameters.indexOf(each),
      token: each.key,
      optional: false,
    }));
    classes.push(STYLES[style].declare(Component, requests, Injectable({ scope })));
  }
  return classes;
}

function expected(shapes, index, values) {
  return {
    got: shapes[index].keys.map(({ key }) => values[key]),
    made: madeBy(shapes, index).map((other) => expected(shapes, other, values)),
  };
}

test('a class that passes check gets the same from get, new, build and a fork, overrides aside', async () => {
  const overrides = fc.array(fc.subarray(KEYS), { minLength: 2, maxLength: 4 });
  const property = fc.asyncProperty(shapes, overrides, fc.boolean(), async (shapes, overrides, isBooted) => {
    const classes = declare(shapes);
    const last = classes.length - 1;
    const Subject = classes[last];
    const valuesOf = (origin, keys = KEYS) => Object.fromEntries(keys.map((key) => [key, `${origin} ${key}`]));
    const entries = (origin) => Object.entries(valuesOf(origin)).map(([provide, useValue]) => ({ provide, useValue }));
    const registered = classes.filter((_, index) => index === last || shapes[index].isRegistered);
    @Module({ providers: [registered, entries('main')] })
    class MainSlice {}
    // Only the subject's own stand-in can tell a `new` in its constructor which slice it is in.
    @Module({ providers: entries(shapes[last].keys.length > 0 ? 'root' : 'main'), slices: [MainSlice] })
    class App {}
    const app = await (isBooted ? boot : prepare)(App);

    const expectEveryWay = async (fork, values) => {
      const main = fork.slice('main');
      const instances = [
        await main.resolve(Subject),
        main.get(Subject),
        new Subject(),
        build(Subject),
        main.build(Subject),
      ];
      for (const instance of instances) expect(instance.describe()).toEqual(expected(shapes, last, values));
    };
    try {
      expect(await app.diagnose()).toEqual({ problems: [], warnings: [] });
      for (const [turn, keys] of overrides.entries()) {
        const fakes = valuesOf(`fake ${turn}`, keys);
        await withOverrides(app, fakes, (fork) => expectEveryWay(fork, { ...valuesOf('main'), ...fakes }));
      }
      await expectEveryWay(app, valuesOf('main'));
    } finally {
      await app.stop();
    }
  });
  await fc.assert(property, runs(300));
});
