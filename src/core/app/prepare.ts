import type { DynamicModule } from '../decorators/entries';
import { addLiveApp } from '../defaults/live-apps';
import { SlicewireError, WiringError, type Problem } from '../errors/errors';
import { checkOptions } from '../errors/options';
import { quote } from '../errors/wording';
import { Graph } from '../graph/graph';
import { TokenOwners } from '../graph/token-owners';
import { applyOverrides } from '../instances/overriding';
import { HookClaims } from '../lifecycle/hook-claims';
import type { ExtensionHooks } from '../modules/extension-hooks';
import type { Overrides } from '../tokens/keys';
import type { Class } from '../tokens/tokens';
import { App } from './app';
import { Container } from './container';
import { createInjectionContext } from './injection-context';
import { Slice } from './slice';

/**
 * The options of `prepare` and `boot`.
 *
 * @example
 * await boot(AppModule, { env: 'production', slices: ['api'] });
 */
export interface AppOptions {
  /** Defaults to `SLICEWIRE_ENV`, else `NODE_ENV`, else `development`. */
  readonly env?: string;
  /** Loads only these slices, with their ancestors and what they import. Defaults to `SLICEWIRE_SLICES`. */
  readonly slices?: readonly string[];
  readonly overrides?: Overrides;
  /** Swaps whole modules, their dynamic variants too. */
  readonly replace?: Iterable<readonly [Class, Class | DynamicModule]>;
  /** Milliseconds that any one start may take. Defaults to 30,000. */
  readonly startTimeout?: number;
  /** How many things that do not depend on each other may be starting at one time. Defaults to 1. */
  readonly concurrency?: number;
}

const OPTIONS = ['env', 'slices', 'overrides', 'replace', 'startTimeout', 'concurrency'];
const DEFAULT_START_TIMEOUT = 30_000;

/**
 * Makes an app at once. It builds and starts nothing until it is asked, and checks each token at its first use.
 *
 * @example
 * const app = prepare(AppModule);
 * const register = await app.slice('main').resolve(RegisterUser);
 */
export function prepare(root: Class | DynamicModule, options: AppOptions = {}): App {
  const container = createContainer(root, options);
  return goLive(container, applyOverrides(container.shared.owners, container.sharing, options.overrides));
}

/**
 * Makes an app, checks all its wiring, starts its providers and builds its singletons.
 *
 * @example
 * const app = await boot(AppModule, { env: 'production' });
 */
export async function boot(
  root: Class | DynamicModule | Promise<Class | DynamicModule>,
  options: AppOptions = {},
): Promise<App> {
  const container = createContainer('then' in Object(root) ? await root : (root as Class | DynamicModule), options);
  const { graph } = container;
  if (options.overrides && !graph.scanner.isDone) await graph.scanner.loadAll(graph.slices);
  const unused = applyOverrides(container.shared.owners, container.sharing, options.overrides);
  const app = goLive(
    container,
    unused.length > 0 ? [...unused, ...(await container.checker.findProblems(graph.slices))] : [],
  );
  try {
    return await app.boot();
  } catch (error) {
    await app.stop();
    throw error;
  }
}

function createContainer(root: Class | DynamicModule, options: AppOptions): Container {
  checkAppOptions(options);
  const { SLICEWIRE_ENV, NODE_ENV, SLICEWIRE_SLICES = '' } = process.env;
  const env = options.env ?? (SLICEWIRE_ENV?.trim() || NODE_ENV?.trim() || 'development');
  const named = SLICEWIRE_SLICES.split(',').flatMap((name) => name.trim() || []);
  const slices = options.slices ?? (named.length > 0 ? named : undefined);
  const graph = new Graph(root, { env, slices, replace: options.replace });
  const container: Container = new Container({
    graph,
    owners: new TokenOwners(graph, (Class) =>
      forEachExtension(container, (hooks, slice) => hooks.register?.(slice, Class)),
    ),
    claims: new HookClaims(),
    startTimeout: options.startTimeout ?? DEFAULT_START_TIMEOUT,
    concurrency: options.concurrency ?? 1,
    createInjectionContext,
    printedWarnings: new Set(),
    createPublicSlice: (owner, node) => (node.parent ? new Slice(owner, node) : new App(owner)),
  });
  forEachExtension(container, (hooks, slice) => hooks.attach?.(slice));
  return container;
}

function forEachExtension(container: Container, call: (hooks: ExtensionHooks, slice: object) => void): void {
  for (const slice of container.graph.slices)
    for (const hooks of slice.extensions) call(hooks, container.publicSliceOf(slice));
}

function checkAppOptions(options: AppOptions): void {
  checkOptions('An app', options, OPTIONS);
  const invalid = (message: string): SlicewireError => new SlicewireError('INVALID', message);
  const { slices = [], startTimeout = DEFAULT_START_TIMEOUT, concurrency = 1 } = options;
  if (!(concurrency >= 1 && (Number.isInteger(concurrency) || concurrency === Infinity)))
    throw invalid(`The concurrency option is ${quote(concurrency)}. Give a whole number from 1, or Infinity.`);
  if (!Array.isArray(slices)) throw invalid(`The slices option is ${quote(slices)}. Give a list of names.`);
  if (!(startTimeout > 0))
    throw invalid(`The startTimeout option is ${quote(startTimeout)}. Give milliseconds above 0, or Infinity.`);
}

function goLive(container: Container, problems: readonly Problem[]): App {
  if (problems.length > 0) throw new WiringError(problems);
  addLiveApp(container.defaults);
  return container.publicSliceOf(container.graph.root) as App;
}
