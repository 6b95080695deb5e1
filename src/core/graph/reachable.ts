import type { Binding, Links } from '../modules/binding';
import type { Graph } from './graph';
import { linksOf } from './linker';

/** All that a binding needs, now, through `lazy` or through a `new` in its own code. */
export function needsOf(graph: Graph, binding: Binding): Links {
  if (binding.recipe.kind === 'lazy') return [binding.recipe.target];
  const links = linksOf(graph, binding);
  return binding.discovered.length > 0 ? [...links, ...binding.discovered] : links;
}

/** The roots and all that they need, dependencies first. What `skip` matches is neither listed nor looked into. */
export function reachable(graph: Graph, roots: Iterable<Binding>, skip: (binding: Binding) => boolean): Binding[] {
  const order: Binding[] = [];
  const seen = new Set<Binding>();
  const stack: { binding: Binding; needs: Links; next: number }[] = [];
  const enter = (binding: Binding | undefined): void => {
    if (!binding || seen.has(binding) || skip(binding)) return;
    seen.add(binding);
    stack.push({ binding, needs: needsOf(graph, binding), next: 0 });
  };
  for (const root of roots) {
    enter(root);
    while (stack.length > 0) {
      const top = stack[stack.length - 1]!;
      if (top.next < top.needs.length) enter(top.needs[top.next++]);
      else order.push(stack.pop()!.binding);
    }
  }
  return order;
}
