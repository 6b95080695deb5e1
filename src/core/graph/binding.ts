import type { Blueprint } from '../decorators/blueprint';
import type { Dependency } from '../decorators/dependency';
import type { FactoryEntry } from '../decorators/entries';
import type { Scope } from '../decorators/scope';
import type { Output } from '../decorators/provider';
import type { Class, Token } from '../decorators/tokens';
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
  | { readonly kind: 'default'; readonly dependency: Dependency }
  | { readonly kind: 'clash' }
  | { readonly kind: 'broken' };

export interface ClassRecipe {
  readonly kind: 'class';
  readonly Class: Class;
  /** Whether its entry gives a scope, in place of the class's. */
  readonly hasOwnScope?: boolean;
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
export type Replaced = ReadonlyMap<Binding, unknown>;

let count = 0;

/** Says how one token's value is made. It holds no value, so an app and all its forks share it. */
export class Binding {
  /** Its number, scattered by the golden ratio, for a container's table of values. */
  readonly hash = Math.imul(++count, 0x9e3779b1) >>> 8;
  /** The key of a class listed bare, which answers to both. */
  key: string | undefined = undefined;
  /** Whether it is known to need awaiting: a provider, an async factory, a class with `onModuleInit`. */
  starts = false;

  // Set when it is linked.
  /** Its dependencies in order; undefined stands for a plain argument or a missing optional one. */
  links: Links | undefined = undefined;
  blueprint: Blueprint | undefined = undefined;
  faults: Fault[] | undefined = undefined;

  // Set when it and everything below it has passed the wiring check.
  sound = false;
  /** The next step towards the request-scoped binding that it needs. */
  scopedBy: Binding | undefined = undefined;
  reachesLazy = false;

  // Learnt from use.
  /** Whether the instances of its class have no lifecycle hook. */
  hookless = false;
  /** Whether its factory has given a value that is no promise. */
  isSynchronous = false;
  /** The defaults that a `new` in its constructor, factory or hooks has taken. */
  discovered: Binding[] | undefined = undefined;
  /** Its place in a request scope. */
  slot = -1;

  constructor(
    readonly slice: SliceNode,
    readonly token: Token,
    readonly recipe: Recipe,
    readonly scope: Scope,
  ) {}

  addFault(fault: Fault): void {
    (this.faults ??= []).push(fault);
  }
}
