import type { ModuleGraph, Provided } from './module-graph';
import type { Need, NestProvider } from './providers';

export interface Link {
  readonly need: Need;
  readonly target: Provided;
}

/** Which provider of Nest's modules injects which, with each cycle broken at one `forwardRef`. */
export class Links {
  /** The needs that get a proxy in place of the value. */
  readonly proxied = new Set<Need>();
  readonly #byProvider = new Map<NestProvider, readonly Link[]>();

  constructor(graph: ModuleGraph) {
    for (const { module, provider } of graph.provided) {
      const links = provider.needs.map((need) => ({ need, target: graph.find(module, need.token) }));
      this.#byProvider.set(
        provider,
        links.filter((link): link is Link => link.target !== undefined),
      );
    }
    for (const [provider, links] of this.#byProvider) {
      for (const { need, target } of links)
        if (need.isForward && this.reaches(target.provider, provider)) this.proxied.add(need);
    }
  }

  /** Without those that get a proxy. */
  of(provider: NestProvider): Link[] {
    return (this.#byProvider.get(provider) ?? []).filter(({ need }) => !this.proxied.has(need));
  }

  reaches(start: NestProvider, wanted: NestProvider): boolean {
    const seen = new Set([start]);
    // The set grows as it is read.
    for (const provider of seen) for (const { target } of this.of(provider)) seen.add(target.provider);
    return seen.has(wanted);
  }
}
