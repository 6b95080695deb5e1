import type { Problem } from '../errors/errors';
import { lines, quote } from '../errors/wording';
import type { Graph } from '../graph/graph';
import { linksOf } from '../graph/linker';
import type { Binding, Links, Overridden, Verdict } from '../modules/binding';
import type { Fault } from '../modules/fault';
import { describePath, labelOf, nameOf, toProblem, type ResolutionPath } from '../modules/resolution-path';

/** A binding that the walk has entered, with what it has found below it so far. */
interface Visit extends ResolutionPath {
  isVerified: boolean;
  scopedBy: Binding | undefined;
  reachesLazy: boolean;
  readonly parent: Visit | undefined;
  readonly links: Links;
  next: number;
  open: boolean;
}

/** One walk below some bindings, for faults, cycles and captive scopes. It keeps its own stack, so depth is no limit. */
export class DependencyWalk {
  readonly problems: Problem[] = [];
  /** The faults behind those problems that are not about a whole path. */
  readonly faults: Fault[] = [];
  /** What the `lazy` dependencies on the way lead to. The walk does not follow them. */
  readonly lazyTargets = new Set<Binding>();
  readonly #visits = new Map<Binding, Visit>();

  constructor(
    private readonly graph: Graph,
    private readonly overridden: Overridden,
  ) {}

  inspect(root: Binding): void {
    if (this.#isKnown(root) || this.overridden.has(root) || this.#visits.has(root)) return;
    let visit: Visit | undefined = this.#enter(root, undefined);
    while (visit) {
      if (visit.next === visit.links.length) {
        visit = this.#leave(visit);
        continue;
      }
      const link: Binding | undefined = visit.links[visit.next];
      if (!link || link.isPlain) visit.next++;
      else visit = this.#follow(visit, link);
    }
  }

  /** Takes the next link of a visit, and gives the visit to go on with. */
  #follow(visit: Visit, link: Binding): Visit {
    const isKnown = this.#isKnown(link);
    const seen = isKnown ? undefined : this.#visits.get(link);
    if (this.overridden.has(link)) this.#skipOverridden(visit, link);
    else if (seen?.open) this.#reportCycle(visit, seen);
    else if (seen || isKnown) this.#absorb(visit, link, seen ?? link);
    else return this.#enter(link, visit);
    return visit;
  }

  /** Nothing is left to find below a verified binding, but for `lazy` targets, or an override that cuts off a scope. */
  #isKnown(binding: Binding): boolean {
    return binding.isVerified && !binding.reachesLazy && (!binding.scopedBy || this.overridden.size === 0);
  }

  #enter(binding: Binding, parent: Visit | undefined): Visit {
    const links = linksOf(this.graph, binding);
    const { recipe, faults } = binding;
    const visit: Visit = {
      binding,
      parent,
      links,
      next: 0,
      open: true,
      isVerified: faults.length === 0,
      scopedBy: binding.scope === 'request' ? binding : undefined,
      reachesLazy: recipe.kind === 'lazy',
    };
    this.#visits.set(binding, visit);
    if (recipe.kind === 'lazy' && recipe.target) this.lazyTargets.add(recipe.target);
    for (const fault of faults) {
      this.faults.push(fault);
      this.problems.push(toProblem(fault, visit));
    }
    return visit;
  }

  #leave(visit: Visit): Visit | undefined {
    const { binding } = visit;
    visit.open = false;
    if (visit.isVerified) binding.markVerified(visit);
    return visit.parent;
  }

  /** What is learnt past an override holds for this app or fork alone, unless the real binding is as harmless. */
  #skipOverridden(visit: Visit, link: Binding): void {
    if (link.isVerified && !link.scopedBy) return this.#absorb(visit, link, link);
    visit.isVerified = false;
    visit.next++;
  }

  /** Takes what is known of a dependency into account, and moves on to the next. */
  #absorb(visit: Visit, link: Binding, below: Verdict): void {
    visit.isVerified &&= below.isVerified;
    visit.reachesLazy ||= below.reachesLazy;
    if (below.scopedBy && visit.binding.scope === 'singleton' && visit.binding.rules?.spreadsScope) {
      visit.binding.becomeRequestScoped();
      visit.scopedBy = visit.binding;
    }
    if (below.scopedBy && visit.binding.scope === 'singleton') this.#reportCaptive(visit, link);
    else if (below.scopedBy) visit.scopedBy ??= link;
    visit.next++;
  }

  #reportCaptive(visit: Visit, link: Binding): void {
    const { binding } = visit;
    let path: ResolutionPath = { binding: link, parent: visit };
    while (path.binding.scope !== 'request') {
      path = { binding: (this.#visits.get(path.binding) ?? path.binding).scopedBy!, parent: path };
    }
    const isProvider = binding.recipe.kind === 'class' && binding.recipe.prepares !== undefined;
    const useLazy = `lazy(${link.recipe.kind === 'all' ? nameOf(path.binding) : nameOf(link)}) and call it during a request.`;
    visit.isVerified = false;
    this.#report('CAPTIVE', binding, [
      `The singleton ${nameOf(binding)} would keep one request's ${nameOf(path.binding)} for ever.`,
      describePath(path),
      isProvider ? `Inject ${useLazy}` : `Give ${nameOf(binding)} scope: 'request', or inject ${useLazy}`,
    ]);
  }

  #reportCycle(visit: Visit, first: Visit): void {
    const loop = [labelOf(first.binding)];
    for (let step = visit; step !== first.parent && step; step = step.parent!) loop.push(labelOf(step.binding));
    const { kind } = visit.binding.recipe;
    const fix =
      kind === 'class' || kind === 'factory'
        ? `Let ${nameOf(visit.binding)} inject lazy(${quote(first.binding.key ?? first.binding.token)}) and call it later, or move what they share into a component of its own.`
        : 'Remove one step of the loop.';
    visit.isVerified = false;
    visit.next++;
    const steps = loop
      .reverse()
      .filter(
        (label, index) => !label.startsWith('provider ') || index === loop.length - 1 || label !== loop[index - 1],
      );
    this.#report('CYCLE', first.binding, [
      `The dependencies of ${nameOf(first.binding)} lead back to it.`,
      steps.join(' → '),
      fix,
    ]);
  }

  #report(code: string, { slice }: Binding, message: (string | undefined)[]): void {
    const problem = { code, slice: slice.name, message: lines(...message) };
    // A class that injects one token twice has made one mistake.
    if (this.problems.at(-1)?.message !== problem.message) this.problems.push(problem);
  }
}
