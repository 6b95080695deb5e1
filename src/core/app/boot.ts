import { WiringError } from '../errors/errors';
import { reachable } from '../graph/reachable';
import type { Lifetimes } from '../instances/lifetimes';
import { stopInstances, withDependants } from '../instances/stop-dependants';
import { runHook } from '../lifecycle/hook-calls';
import type { Instance } from '../lifecycle/instance';
import type { Lifetime } from '../lifecycle/lifetime';
import { startFailed, stopped } from '../lifecycle/run-time-errors';
import { warnOfStopFailures } from '../lifecycle/stop-failures';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Starter } from '../resolution/starter';
import type { Container } from './container';

/** For each instance whose `onApplicationBootstrap` has been called, that call. Booting again does not repeat it. */
const bootstraps = new WeakMap<Instance, Promise<void>>();

/** Checks a slice and those below it, starts their providers, builds their singletons and runs the hooks. */
export async function bootSlice(container: Container, node: SliceNode): Promise<void> {
  const { graph, store, lifetimes, sharing } = container;
  assertNotStopping(lifetimes);
  const slices = node.subtree();
  const problems = await container.checker.findProblems(slices);
  if (problems.length > 0) throw new WiringError(problems);
  assertNotStopping(lifetimes);

  const providers = slices.flatMap((slice) => [...slice.providers.values()]);
  const declared = slices.flatMap((slice) => slice.bindings);
  const needed = reachable(graph, [...providers, ...declared], (binding) => store.overrides.has(binding));
  const earlier = new Set([...store.all(), ...lifetimes.own.owned]);
  try {
    await runExtensions(container, slices);
    await buildSingletons(container, needed);
    await runBootstrapHooks(container, needed);
  } catch (error) {
    if (!lifetimes.isLive) throw error;
    const affected = withDependants(
      sharing,
      needed.filter((binding) => !earlier.has(store.get(binding)!)),
    );
    warnOfStopFailures(
      await stopInstances(sharing, (instance) => affected.has(instance.binding) && !earlier.has(instance)),
    );
    throw error;
  }
}

async function runExtensions(container: Container, slices: readonly SliceNode[]): Promise<void> {
  for (const slice of slices) {
    for (const hooks of slice.extensions) {
      if (!hooks.beforeStart) continue;
      await runHook({ awaitedBy: container.lifetimes.own }, async () =>
        hooks.beforeStart!(container.publicSliceOf(slice)),
      );
    }
  }
}

async function buildSingletons({ resolver, lifetimes }: Container, needed: readonly Binding[]): Promise<void> {
  for (const binding of needed) {
    if (binding.scope !== 'singleton') continue;
    const building = resolver.resolveChecked(binding);
    if (building instanceof Promise) await building;
    assertNotStopping(lifetimes);
  }
}

async function runBootstrapHooks({ resolver, lifetimes }: Container, needed: readonly Binding[]): Promise<void> {
  const lifetime = lifetimes.own;
  const isNeeded = new Set(lifetime.owned.length > 0 ? needed : []);
  for (const instance of lifetime.owned) {
    if (isNeeded.has(instance.binding) && instance.hooks?.onApplicationBootstrap) {
      if (!bootstraps.has(instance)) bootstraps.set(instance, bootstrap(instance, lifetime, resolver.starter));
      await bootstraps.get(instance);
    }
    assertNotStopping(lifetimes);
  }
}

function bootstrap(instance: Instance, lifetime: Lifetime, starter: Starter): Promise<void> {
  const path = { binding: instance.binding, parent: undefined };
  const call = lifetime.runHooksOf(instance.binding, async () => {
    try {
      await instance.hooks!.onApplicationBootstrap!();
    } catch (error) {
      throw startFailed(path, error);
    }
  });
  return starter.withStartTimeout(call, path).catch((error: unknown) => {
    bootstraps.delete(instance);
    throw error;
  });
}

function assertNotStopping(lifetimes: Lifetimes): void {
  if (!lifetimes.isLive) throw stopped();
}
