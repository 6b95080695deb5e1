import { metadataFor } from '../classes/class-metadata';
import type { GetDefault } from '../classes/construct';
import type { DynamicModule } from '../decorators/entries';
import { buildWith } from '../defaults/build-with';
import { SliceSite } from '../defaults/slice-site';
import { SlicewireError, WiringError } from '../errors/errors';
import { candidateTokens } from '../graph/candidates';
import { findProvider } from '../graph/provider-names';
import { reachable } from '../graph/reachable';
import type { InstanceStore } from '../instances/instance-store';
import { ScopeStore } from '../instances/scope-store';
import { runAt } from '../lifecycle/construction-site';
import type { Binding } from '../modules/binding';
import { toProblem } from '../modules/resolution-path';
import type { SliceNode } from '../modules/slice-node';
import type { SliceLookup } from '../resolution/slice-lookup';
import type { AnyToken, Key, Known, Overrides, SliceKeys, ValueIn, ValueOf } from '../tokens/keys';
import type { Scope } from '../tokens/scope';
import { isToken, type Class, type Constructor, type Token } from '../tokens/tokens';
import type { App } from './app';
import { bootSlice } from './boot';
import type { Container } from './container';
import { createProviderHandle, type ProviderHandle } from './provider-handle';
import { RequestScope, supplyValues } from './request-scope';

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
  readonly #container: Container;
  readonly #node: SliceNode;
  readonly #lookup: SliceLookup;

  /** @internal */
  constructor(container: Container, node: SliceNode) {
    this.name = node.name;
    this.#container = container;
    this.#node = node;
    this.#lookup = container.lookupOf(node);
  }

  /** The root slice of the app or fork that this slice is part of. */
  get app(): App {
    return this.#publicSliceOf(this.#container.graph.root) as App;
  }

  /** The absolute path of the folder that it scans, if any. */
  get dir(): string | undefined {
    return this.#container.graph.scanner.folderOf(this.#node)?.dir;
  }

  /** The class of its module, or of the module that replaces that. */
  get module(): Class {
    return this.#node.declaredBy;
  }

  get parent(): Slice | undefined {
    return this.#node.parent && this.#publicSliceOf(this.#node.parent);
  }

  /** The slices directly below this one. */
  get slices(): readonly Slice[] {
    return this.#node.children.map((child) => this.#publicSliceOf(child));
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
    return isToken(token) && this.#container.graph.find(this.#node, token) !== undefined;
  }

  /** The string keys visible here, sorted. Builds nothing. */
  keys(): string[] {
    return this.#container.graph.keys(this.#node);
  }

  /** The visible keys whose values exist so far, sorted. */
  built(): string[] {
    const { graph, store } = this.#container;
    const builtIn = ({ own }: SliceNode): Token[] => [...own.keys()].filter((token) => isBuilt(store, own.get(token)));
    const keys = [...candidateTokens(this.#node, graph.visibility.globals, builtIn)].filter(
      (token) => typeof token === 'string',
    );
    return keys.filter((key) => isBuilt(store, graph.find(this.#node, key))).sort();
  }

  /**
   * The classes that this slice itself registers, providers and scanned ones too. Builds nothing. Of the files that
   * are not loaded yet, `loads` picks by key those to load, and the others' classes are left out.
   */
  components(loads: (key: string) => boolean = () => true): Component[] {
    this.#container.graph.scanner.folderOf(this.#node)?.loadWaiting(loads);
    const broken = this.#node.bindings.flatMap(({ recipe, token, faults }) =>
      recipe.kind === 'broken' && loads(token as string) ? faults : [],
    );
    // A check has listed these already, and should go on to find the problems of the other files.
    if (broken.length > 0 && !this.#container.checker.isAskingExtensions)
      throw new WiringError(broken.map((fault) => toProblem(fault)));
    return this.#node.bindings.flatMap(({ recipe, token, key, scope }) => {
      const Class =
        recipe.kind === 'class' ? !recipe.isUnlisted && recipe.Class : recipe.kind === 'provider' && (token as Class);
      return Class ? { token, key: key ?? (typeof token === 'string' ? token : undefined), Class, scope } : [];
    });
  }

  /** A token for each of this slice's own entries of a `repeatable` token, in order. */
  entriesOf(token: string | symbol): Token[] {
    return this.#node.repeated.get(token)?.map((binding) => binding.token) ?? [];
  }

  /**
   * For extensions: binds a class here as if `providers` listed it, unless the slice sees it already. It holds for the
   * whole app and its forks. `components` leaves such a class out.
   */
  register(Class: Constructor): void {
    this.#container.graph.register(this.#node, Class);
  }

  /** Any slice of the app, by its name or its module. */
  slice<const Name extends string | Class | DynamicModule>(wanted: Name): SliceNamed<Name>;
  slice(wanted: string | Class | DynamicModule): Slice {
    return this.#publicSliceOf(this.#container.graph.slice(wanted));
  }

  /** A new instance wired here, with some of its direct dependencies replaced by token. */
  build<T>(Class: Constructor<T>, overrides?: Overrides): T {
    this.#container.lifetimes.assertUsable();
    const getDefault: GetDefault = (dependency, blueprint) => this.#lookup.getDefault(dependency, blueprint);
    return runAt(new SliceSite(this.#container.defaults, this.#node), () =>
      buildWith(Class, overrides, getDefault, this.#node.name),
    );
  }

  /** Whether the token's value, or a `lazy` function in it, needs a request scope. Builds nothing. */
  needsScope(token: Token): boolean {
    const binding = this.#container.graph.find(this.#node, token);
    const below = reachable(this.#container.graph, binding ? [binding] : [], (other) =>
      this.#container.store.overrides.has(other),
    );
    return below.some(({ scope }) => scope === 'request');
  }

  /** A request scope, holding the given values of `supplied` tokens. */
  createScope(values?: Overrides): RequestScope {
    this.#container.lifetimes.assertUsable();
    const store = new ScopeStore(this.#container.graph);
    if (values !== undefined) supplyValues(this.#container, this.#node, store, values);
    return new RequestScope(this.#container, this.#lookup, store);
  }

  /** The provider of this name here or in an ancestor, else the only one in the app. */
  provider(name: string): ProviderHandle {
    const found = findProvider(this.#container.graph, this.#node, name);
    if (found instanceof SlicewireError) throw found;
    return createProviderHandle(this.#container, found);
  }

  /** Checks, starts and builds this slice, those below it, and what they need. */
  async boot(): Promise<this> {
    await this.#container.lifetimes.own.track(bootSlice(this.#container, this.#node));
    return this;
  }

  #publicSliceOf(node: SliceNode): Slice {
    return this.#container.publicSliceOf(node) as Slice;
  }
}

metadataFor(Slice.prototype).builtIn = 'slice';

function isBuilt(store: InstanceStore, start: Binding | undefined): boolean {
  let binding = start;
  // A loop of aliases never passes the check, so only a checked one is followed.
  while (binding?.recipe.kind === 'alias' && binding.isVerified && !store.overrides.has(binding))
    binding = binding.links![0];
  return binding !== undefined && store.has(binding);
}
