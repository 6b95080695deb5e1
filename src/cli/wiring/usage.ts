import { isClass } from '../../common/is-class';
import { Slice, dependenciesOf, type App, type Class, type GraphDescription, type SliceDescription } from '../../index';
import type { Exports } from '../project/exported';

/** The library looks these up by name, so no edge leads to them. */
const FOUND_BY_NAME = /^(actions\.|views\.|(db\.transaction|inflector|logger)$)/;
/** Guards, pipes and validators are named in decorators, and not injected. */
const ROLES = ['canActivate', 'transform', 'validate'];

/**
 * Works out which bindings each slice may use. A doubtful one counts as used, since a false warning is worse than none.
 */
export class Usage {
  readonly graph: GraphDescription;
  /** The names of the slices that can look up any key. */
  readonly #open: Set<string>;
  /** Bindings that are used without an edge in the graph, so that any slice might be the user. */
  readonly #anywhere: Set<number>;
  readonly #used = new Map<SliceDescription, Set<number>>();

  constructor(app: App, graph: GraphDescription, exports: Exports) {
    this.graph = graph;
    const slices = app.subtree();
    const registered = new Set(slices.flatMap(classesOf).map(({ prototype }) => prototype));
    const own = exports.all().flatMap(({ value, entryPoint }) => (isClass(value) && !entryPoint ? [value] : []));
    const unregistered = own.filter(({ prototype }) => !registered.has(prototype));
    const withRoles = [...slices.flatMap(classesOf), ...own].filter(hasRole);
    const looksUp = (slice: Slice): boolean => classesOf(slice).flatMap(tokensOf).includes(Slice);

    this.#open = new Set(slices.filter(looksUp).map(({ name }) => name));
    const names = [...withRoles, ...unregistered.flatMap(tokensOf)].map(nameOf);
    const everywhere = (name: string): number[] => this.graph.slices.flatMap((slice) => this.#idsOf(slice, name));
    this.#anywhere = new Set([...new Set(names)].flatMap(everywhere));
  }

  /** Whether a slice may use what a source offers under a name. */
  mayUse(slice: SliceDescription, source: SliceDescription, name: string): boolean {
    const ids = this.#idsOf(source, name);
    const used = this.#usedBy(slice);
    // A name without a binding may have one in another environment.
    return ids.length === 0 || ids.some((id) => used.has(id) || this.#anywhere.has(id));
  }

  #usedBy(slice: SliceDescription): Set<number> {
    if (!this.#used.has(slice)) this.#used.set(slice, this.#findUsed(slice));
    return this.#used.get(slice)!;
  }

  #findUsed(slice: SliceDescription): Set<number> {
    const { slices, bindings, edges } = this.graph;
    if (this.#open.has(slice.name)) return new Set(bindings.keys());
    const injected = edges.filter(({ from }) => bindings[from]!.slice === slice.id).map(({ to }) => to);
    const names = [
      ...slice.exports,
      ...slice.shared,
      ...Object.keys(slice.keys).filter((key) => FOUND_BY_NAME.test(key)),
    ];
    // A child can take from its parent whatever the parent sees.
    const heirs = slices.filter(
      ({ parent, imports }) => parent === slice.id && imports.some(({ from }) => from === parent),
    );
    const used = new Set([
      ...injected,
      ...names.flatMap((name) => this.#idsOf(slice, name)),
      ...heirs.flatMap((child) => [...this.#usedBy(child)]),
    ]);
    // The set grows as it is read.
    for (const id of used) {
      if (bindings[id]!.source === 'alias') edges.forEach(({ from, to }) => from === id && used.add(to));
    }
    return used;
  }

  /** The graph has only the names of classes and symbols, and several may share one. */
  #idsOf({ keys }: SliceDescription, name: string): number[] {
    if (Object.hasOwn(keys, name)) return [keys[name]!];
    const isNamed = (binding: GraphDescription['bindings'][number]): boolean =>
      binding.class === name || (binding.key === null && binding.token === name);
    return this.graph.bindings.filter(isNamed).map(({ id }) => id);
  }
}

function classesOf(slice: Slice): Class[] {
  return slice.components().map(({ Class }) => Class);
}

function hasRole({ prototype }: Class): boolean {
  return ROLES.some((method) => method in prototype);
}

function tokensOf(Class: Class): unknown[] {
  return dependenciesOf(Class).map(({ token }) => token);
}

function nameOf(token: unknown): string {
  return typeof token === 'function' ? token.name : String(token);
}
