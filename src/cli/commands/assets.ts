import type { App } from '../../index';
import { compileAssets, watchAssets, type AssetBuild } from '../../views/index';
import { assertHas, withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { untilInterrupted } from '../serving/signals';
import { counted, paint, say, shortPath, warn, withProgress } from '../output/terminal';

export function compile(options: GlobalOptions): Promise<void> {
  return withApp(options, compileOnce, { sources: true });
}

export function watch(options: GlobalOptions): Promise<void> {
  const interrupted = untilInterrupted();
  const work = async (app: App): Promise<void> => {
    assertHas(app, 'assets', 'views()');
    const stop = await keepCompiled(app);
    await interrupted.finally(stop);
  };
  return withApp(options, work, { sources: true });
}

export async function compileOnce(app: App): Promise<void> {
  assertHas(app, 'assets', 'views()');
  report(await withProgress('Compiling assets', () => compileAssets(app)));
}

/** Compiles the assets, and again whenever they change. With `isQuiet`, the first success is not reported. */
export function keepCompiled(app: App, { isQuiet = false } = {}): Promise<() => Promise<void>> {
  let isFirst = true;
  return watchAssets(app, (outcome) => {
    if (outcome instanceof Error) warn(`${paint('red', 'error:', process.stderr)} ${outcome.message}`);
    else if (!(isQuiet && isFirst) || outcome.warnings.length > 0) report(outcome);
    isFirst = false;
  });
}

function report({ assets, folder, warnings }: AssetBuild): void {
  warnings.forEach((warning) => warn(warning));
  say(`Compiled ${counted(assets.length, 'asset')} into ${shortPath(folder)}`);
}
