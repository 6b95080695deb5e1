// The same calls give the same rows or the same error: on this database, in a model, and beside a server on SQLite.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { dialect } from '../support/databases';
import { MAKERS, anyCall, type Model } from './calls';
import { openShop } from './shop';

const print = (value) => inspect(value, { depth: null, sorted: true });

test.each([1, 2])(
  'random calls from the seed %i',
  async (seed) => {
    await using shop = await openShop();
    await using sqlite = dialect === 'sqlite' ? undefined : await openShop({ url: 'sqlite::memory:' });
    for (const name of MAKERS) for (const each of [shop, sqlite]) await each?.makers.create({ name });

    const model: Model = new Map();
    for (const call of fc.sample(anyCall, { seed, numRuns: 300 })) {
      // SQLite's integers have a wider range, which the message gives.
      const outcomeOn = (each) => call.run(each).catch((error) => String(error).replace(/ from -\d+ to \d+/, ''));
      // Printed, since Jest cannot send a BigInt from a worker, and with the call, so that a failure shows it.
      const report = (outcome) => print({ call: call.args, outcome });
      const outcome = await outcomeOn(shop);
      expect(report(typeof outcome === 'string' ? outcome.split(':')[0] : outcome)).toBe(report(call.predict(model)));
      if (sqlite) expect(report(outcome)).toBe(report(await outcomeOn(sqlite)));
    }
  },
  60_000,
);
