import { join } from 'node:path';
import { benchDir, inProcess, median } from '../support/harness.mjs';
import awilix from './libraries/awilix.mjs';
import handWritten from './libraries/hand-written.mjs';
import inversify from './libraries/inversify.mjs';
import nest from './libraries/nest.mjs';
import slicewire from './libraries/slicewire.mjs';
import tsyringe from './libraries/tsyringe.mjs';
import { writeProgram } from './programs.mjs';

export const peers = [nest, inversify, tsyringe, awilix];
export const libraries = [handWritten, slicewire, ...peers];

/** Each library's `{ time, heap }` in its fastest configuration: the fastest of several processes, taken in turns. */
export function measure(kind, { size = '', among = libraries, processes = 5 } = {}) {
  const runs = among.flatMap((library) =>
    ((kind !== 'import' && library.variants) || ['']).map((variant) => ({
      library,
      file: kind === 'import' ? '' : writeProgram(library, variant, kind, size),
      samples: [],
    })),
  );
  for (let turn = 0; turn < processes; turn++) {
    for (const { library, file, samples } of runs) {
      // One process is enough for what takes a third of a second each time.
      if (samples[0]?.time > 3e8 && kind === 'test') continue;
      samples.push(inProcess(join(benchDir, 'containers/measure.mjs'), kind, size, file, ...library.packages));
    }
  }
  const results = {};
  for (const { library, samples } of runs) {
    const result = {
      time: Math.min(...samples.map(({ time }) => time)),
      heap: median(samples.map(({ heap }) => heap)),
    };
    if (!(results[library.name]?.time < result.time)) results[library.name] = result;
  }
  return results;
}
