import type { Binding } from '../modules/binding';
import type { Instance } from './instance';

/** Whether a binding's hooks run in phases across the app, and not as part of its own start and stop. */
export function isPhased({ rules }: Binding): boolean {
  return rules?.phase !== undefined;
}

/** Groups instances by their phase, the lowest first. */
export function byPhase(instances: readonly Instance[], when: 'start' | 'stop' = 'start'): Instance[][] {
  const groups = new Map<number, Instance[]>();
  for (const instance of instances) {
    const { rules } = instance.binding;
    const phase = (when === 'stop' ? rules!.stopPhase : undefined) ?? rules!.phase!;
    groups.set(phase, [...(groups.get(phase) ?? []), instance]);
  }
  const asDeclared = ({ binding }: Instance): number => binding.slice.bindings.indexOf(binding);
  return [...groups]
    .sort(([one], [other]) => one - other)
    .map(([, group]) => group.sort((one, other) => asDeclared(one) - asDeclared(other)));
}

/** Waits for all the work, also when some fails, and then throws the first failure. */
export async function finishAll(work: Iterable<Promise<unknown>>): Promise<void> {
  for (const result of await Promise.allSettled(work)) if (result.status === 'rejected') throw result.reason;
}
