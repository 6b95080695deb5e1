import type { BindingDescription, EdgeDescription, GraphDescription, SliceDescription } from '../../index';

/** The library's own symbols are mostly named after the part that they serve. */
const LIBRARY_SYMBOL =
  /^Symbol\((EVENT_TRANSPORT|REQUEST|WEB_ADDITIONS|(db|events|logger|settings|standard|views|web)\.[a-z]+)\)$/;

const KINDS: Partial<Record<BindingDescription['source'], string>> = {
  output: "provider's output",
  broken: 'file that failed',
};

export interface Link {
  readonly id: number;
  readonly kind: EdgeDescription['kind'];
}

export interface Component extends BindingDescription {
  readonly needs: Link[];
  readonly neededBy: Link[];
}

/** What one slice takes from another. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  /** `null` stands for all that it offers. */
  readonly keys: string[] | null;
}

/**
 * An app's graph for display: the library's internal symbols are left out, and aliases are merged into their targets.
 */
export class Overview {
  readonly slices: readonly SliceDescription[];
  readonly components = new Map<number, Component>();
  readonly arrows: readonly Arrow[];
  readonly #edges: EdgeDescription[][];

  constructor(
    readonly graph: GraphDescription,
    /** More bindings to leave out. */
    hidden: ReadonlySet<number> = new Set(),
  ) {
    this.slices = graph.slices;
    this.arrows = graph.slices.flatMap(arrowsOf);
    this.#edges = graph.bindings.map(() => []);
    for (const edge of graph.edges) this.#edges[edge.from]!.push(edge);
    for (const binding of graph.bindings) {
      if (!isPlumbing(binding) && !hidden.has(binding.id))
        this.components.set(binding.id, { ...binding, needs: [], neededBy: [] });
    }
    for (const component of this.components.values()) {
      for (const { id, kind } of this.#below(component.id, new Set([component.id]))) {
        component.needs.push({ id, kind });
        this.components.get(id)!.neededBy.push({ id: component.id, kind });
      }
    }
  }

  /** The component that a binding is, or is an alias of. */
  behind(id: number): Component | undefined {
    if (this.components.has(id) || this.graph.bindings[id]?.source !== 'alias') return this.components.get(id);
    return this.components.get(this.#below(id, new Set())[0]?.id ?? -1);
  }

  componentsOf(slice: number): Component[] {
    const own = [...this.components.values()].filter((component) => component.slice === slice);
    return own.sort((one, other) => one.token.localeCompare(other.token, 'en', { numeric: true }));
  }

  #below(from: number, met: Set<number>): Link[] {
    return this.#edges[from]!.flatMap(({ to, kind }) => {
      if (met.has(to)) return [];
      met.add(to);
      return this.components.has(to) ? { id: to, kind } : this.#below(to, met);
    });
  }
}

function isPlumbing({ key, source, token }: BindingDescription): boolean {
  return key === null && (source === 'alias' || token === 'Reflector' || LIBRARY_SYMBOL.test(token));
}

function arrowsOf({ id, imports }: SliceDescription): Arrow[] {
  return [...new Set(imports.map(({ from }) => from))].map((to) => {
    const lists = imports.filter(({ from }) => from === to).map(({ keys }) => keys);
    return { from: id, to, keys: lists.includes(null) ? null : (lists as string[][]).flat() };
  });
}

export function labelOf({ keys }: Arrow): string {
  if (keys === null) return 'all';
  return keys.length === 1 ? keys[0]! : `${keys.length} keys`;
}

/** Such as `transient class Query`. */
export function kindOf({ source, class: name, scope }: BindingDescription): string {
  const kind = KINDS[source] ?? source;
  return [scope !== 'singleton' && scope, kind, name].filter(Boolean).join(' ');
}
