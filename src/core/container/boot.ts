import { WiringError } from '../errors/errors';
import { reachable } from '../graph/reachable';
import type { SliceNode } from '../graph/slice-node';
import { buildLater } from './build-later';
import { runHook } from './construction-site';
import type { Container } from './container';
import { findProblems } from './diagnosis';
import { extensionsOf } from './extension';
import { startFailed, stopped } from './failures';
import type { Held } from './held';
import { warnOf } from './lifetime';
import { retire, withDependants } from './retirement';
import { runHooksOf } from './slice-site';
import { inTime } from './start';

/** Checks a slice and those below it, starts their providers, builds their singletons and runs the hooks. */
export async function bootSlice(container: Container, node: SliceNode): Promise<void> {
  const { graph, overrides, values, lifetime } = container;
  const assertWanted = (): void => {
    if (container.state !== 'live') throw stopped();
  };
  assertWanted();
  const slices = node.subtree();
  const problems = await findProblems(container, slices);
  if (problems.length > 0) throw new WiringError(problems);
  assertWanted();

  const roots = [
    ...slices.flatMap(({ providers }) => [...providers.values()]),
    ...slices.flatMap(({ bindings }) => bindings),
  ];
  const needed = reachable(graph, roots, (binding) => overrides.has(binding));
  const earlier = new Set([...values.all(), ...lifetime.owned]);
  try {
    for (const [hooks, slice] of extensionsOf(container, slices))
      if (hooks.beforeStart) await runHook({ awaitedBy: container }, async () => hooks.beforeStart!(slice));
    for (const binding of needed) {
      if (binding.scope !== 'singleton') continue;
      const building = buildLater(container, binding, undefined);
      if (building instanceof Promise) await building;
      assertWanted();
    }
    const isNeeded = new Set(lifetime.owned.length > 0 ? needed : []);
    for (const held of lifetime.owned) {
      if (isNeeded.has(held.binding) && held.hooks?.onApplicationBootstrap) await bootstrap(container, held);
      assertWanted();
    }
  } catch (error) {
    if (container.state !== 'live') throw error;
    const affected = withDependants(
      container,
      needed.filter((binding) => !earlier.has(values.get(binding)!)),
    );
    warnOf(await retire(container, (held) => affected.has(held.binding) && !earlier.has(held)));
    throw error;
  }
}

function bootstrap(container: Container, held: Held): Promise<void> {
  const trail = { binding: held.binding, parent: undefined };
  const call = async (): Promise<void> => {
    try {
      await runHooksOf(container, held.binding, undefined, async () => held.hooks!.onApplicationBootstrap!());
    } catch (error) {
      throw startFailed(trail, error);
    }
  };
  return (held.bootstrapping ??= inTime(container, trail, call()).catch((error: unknown) => {
    held.bootstrapping = undefined;
    throw error;
  }));
}
