import type { Graph } from '../graph/graph';
import type { ConstructionSite } from '../lifecycle/construction-site';
import type { HookClaims } from '../lifecycle/hook-claims';
import { hasLaterSteps, type Instance } from '../lifecycle/instance';
import { Lifetime } from '../lifecycle/lifetime';
import { isPhased } from '../lifecycle/phases';
import { scopeDisposed, stopped } from '../lifecycle/run-time-errors';
import type { StopFailure } from '../lifecycle/stop-failures';
import type { Binding } from '../modules/binding';
import { OpenScopes } from './open-scopes';
import type { ScopeStore } from './scope-store';

/** The lifetime of one app or fork, and those of its request scopes. Each is made on demand: most forks start nothing. */
export class Lifetimes {
  #state: 'live' | 'stopping' | 'stopped' = 'live';
  #own: Lifetime | undefined;
  #openScopes: OpenScopes | undefined;
  #partialStop: Promise<unknown> | undefined;

  constructor(
    private readonly graph: Graph,
    readonly claims: HookClaims,
    private readonly siteOf: (binding: Binding, scope: ScopeStore | undefined) => ConstructionSite,
  ) {}

  /** That of the app or fork itself. */
  get own(): Lifetime {
    return (this.#own ??= new Lifetime('app', this.graph, this.claims, (binding) => this.siteOf(binding, undefined)));
  }

  get openScopes(): OpenScopes {
    return (this.#openScopes ??= new OpenScopes());
  }

  /** Whether `stop` has not begun. */
  get isLive(): boolean {
    return this.#state === 'live';
  }

  /** Set while a provider's handle or a failed boot is stopping things. */
  get partialStop(): Promise<unknown> | undefined {
    return this.#partialStop;
  }

  of(scope: ScopeStore | undefined): Lifetime {
    if (!scope) return this.own;
    return scope.ensureLifetime(
      () => new Lifetime('scope', this.graph, this.claims, (binding) => this.siteOf(binding, scope)),
    );
  }

  /** The start that is under way for a binding, if any. */
  startOf(binding: Binding, scope: ScopeStore | undefined): Promise<Instance> | undefined {
    return (scope ? scope.lifetime : this.#own)?.starting.get(binding);
  }

  /** Remembers an instance if it has hooks still to run, or must be stopped. */
  adopt(instance: Instance, scope: ScopeStore | undefined): void {
    if (isPhased(instance.binding) && instance.hooks) {
      // Phases are the app's, so what is built for a request has no part in them.
      if (scope) return this.adopt({ binding: instance.binding, value: instance.value }, scope);
      if (instance.hooks.onModuleInit) this.own.deferredInits.add(instance);
      return this.own.add(instance);
    }
    if (!hasLaterSteps(instance)) return;
    this.of(scope).add(instance);
    if (scope) this.openScopes.add(scope);
  }

  /** Runs a stop of some instances, after any that is under way. */
  queuePartialStop(stop: () => Promise<StopFailure[]>): Promise<StopFailure[]> {
    const earlier = this.#partialStop;
    const run = async (): Promise<StopFailure[]> => {
      await earlier;
      const failures = await stop();
      if (this.#partialStop === stopping) this.#partialStop = undefined;
      return failures;
    };
    const stopping = (this.#partialStop = this.own.track(run()));
    return stopping;
  }

  markStopping(): void {
    this.#state = 'stopping';
  }

  markStopped(): void {
    this.#state = 'stopped';
  }

  assertUsable(scope?: ScopeStore): void {
    if (this.#state === 'stopped') throw stopped();
    if (scope?.isDisposed) throw scopeDisposed();
  }

  assertCanStart(scope: ScopeStore | undefined): void {
    if (this.of(scope).isClosed) throw scope ? scopeDisposed() : stopped();
  }
}
