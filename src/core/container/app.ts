import type { Overrides } from '../decorators/keys';
import type { Token } from '../decorators/tokens';
import { SlicewireError, WiringError } from '../errors/errors';
import { lines, list, quote } from '../errors/wording';
import { describeGraph, type GraphDescription } from '../graph/description';
import { runHook } from './construction-site';
import { Container } from './container';
import { diagnose, findProblems, type Diagnosis } from './diagnosis';
import { stopped } from './failures';
import { addPreference, removeLiveApp } from './homes';
import { throwIfAny, type StopFailure } from './lifetime';
import type { Lookup } from './lookup';
import { applyOverrides } from './overriding';
import { forget } from './retirement';
import { awaitStop } from './self-wait';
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
  #stopping: Promise<StopFailure[]> | undefined;
  #beforeStop: Set<() => unknown> | undefined;

  static {
    containerOf = (app) => app.#container;
  }

  /** @internal */
  constructor(lookup: Lookup) {
    super(lookup);
    this.env = lookup.container.graph.env;
    this.#container = lookup.container;
  }

  /** The names of the slices that the `slices` option, or `SLICEWIRE_SLICES`, has left out. */
  get leftOut(): string[] {
    return this.#container.graph.leftOut.map(({ name }) => name);
  }

  /** Rejects with a `WiringError` that lists every problem, and prints any warnings. Constructs and starts nothing. */
  async check(): Promise<void> {
    const problems = await findProblems(this.#container, this.#container.graph.slices);
    if (problems.length > 0) throw new WiringError(problems);
  }

  /** What `check` finds, as data. It neither rejects for a problem nor prints a warning. */
  diagnose(): Promise<Diagnosis> {
    return diagnose(this.#container, this.#container.graph.slices);
  }

  /** Loads the scanned files that might not load synchronously, so that `get`, `has`, `keys` and overrides work. */
  preload(): Promise<void> {
    const { scanner, slices } = this.#container.graph;
    return scanner.loadAll(slices, ({ loader }) => !loader.isPlain);
  }

  /** Slices, bindings and the edges between them, as JSON-ready data. */
  graph(): GraphDescription {
    return describeGraph(this.#container.graph, this.#container.overrides);
  }

  /** The one slice that provides a token, and the token's name there. `'admin:repos.bookRepo'` picks among several. */
  locate(token: Token): { slice: Slice; token: Token } {
    const container = this.#container;
    const { owners, root } = container.graph;
    const found = owners.of(token);
    const qualified = owners.qualified(token);
    if (found.length === 1)
      return { slice: container.frontOf(found[0]!.slice), token: found[0]!.key ?? found[0]!.token };
    if (qualified) return { slice: container.frontOf(qualified.slice), token: qualified.key };
    if (found.length === 0)
      throw new WiringError([{ code: 'MISSING', slice: root.name, message: owners.explainAbsence(token) }]);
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
    original.assertLive();
    original.family.isForked = true;
    const fork = new Container(original.family, original).frontOf(original.graph.root) as App;
    if (overrides !== undefined) fork.override(overrides);
    return fork;
  }

  /** Adds overrides to a fork, or to an app that has no fork yet. Throws if it already holds something built with what they replace. */
  override(overrides: Overrides): void {
    const container = this.#container;
    container.assertLive();
    if (!container.parent && container.family.isForked) {
      throw new SlicewireError(
        'INVALID',
        'This app has forks, which would miss the override. Override in a fork, or before the first.',
      );
    }
    const problems = applyOverrides(container, overrides);
    if (problems.length > 0) throw new WiringError(problems);
  }

  /** Has `stop` await a step first, while all of this app or fork still works. Returns the function that undoes this. */
  beforeStop(step: () => unknown): () => void {
    if (this.#stopping) throw stopped();
    const steps = (this.#beforeStop ??= new Set());
    const own = (): unknown => step();
    steps.add(own);
    return () => void steps.delete(own);
  }

  /**
   * Disposes open request scopes, then stops what this app or fork started, last first. Safe to repeat. Rejects with
   * an `AggregateError` if steps throw. A hook that awaits it goes on at once, and the app stops after that hook.
   */
  async stop(): Promise<void> {
    const container = this.#container;
    // Only the first call hears of failures.
    const stop = (): Promise<StopFailure[]> => this.#stopping?.then(() => []) ?? (this.#stopping = this.#stop());
    const waitsFor = (awaitedBy: object): boolean =>
      awaitedBy === container || container.scopesRelyingOnThis().some((scopes) => scopes.has(awaitedBy));
    throwIfAny(await awaitStop(stop, waitsFor));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #stop(): Promise<StopFailure[]> {
    const container = this.#container;
    const steps = [...(this.#beforeStop ?? [])];
    const failures = steps.length > 0 ? await runHook({ awaitedBy: container }, () => failuresOf(steps)) : [];
    container.state = 'stopping';
    for (const scopes of container.scopesRelyingOnThis()) failures.push(...(await scopes.closeAll()));
    failures.push(...(await container.lifetime.close()));
    // A hook may have opened another.
    for (const scopes of container.scopesRelyingOnThis()) failures.push(...(await scopes.closeAll()));
    container.state = 'stopped';
    forget(container, () => true);
    container.sharing.leave();
    if (!container.parent && removeLiveApp(container.homes)) container.family.release();
    return failures;
  }
}

/** The steps run together, and only once `stop` has noted that it is under way. */
async function failuresOf(steps: readonly (() => unknown)[]): Promise<StopFailure[]> {
  const results = await Promise.allSettled(steps.map((step) => Promise.resolve().then(step)));
  return results.flatMap((result) => (result.status === 'rejected' ? { error: result.reason } : []));
}

/**
 * For test helpers: while `forks` returns any, `new Foo()` takes its defaults from them and not from the live apps.
 * Returns the function that undoes this.
 *
 * @example
 * const undo = preferDefaults(() => (currentFork ? [currentFork] : []));
 */
export function preferDefaults(forks: () => readonly App[]): () => void {
  return addPreference(() => forks().map((fork) => containerOf(fork).homes));
}
