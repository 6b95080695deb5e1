import type { BindingDescription, GraphDescription } from '../../index';
import type { Registration } from './sources';

/** Tells whether the app builds a class by itself: a singleton at boot, an endpoint for a request, or what these need. */
export function alwaysBuilt({ slices, bindings, edges }: GraphDescription): (registration: Registration) => boolean {
  const run = new Set(bindings.filter((binding) => binding.scope === 'singleton' || isEndpoint(binding)));
  const needs = bindings.map((): BindingDescription[] => []);
  for (const { from, to, kind } of edges) if (kind !== 'lazy') needs[from]!.push(bindings[to]!);
  // The set grows as it is read.
  for (const { id } of run) needs[id]!.forEach((needed) => run.add(needed));

  const names = new Set(
    [...run].map((binding) => [slices[binding.slice]!.name, binding.class, binding.key].join('\0')),
  );
  return ({ slice, Class, key }) => names.has([slice.name, Class.name, key].join('\0'));
}

function isEndpoint({ key, class: name }: BindingDescription): boolean {
  return /^(actions|views)\./.test(key ?? '') || /Controller$/.test(name ?? '');
}
