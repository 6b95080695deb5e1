import { overridePairs } from '../decorators/overrides';
import { SlicewireError, type Problem } from '../errors/errors';
import { lines, quote } from '../errors/wording';
import type { TokenOwners } from '../graph/token-owners';
import type { Binding } from '../modules/binding';
import type { Overrides } from '../tokens/keys';
import type { ForkSharing } from './fork-sharing';

/** Replaces bindings in an app or fork. Gives a problem for each override that matches nothing, and then changes nothing. */
export function applyOverrides(owners: TokenOwners, sharing: ForkSharing, overrides: Overrides | undefined): Problem[] {
  if (overrides === undefined) return [];
  const pairs = overridePairs(overrides);
  const problems: Problem[] = [];
  for (const [token] of pairs) {
    const bindings = owners.of(token);
    if (bindings.length === 0) {
      const message = lines(`The override of ${quote(token)} matches nothing.`, owners.explainAbsence(token));
      problems.push({ code: 'UNUSED_OVERRIDE', slice: sharing.graph.root.name, message });
    }
    if (bindings.some((binding) => sharing.store.hasUsed(binding) || sharing.reliesOn(binding))) {
      throw new SlicewireError(
        'LATE_OVERRIDE',
        lines(
          `${quote(token)} is already in use here, so an override would not reach all that holds it.`,
          'Override it before the first get, resolve or new that needs it.',
        ),
      );
    }
  }
  if (problems.length > 0) return problems;
  // An override for one slice wins over the same for all.
  if (pairs.length > 1) pairs.sort(([one], [other]) => owners.of(other).length - owners.of(one).length);
  for (const [token, value] of pairs) for (const binding of owners.of(token)) replace(sharing, binding, value);
  return problems;
}

function replace(sharing: ForkSharing, binding: Binding, value: unknown): void {
  const { store } = sharing;
  store.override(binding, value);
  sharing.noteOverride(binding);
  // A provider with nothing left to offer has no reason to start.
  const provider = binding.recipe.kind === 'output' ? binding.recipe.provider : undefined;
  if (provider?.recipe.kind !== 'provider' || store.overrides.has(provider) || store.hasUsed(provider)) return;
  if (provider.recipe.outputs.every((output) => store.overrides.has(output))) replace(sharing, provider, undefined);
}
