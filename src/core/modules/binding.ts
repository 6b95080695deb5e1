import type { Blueprint } from '../classes/blueprint';
import type { Dependency } from '../classes/dependency';
import type { BindingRules } from '../decorators/adapter';
import type { FactoryEntry } from '../decorators/entries';
import type { Output } from '../decorators/provider';
import type { Scope } from '../tokens/scope';
import type { Class, Token } from '../tokens/tokens';
import type { Fault } from './fault';
import type { SliceNode } from './slice-node';

/** How a binding's value is made from the values of its links. */
export type Recipe =
  | ClassRecipe
  | { readonly kind: 'factory'; readonly entry: FactoryEntry }
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'alias'; readonly target: unknown }
  | { readonly kind: 'supplied' }
  | ProviderRecipe
  | { readonly kind: 'output'; readonly provider: Binding; readonly output: Output }
  // The rest are made by the graph, not declared.
  | { readonly kind: 'lazy'; readonly target: Binding | undefined }
  | { readonly kind: 'all'; readonly names: readonly string[] }
  | { readonly kind: 'slice' }
  | { readonly kind: 'context' }
  | { readonly kind: 'default'; readonly dependency: Dependency }
  | { readonly kind: 'clash' }
  | { readonly kind: 'broken' };

export interface ClassRecipe {
  readonly kind: 'class';
  readonly Class: Class;
  /** Whether its entry gives a scope, in place of the class's. */
  readonly hasOwnScope?: boolean;
  /** Whether an extension has registered it, and no module lists it. */
  readonly isUnlisted?: boolean;
  /** The name of the provider that this is the instance of. */
  readonly prepares?: string;
}

/** A started provider. Its prepared instance is a binding of its own, so that a retry does not prepare twice. */
export interface ProviderRecipe {
  readonly kind: 'provider';
  readonly name: string;
  readonly instance: Binding;
  readonly after: readonly string[];
  readonly outputs: Binding[];
}

export type Links = readonly (Binding | undefined)[];

/** Overridden bindings. They are never built, so what lies below them does not matter. */
export type Overridden = ReadonlyMap<Binding, unknown>;

/** What the wiring check has learnt of a binding with all below it. */
export interface Verdict {
  readonly isVerified: boolean;
  /** The next step towards the request-scoped binding that it needs. */
  readonly scopedBy: Binding | undefined;
  readonly reachesLazy: boolean;
}

const NONE: readonly never[] = [];
const PLAIN_VERDICT: Verdict = { isVerified: true, scopedBy: undefined, reachesLazy: false };

/** Says how one token's value is made. It holds no value, so an app and all its forks share it. */
export class Binding implements Verdict {
  #scope: Scope;
  #key: string | undefined;
  #links: Links | undefined;
  #blueprint: Blueprint | undefined;
  #faults: readonly Fault[] = NONE;
  #verdict: Verdict | undefined;
  #hasNoHooks = false;
  #isSynchronous = false;
  #discovered: readonly Binding[] = NONE;
  #slot: number | undefined;

  constructor(
    readonly slice: SliceNode,
    readonly token: Token,
    readonly recipe: Recipe,
    scope: Scope,
    /** Whether it is known to need awaiting: a provider, an async factory, a class with `onModuleInit`. */
    readonly starts = false,
    /** Set in a module of another framework. */
    readonly rules?: BindingRules,
  ) {
    this.#scope = scope;
  }

  get scope(): Scope {
    return this.#scope;
  }

  /** The key of a class that is listed bare or scanned, which answers to both. */
  get key(): string | undefined {
    return this.#key;
  }

  /** Its dependencies in order, once it is linked. Undefined stands for a plain argument or a missing optional one. */
  get links(): Links | undefined {
    return this.#links;
  }

  /** How to construct its class, once it is linked. */
  get blueprint(): Blueprint | undefined {
    return this.#blueprint;
  }

  get faults(): readonly Fault[] {
    return this.#faults;
  }

  /** Whether it and everything below it has passed the wiring check, without the help of an override. */
  get isVerified(): boolean {
    return this.#verdict !== undefined;
  }

  /** Whether it is verified and reaches no request scope or `lazy`, so that it changes nothing for its consumers. */
  get isPlain(): boolean {
    return this.#verdict === PLAIN_VERDICT;
  }

  get scopedBy(): Binding | undefined {
    return this.#verdict?.scopedBy;
  }

  get reachesLazy(): boolean {
    return this.#verdict?.reachesLazy ?? false;
  }

  /** Whether an instance of its class has shown that it has no lifecycle hook. */
  get hasNoHooks(): boolean {
    return this.#hasNoHooks;
  }

  /** Whether its factory last gave a value that is no promise. */
  get isSynchronous(): boolean {
    return this.#isSynchronous;
  }

  /** The defaults that a `new` in its constructor, factory or hooks has taken. */
  get discovered(): readonly Binding[] {
    return this.#discovered;
  }

  /** Its place in a request scope, once it has one. */
  get slot(): number | undefined {
    return this.#slot;
  }

  /** For a singleton whose rules let request scope spread to it. */
  becomeRequestScoped(): void {
    this.#scope = 'request';
  }

  nameAs(key: string): void {
    this.#key = key;
  }

  link(links: Links, blueprint?: Blueprint): void {
    this.#links = links;
    this.#blueprint = blueprint;
  }

  addFault(fault: Fault): void {
    this.#faults = [...this.#faults, fault];
  }

  markVerified({ scopedBy, reachesLazy }: Verdict): void {
    this.#verdict = scopedBy || reachesLazy ? { isVerified: true, scopedBy, reachesLazy } : PLAIN_VERDICT;
  }

  noteNoHooks(): void {
    this.#hasNoHooks = true;
  }

  noteSynchronous(isSynchronous: boolean): void {
    this.#isSynchronous = isSynchronous;
  }

  /** Tells whether the dependency is a new one. */
  noteDiscovered(dependency: Binding): boolean {
    if (this.#discovered.includes(dependency)) return false;
    this.#discovered = [...this.#discovered, dependency];
    return true;
  }

  assignSlot(slot: number): number {
    return (this.#slot = slot);
  }
}
