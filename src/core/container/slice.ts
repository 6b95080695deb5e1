import type { Supply } from '../decorators/construct';
import { define } from '../decorators/definitions';
import type { AnyToken, Key, Known, Overrides, SliceKeys, ValueIn, ValueOf } from '../decorators/keys';
import { isToken, type Class, type Constructor, type Token } from '../decorators/tokens';
import type { DynamicModule } from '../decorators/entries';
import { SlicewireError, WiringError } from '../errors/errors';
import type { Binding } from '../graph/binding';
import { toProblem } from '../graph/fault';
import { findProvider } from '../graph/provider-names';
import { reachable } from '../graph/reachable';
import type { SliceNode } from '../graph/slice-node';
import type { App } from './app';
import { bootSlice } from './boot';
import { buildWith } from './build';
import { runAt } from './construction-site';
import type { Container } from './container';
import type { Lookup } from './lookup';
import { createProviderHandle, type ProviderHandle } from './provider-handle';
import { RequestScope } from './request-scope';
import type { Scope } from '../decorators/scope';
import { candidateTokens } from '../graph/candidates';
import { SliceSite } from './slice-site';

/**
 * A slice, with the types that `SliceKeys` declares for it.
 *
 * @example
 * const admin: SliceNamed<'admin'> = app.slice('admin');
 */
export type SliceNamed<Name> = Name extends keyof SliceKeys
  ? {
      get<const K extends keyof SliceKeys[Name]>(key: K): ValueIn<Name, K>;
      resolve<const K extends keyof SliceKeys[Name]>(key: K): Promise<ValueIn<Name, K>>;
    } & Slice
  : Slice;

/**
 * A class that a slice constructs.
 *
 * @example
 * for (const { key, Class } of slice.components()) console.log(key, Class.name);
 */
export interface Component {
  /** What to ask the slice for. */
  readonly token: Token;
  readonly key: string | undefined;
  readonly Class: Class;
  readonly scope: Scope;
}

/**
 * One module of a running app: a container of its own. Inject it to look up a computed key.
 *
 * @example
 * const register = app.slice('main').get(RegisterUser);
 */
export class Slice {
  readonly name: string;
  readonly #lookup: Lookup;

  /** @internal */
  constructor(lookup: Lookup) {
    this.name = lookup.node.name;
    this.#lookup = lookup;
  }

  /** The root slice of the app or fork that this slice is part of. */
  get app(): App {
    const { container } = this.#lookup;
    return container.frontOf(container.graph.root) as App;
  }

  /** The absolute path of the folder that it scans, if any. */
  get dir(): string | undefined {
    return this.#lookup.node.dir;
  }

  get parent(): Slice | undefined {
    const { container, node } = this.#lookup;
    return node.parent && container.frontOf(node.parent);
  }

  /** The slices directly below this one. */
  get slices(): readonly Slice[] {
    const { container, node } = this.#lookup;
    return node.children.map((child) => container.frontOf(child));
  }

  /** This slice and all those below it, depth first. A slice has the same place in the list in every fork. */
  subtree(): Slice[] {
    return [this, ...this.slices.flatMap((child) => child.subtree())];
  }

  /** The value, at once. Throws `NotReadyError` if something on the way must start first. */
  get<T = unknown, const K extends AnyToken = Key | symbol | Class<T>>(token: Known<K>): ValueOf<K, T>;
  get(token: Token): unknown {
    return this.#lookup.get(token, undefined);
  }

  /** Starts just what the token needs, then gives its value. */
  resolve<T = unknown, const K extends AnyToken = Key | symbol | Class<T>>(token: Known<K>): Promise<ValueOf<K, T>>;
  resolve(token: Token): Promise<unknown> {
    return this.#lookup.resolve(token, undefined);
  }

  /** Whether the token is visible here. Builds nothing. */
  has(token: Token): boolean {
    const { container, node } = this.#lookup;
    return isToken(token) && container.graph.find(node, token) !== undefined;
  }

  /** The string keys visible here, sorted. Builds nothing. */
  keys(): string[] {
    const { container, node } = this.#lookup;
    return container.graph.keys(node);
  }

  /** The visible keys whose values exist so far, sorted. */
  built(): string[] {
    const { container, node } = this.#lookup;
    const { graph } = container;
    const builtIn = ({ own }: SliceNode): Token[] =>
      [...own.keys()].filter((token) => isBuilt(container, own.get(token)));
    const keys = [...candidateTokens(node, graph.visibility.globals, builtIn)].filter(
      (token) => typeof token === 'string',
    );
    return keys.filter((key) => isBuilt(container, graph.find(node, key))).sort();
  }

  /**
   * The classes that this slice itself registers, providers and scanned ones too. Builds nothing. Of the files that
   * are not loaded yet, `loads` picks by key those to load, and the others' classes are left out.
   */
  components(loads: (key: string) => boolean = () => true): Component[] {
    const { container, node } = this.#lookup;
    for (const file of node.folder?.waiting ?? []) if (loads(file.key)) node.folder!.load(file);
    const broken = node.bindings.flatMap(({ recipe, token, faults }) =>
      recipe.kind === 'broken' && loads(token as string) ? faults! : [],
    );
    // A check has listed these already, and should go on to find the problems of the other files.
    if (broken.length > 0 && container.checks === 0) throw new WiringError(broken.map((fault) => toProblem(fault)));
    return node.bindings.flatMap(({ recipe, token, key, scope }) => {
      const Class = recipe.kind === 'class' ? recipe.Class : recipe.kind === 'provider' && (token as Class);
      return Class ? { token, key: key ?? (typeof token === 'string' ? token : undefined), Class, scope } : [];
    });
  }

  /** Any slice of the app, by its name or its module. */
  slice<const Name extends string | Class | DynamicModule>(wanted: Name): SliceNamed<Name>;
  slice(wanted: string | Class | DynamicModule): Slice {
    const { container } = this.#lookup;
    return container.frontOf(container.graph.slice(wanted));
  }

  /** A new instance wired here, with some of its direct dependencies replaced by token. */
  build<T>(Class: Constructor<T>, overrides?: Overrides): T {
    const { container, node } = this.#lookup;
    container.assertLive();
    const supply: Supply = (dependency, blueprint) => this.#lookup.supply(dependency, blueprint);
    return runAt(new SliceSite(container, node), undefined, () => buildWith(Class, overrides, supply, node.name));
  }

  /** Whether the token's value, or a `lazy` function in it, needs a request scope. Builds nothing. */
  needsScope(token: Token): boolean {
    const { container, node } = this.#lookup;
    const binding = container.graph.find(node, token);
    const below = reachable(container.graph, binding ? [binding] : [], (other) => container.overrides.has(other));
    return below.some(({ scope }) => scope === 'request');
  }

  /** A request scope, holding the given values of `supplied` tokens. */
  createScope(values?: Overrides): RequestScope {
    this.#lookup.container.assertLive();
    return new RequestScope(this.#lookup, values);
  }

  /** The provider of this name here or in an ancestor, else the only one in the app. */
  provider(name: string): ProviderHandle {
    const { container, node } = this.#lookup;
    const found = findProvider(container.graph, node, name);
    if (found instanceof SlicewireError) throw found;
    return createProviderHandle(container, found);
  }

  /** Checks, starts and builds this slice, those below it, and what they need. */
  async boot(): Promise<this> {
    const { container, node } = this.#lookup;
    await container.lifetime.track(bootSlice(container, node));
    return this;
  }
}

define(Slice.prototype).isSlice = true;

function isBuilt(container: Container, start: Binding | undefined): boolean {
  let binding = start;
  // A loop of aliases never passes the check, so only a checked one is followed.
  while (binding?.recipe.kind === 'alias' && binding.sound && !container.overrides.has(binding))
    binding = binding.links![0];
  return binding !== undefined && container.values.has(binding);
}
