import { LIFECYCLE_HOOKS, PROVIDER_STEPS } from '../../common/lifecycle-hooks';
import type { Class, GraphDescription } from '../../index';
import { hasSwc } from '../project/compiler';
import type { Exports } from '../project/exported';
import { quoted, type Report } from './report';
import { lineageOf, type Registration, type Sources } from './sources';

/** Warns of the app's singletons with lifecycle hooks that several modules list, since each module starts its own. */
export function startedTwice(sources: Sources, { slices, bindings }: GraphDescription, exports: Exports): Report[] {
  const byClass = new Map<object, Registration[]>();
  for (const each of sources.registrations.filter(({ scope }) => scope === 'singleton'))
    byClass.set(each.Class.prototype, [...(byClass.get(each.Class.prototype) ?? []), each]);

  return [...byClass.values()].flatMap((registrations): Report | [] => {
    const { Class } = registrations[0]!;
    const owners = slices.filter(({ name }) => registrations.some(({ slice }) => slice.name === name));
    // A dynamic module that is configured twice is meant to have two instances.
    if (new Set(owners.map(({ module }) => module)).size < 2) return [];
    const source = sources.of(Class);
    // A Nest project may lack SWC, which parses the sources.
    const file = source?.file.path ?? (!hasSwc() && exports.isTheApps(Class) ? exports.of(Class)?.file : undefined);
    if (!file) return [];
    const isProvider = bindings.some(
      (binding) => binding.source === 'provider' && binding.class === Class.name && binding.slice === owners[0]!.id,
    );
    const candidates = isProvider ? [...PROVIDER_STEPS, ...LIFECYCLE_HOOKS] : LIFECYCLE_HOOKS;
    const hooks = candidates.filter((hook) => has(Class, hook, sources));
    if (hooks.length === 0) return [];
    const message = [
      `Slices ${quoted(owners.map(({ name }) => name))} each start a ${Class.name} of their own, so ${hooks[0]} runs ${owners.length} times.`,
      'If one is enough, register it in one slice, export it there, and import it in the rest.',
    ].join('\n');
    return { severity: 'warning', code: 'STARTED_TWICE', file, line: source?.line, message };
  });
}

/** Whether the class has the hook, as a method or as a field. */
function has(Class: Class, hook: string, sources: Sources): boolean {
  const isDeclaredBy = (Level: Class): boolean => sources.of(Level)?.members.some(({ name }) => name === hook) ?? false;
  return hook in Class.prototype || lineageOf(Class).some(isDeclaredBy);
}
