import { construct, readField, type GetDefault } from '../classes/construct';
import type { FactoryEntry } from '../decorators/entries';
import type { ForkSharing } from '../instances/fork-sharing';
import type { ScopeStore } from '../instances/scope-store';
import { runAt, switchSite, type ConstructionSite } from '../lifecycle/construction-site';
import { runHook, type HookCall } from '../lifecycle/hook-calls';
import { isPromisedBy, type Instance } from '../lifecycle/instance';
import { constructionFailed, neededTooSoon, notSupplied } from '../lifecycle/run-time-errors';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Class } from '../tokens/tokens';
import type { Frame } from './frame';
import type { Starter } from './starter';
import { assertNothingLost } from './wrapped-class';

/** A transient may build more of itself from its constructor, as a tree does, but not without end. */
const DEEPEST_NESTING = 100;

/** The ways in which a value can call back into its app or fork. The layers above this one supply them. */
export interface Callbacks {
  /** What `@Inject(Slice)` gives. */
  publicSliceOf(node: SliceNode): object;
  /** What `@Inject(InjectionContext)` gives. */
  contextOf(frame: Frame): object;
  /** What a `lazy` function gives. `scope` is the one that its holder was built in. */
  getLazily(target: Binding, scope: ScopeStore | undefined): unknown;
  /** Where a `new` in the binding's own code takes its defaults from. */
  siteOf(binding: Binding, scope: ScopeStore | undefined): SiteOfBinding;
}

export interface SiteOfBinding extends ConstructionSite {
  defaultsFor(Class: Class): GetDefault;
}

/** Makes a binding's value from the values of its dependencies, and keeps it or has it started. */
export class InstanceFactory {
  /** The bindings whose constructor or factory is on the call stack. */
  readonly #constructing: Binding[] = [];

  constructor(
    private readonly sharing: ForkSharing,
    private readonly starter: Starter,
    private readonly callbacks: Callbacks,
  ) {}

  /** Gives a promise if the value has yet to start. `canWait` tells whether the caller would await that. */
  create(frame: Frame, canWait: boolean): Instance | Promise<Instance> {
    const { binding, scope } = frame;
    const { recipe } = binding;
    if (binding.starts) this.sharing.lifetimes.assertCanStart(scope);
    if (recipe.kind === 'class') return this.keepOrStart(frame, this.#construct(frame));
    if (recipe.kind === 'factory') return this.#callFactory(frame, recipe.entry, canWait);
    return this.keepOrStart(frame, this.#valueOf(frame));
  }

  #callFactory(frame: Frame, entry: FactoryEntry, canWait: boolean): Instance | Promise<Instance> {
    const { binding, args, scope } = frame;
    const site = this.callbacks.siteOf(binding, scope);
    const run = (): unknown => entry.useFactory(...args.slice(0, entry.inject?.length ?? 0));
    const call = this.#mustFollow(binding, canWait)
      ? { site, since: performance.now(), awaitedBy: this.sharing.lifetimes.of(scope) }
      : undefined;
    let made: unknown;
    this.#enter(frame);
    try {
      made = call ? runHook(call, run) : runAt(site, run);
    } catch (error) {
      throw constructionFailed(frame, error);
    } finally {
      this.#constructing.pop();
    }
    binding.noteSynchronous(!isPromisedBy(binding, args, made));
    return this.keepOrStart(frame, made, call);
  }

  keepOrStart(frame: Frame, made: unknown, factoryCall?: HookCall): Instance | Promise<Instance> {
    const { binding, args, scope } = frame;
    const { store, lifetimes } = this.sharing;
    if (binding.starts || isPromisedBy(binding, args, made)) {
      return this.starter.start({ path: frame, args, made, since: factoryCall?.since }, scope, factoryCall);
    }
    const instance = lifetimes.claims.claim(binding, args, made);
    if (instance.hooks?.onModuleInit) return this.starter.start({ path: frame, args, made, instance }, scope);
    store.keep(instance, scope);
    lifetimes.adopt(instance, scope);
    return instance;
  }

  /**
   * Following a factory across its awaits is slow. That is left out once it has shown that it has none, and in a
   * synchronous `get`, which refuses a promise, unless a fork's override could be taken meanwhile.
   */
  #mustFollow({ isSynchronous }: Binding, canWait: boolean): boolean {
    return !isSynchronous && (canWait || this.sharing.isFork || this.sharing.hasForks);
  }

  #construct(frame: Frame): object {
    const { binding, args, scope } = frame;
    const blueprint = binding.blueprint!;
    const site = this.callbacks.siteOf(binding, scope);
    this.#enter(frame);
    const outer = switchSite(site);
    try {
      const value = construct(blueprint, args, blueprint.meetsStandIn ? site.defaultsFor(blueprint.Class) : undefined);
      if (!binding.hasNoHooks) assertNothingLost(binding, value);
      return value;
    } catch (error) {
      throw constructionFailed(frame, error);
    } finally {
      switchSite(outer);
      this.#constructing.pop();
    }
  }

  /** Notes that a user's constructor or factory is about to run, unless that would be to ask for itself. */
  #enter(frame: Frame): void {
    const { binding } = frame;
    const constructing = this.#constructing;
    const mayRecur = binding.scope === 'transient' && constructing.length <= DEEPEST_NESTING;
    if (!mayRecur && constructing.includes(binding)) throw neededTooSoon(frame, constructing);
    constructing.push(binding);
  }

  /** The value of a binding that runs no code of the user's. */
  #valueOf(frame: Frame): unknown {
    const { binding, args, scope } = frame;
    const { recipe } = binding;
    switch (recipe.kind) {
      case 'value':
        return recipe.value;
      case 'output':
        return readField(args[0] as object, recipe.output.field, recipe.output.access);
      case 'lazy':
        return () => recipe.target && this.callbacks.getLazily(recipe.target, scope);
      case 'all':
        return Object.fromEntries(recipe.names.map((name, index) => [name, args[index]]));
      case 'slice':
        return this.callbacks.publicSliceOf(binding.slice);
      case 'context':
        return this.callbacks.contextOf(frame);
      case 'supplied':
        throw notSupplied(frame);
      default:
        // An alias and a default pass their one link on, and a provider its prepared object.
        return args.at(-1);
    }
  }
}
