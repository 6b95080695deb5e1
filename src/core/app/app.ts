import type { Diagnosis } from '../checks/wiring-checker';
import { addPreference } from '../defaults/live-apps';
import { SlicewireError, WiringError } from '../errors/errors';
import { lines, list, quote } from '../errors/wording';
import { describeGraph, type GraphDescription } from '../graph/description';
import { applyOverrides } from '../instances/overriding';
import { throwStopFailures } from '../lifecycle/stop-failures';
import type { StartTiming } from '../resolution/starter';
import type { Overrides } from '../tokens/keys';
import type { Token } from '../tokens/tokens';
import { Container } from './container';
import { Shutdown } from './shutdown';
import { Slice } from './slice';

let containerOf: (app: App) => Container;

/**
 * The root slice, and the whole app with it. Made by `prepare`, `boot` or `fork`.
 *
 * @example
 * const app = await boot(AppModule);
 * await app.stop();
 */
export class App extends Slice {
  readonly env: string;
  readonly #container: Container;
  #shutdown: Shutdown | undefined;

  static {
    containerOf = (app) => app.#container;
  }

  /** @internal */
  constructor(container: Container) {
    super(container, container.graph.root);
    this.env = container.graph.env;
    this.#container = container;
  }

  /** The names of the slices that the `slices` option, or `SLICEWIRE_SLICES`, has left out. */
  get leftOut(): string[] {
    return this.#container.graph.leftOut.map(({ name }) => name);
  }

  /** Those of `leftOut` that list an entry for a token: `app.leftOutWith(APP_GUARD)`. It loads no scanned file. */
  leftOutWith(token: string | symbol): string[] {
    return this.#container.graph.leftOutWith(token).map(({ name }) => name);
  }

  /** Rejects with a `WiringError` that lists every problem, and prints any warnings. Constructs and starts nothing. */
  async check(): Promise<void> {
    const problems = await this.#container.checker.findProblems(this.#container.graph.slices);
    if (problems.length > 0) throw new WiringError(problems);
  }

  /** What `check` finds, as data. It neither rejects for a problem nor prints a warning. */
  diagnose(): Promise<Diagnosis> {
    return this.#container.checker.diagnose(this.#container.graph.slices);
  }

  /** Loads the scanned files that might not load synchronously, so that `get`, `has`, `keys` and overrides work. */
  preload(): Promise<void> {
    const { scanner, slices } = this.#container.graph;
    return scanner.loadAll(slices, ({ loader }) => !loader.isPlain);
  }

  /** Slices, bindings and the edges between them, as JSON-ready data. */
  graph(): GraphDescription {
    return describeGraph(this.#container.graph, this.#container.store.overrides);
  }

  /** How long each start and start-up hook of this app or fork has taken so far, in the order in which they began. */
  timings(): StartTiming[] {
    return this.#container.resolver.starter.timings;
  }

  /** The one slice that provides a token, and the token's name there. `'admin:repos.bookRepo'` picks among several. */
  locate(token: Token): { slice: Slice; token: Token } {
    const container = this.#container;
    const { owners, graph } = container.shared;
    const found = owners.of(token);
    const qualified = owners.qualified(token);
    if (found.length === 1)
      return { slice: container.publicSliceOf(found[0]!.slice) as Slice, token: found[0]!.key ?? found[0]!.token };
    if (qualified) return { slice: container.publicSliceOf(qualified.slice) as Slice, token: qualified.key };
    if (found.length === 0)
      throw new WiringError([{ code: 'MISSING', slice: graph.root.name, message: owners.explainAbsence(token) }]);
    const names = found.map(({ slice }) => slice.name);
    const pick =
      typeof token === 'string'
        ? quote(`${names.at(-1)}:${token}`)
        : `slice(${quote(names.at(-1))}).get(${quote(token)})`;
    throw new SlicewireError(
      'AMBIGUOUS',
      lines(`Slices ${list(names.map(quote))} each provide ${quote(token)}.`, `Pick one, as in ${pick}.`),
    );
  }

  /** An isolated app, at once. It builds its components afresh and shares what had to start. */
  fork(overrides?: Overrides): App {
    const original = this.#container;
    original.lifetimes.assertUsable();
    const fork = new Container(original.shared, original).publicSliceOf(original.graph.root) as App;
    if (overrides !== undefined) fork.override(overrides);
    return fork;
  }

  /** Adds overrides to a fork, or to an app that has no fork yet. Throws if it already holds something built with what they replace. */
  override(overrides: Overrides): void {
    const container = this.#container;
    container.lifetimes.assertUsable();
    if (!container.sharing.isFork && container.sharing.hasForks) {
      throw new SlicewireError(
        'INVALID',
        'This app has forks, which would miss the override. Override in a fork, or before the first.',
      );
    }
    const problems = applyOverrides(container.shared.owners, container.sharing, overrides);
    if (problems.length > 0) throw new WiringError(problems);
  }

  /** Has `stop` await a step first, while all of this app or fork still works. Returns the function that undoes this. */
  beforeStop(step: () => unknown): () => void {
    return (this.#shutdown ??= new Shutdown(this.#container)).addFirstStep(step);
  }

  /**
   * Disposes open request scopes, then stops what this app or fork started, last first. Safe to repeat. Rejects with
   * an `AggregateError` if steps throw. A hook that awaits it goes on at once, and the app stops after that hook.
   */
  async stop(): Promise<void> {
    throwStopFailures(await (this.#shutdown ??= new Shutdown(this.#container)).run());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}

/**
 * For test helpers: while `forks` returns any, `new Foo()` takes its defaults from them and not from the live apps.
 * Returns the function that undoes this.
 *
 * @example
 * const undo = preferDefaults(() => (currentFork ? [currentFork] : []));
 */
export function preferDefaults(forks: () => readonly App[]): () => void {
  return addPreference(() => forks().map((fork) => containerOf(fork).defaults));
}
