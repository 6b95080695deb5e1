import type { Links } from '../reading/links';
import type { ModuleGraph, ModuleNode } from '../reading/module-graph';
import type { NestProvider } from '../reading/providers';

/** More than the length of any chain of dependencies. */
const LEVELS = 100_000;

/**
 * Numbers providers in the order of Nest's start-up hooks: global modules, then the others from the most deeply
 * imported. Within a module, dependencies come first and the module's own class last.
 */
export class Phases {
  readonly #ranks: ReadonlyMap<ModuleNode, number>;
  readonly #levels = new Map<NestProvider, number>();

  constructor(
    graph: ModuleGraph,
    private readonly links: Links,
  ) {
    const depths = depthsOf(graph.modules[0]!);
    const depthOf = (module: ModuleNode): number => (module.isGlobal ? Number.MAX_SAFE_INTEGER : depths.get(module)!);
    const sorted = graph.modules.toSorted((one, other) => depthOf(other) - depthOf(one));
    this.#ranks = new Map(sorted.map((module, rank) => [module, rank]));
  }

  of(module: ModuleNode, provider: NestProvider): { phase: number; stopPhase?: number } {
    const first = this.#ranks.get(module)! * LEVELS;
    // A module's class comes after its providers at the stop too.
    if (provider.role === 'module') return { phase: first + LEVELS - 1, stopPhase: first - 1 };
    return { phase: first + this.#levelOf(provider) };
  }

  #levelOf(provider: NestProvider): number {
    if (!this.#levels.has(provider)) {
      // The core reports a cycle. Here it only must not go round for ever.
      this.#levels.set(provider, 0);
      this.#levels.set(
        provider,
        Math.max(0, ...this.links.of(provider).map(({ target }) => this.#levelOf(target.provider) + 1)),
      );
    }
    return this.#levels.get(provider)!;
  }
}

/** The longest chain of imports that leads to each module, without going round a cycle. */
function depthsOf(root: ModuleNode): Map<ModuleNode, number> {
  const importersFirst: ModuleNode[] = [];
  const seen = new Set<ModuleNode>();
  const visit = (module: ModuleNode): void => {
    seen.add(module);
    for (const imported of module.imports) if (!seen.has(imported)) visit(imported);
    importersFirst.unshift(module);
  };
  visit(root);
  const depths = new Map([[root, 0]]);
  const done = new Set<ModuleNode>();
  for (const module of importersFirst) {
    done.add(module);
    for (const imported of module.imports) {
      if (!done.has(imported)) depths.set(imported, Math.max(depths.get(imported) ?? 0, depths.get(module)! + 1));
    }
  }
  return depths;
}
