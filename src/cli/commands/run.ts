import { inspect } from 'node:util';
import { usageError } from '../output/failure';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { say, warn } from '../output/terminal';

export function run(key: string, json: string | undefined, options: GlobalOptions): Promise<void> {
  const input = json === undefined ? [] : [parsed(json)];
  return withApp(options, async (app) => {
    const { slice, token } = app.locate(key);
    await using scope = slice.createScope();
    const component = Object(await scope.resolve(token));
    // Ignore `Function.prototype.call`: a function is called directly.
    const call: unknown = typeof component === 'function' ? component : component.call;
    if (typeof call !== 'function') throw usageError(`'${key}' has no method call(), so it cannot be run.`);
    const result = await scope.run(async () => Reflect.apply(call, component, input));

    const isResult = typeof result?.isErr === 'function';
    if (isResult && result.isErr()) {
      process.exitCode = 1;
      return warn(printed(result.error));
    }
    const value: unknown = isResult ? result.value : result;
    if (value !== undefined) say(printed(value));
  });
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw usageError(
      `The argument is not JSON: ${(error as Error).message}. Write it as '{"id": 1}', and text as '"text"'.`,
    );
  }
}

/** Formats a result as JSON if that loses nothing, so that a script can read it. */
function printed(value: unknown): string {
  if (typeof value === 'string') return value;
  const refuseLoss = (_name: string, item: unknown): unknown => {
    if (item instanceof Error || item instanceof Map || item instanceof Set) throw new TypeError('It has no JSON.');
    return item;
  };
  try {
    return JSON.stringify(value, refuseLoss, 2) ?? inspect(value);
  } catch {
    return inspect(value, { depth: 6 });
  }
}
