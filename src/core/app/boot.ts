import { WiringError } from '../errors/errors';
import { reachable } from '../graph/reachable';
import type { Lifetimes } from '../instances/lifetimes';
import { stopInstances, withDependants } from '../instances/stop-dependants';
import { runHook } from '../lifecycle/hook-calls';
import type { Instance } from '../lifecycle/instance';
import { byPhase, finishAll, isPhased } from '../lifecycle/phases';
import { stopped } from '../lifecycle/run-time-errors';
import { warnOfStopFailures } from '../lifecycle/stop-failures';
import type { Binding } from '../modules/binding';
import { bindingsOf, type SliceNode } from '../modules/slice-node';
import type { Starter } from '../resolution/starter';
import type { Container } from './container';

/** For each instance whose `onApplicationBootstrap` has been called, that call. Booting again does not repeat it. */
const bootstraps = new WeakMap<Instance, Promise<void>>();

/** Checks a slice and those below it, starts their providers, builds their singletons and runs the hooks. */
export async function bootSlice(container: Container, node: SliceNode): Promise<void> {
  const { graph, store, lifetimes, sharing, resolver } = container;
  assertNotStopping(lifetimes);
  const slices = node.subtree();
  const problems = await container.checker.findProblems(slices);
  if (problems.length > 0) throw new WiringError(problems);
  assertNotStopping(lifetimes);

  const providers = slices.flatMap((slice) => [...slice.providers.values()]);
  const declared = bindingsOf(slices);
  const isOverridden = (binding: Binding): boolean => store.overrides.has(binding);
  const needed = reachable(graph, [...providers, ...declared], isOverridden);
  const earlier = new Set([...store.all(), ...lifetimes.own.owned]);
  try {
    await runExtensions(container, slices);
    const assertWanted = (): void => assertNotStopping(lifetimes);
    if (graph.hasAdaptedModules) {
      await resolver.buildSingletons(reachable(graph, needed.filter(isPhased), isOverridden), assertWanted);
      await resolver.starter.runDeferredInits();
    }
    await resolver.buildSingletons(needed, assertWanted);
    await resolver.starter.runDeferredInits();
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

/** Phased instances first, a phase at a time, and then the others in the order in which they became ready. */
async function runBootstrapHooks({ resolver, lifetimes }: Container, needed: readonly Binding[]): Promise<void> {
  const { owned } = lifetimes.own;
  const isNeeded = new Set(owned.length > 0 ? needed : []);
  const isDue = ({ binding, hooks }: Instance): boolean =>
    isNeeded.has(binding) && hooks?.onApplicationBootstrap !== undefined;
  for (const group of byPhase(owned.filter((instance) => isPhased(instance.binding) && isDue(instance)))) {
    await finishAll(group.map((instance) => bootstrapOnce(instance, resolver.starter)));
    assertNotStopping(lifetimes);
  }
  for (const instance of owned) {
    if (isDue(instance)) await bootstrapOnce(instance, resolver.starter);
    assertNotStopping(lifetimes);
  }
}

function bootstrapOnce(instance: Instance, starter: Starter): Promise<void> {
  const call =
    bootstraps.get(instance) ??
    starter.callHook(instance, 'onApplicationBootstrap').catch((error: unknown) => {
      bootstraps.delete(instance);
      throw error;
    });
  bootstraps.set(instance, call);
  return call;
}

function assertNotStopping(lifetimes: Lifetimes): void {
  if (!lifetimes.isLive) throw stopped();
}
