import { didYouMean, type Class, type Finding, type Slice } from '../index';
import { isView } from './declaration';
import { exposuresOf } from './exposures';
import { Kit } from './kit';
import { participantsOf } from './maker';
import { lineOf } from './options';
import { pathsOfKey } from './templates/library';

const PARTS = 'views.parts.';

/** A warning for each `@Expose({ as })` that names no part. It is no problem, since the template gets the bare value. */
export function unknownParts(Class: Class, slice: Slice): Finding[] {
  const named = [...exposuresOf(Class)].flatMap(([name, { as }]) => (as ? { name, part: String(as) } : []));
  if (named.length === 0) return [];
  // Every slice below may render with a context, and with parts of its own.
  const renderers = isView(Class.prototype) ? [slice] : slice.subtree();
  const keys = [...new Set(renderers.flatMap(lineOf))].flatMap(participantsOf).map(({ key }) => key!);
  const parts = keys.filter((key) => key.startsWith(PARTS)).map((key) => key.slice(PARTS.length));
  const { inflector } = new Kit(slice);
  return named
    .filter(({ part }) => !parts.includes(part) && !parts.includes(inflector.singularize(part)))
    .map(({ name, part }) => ({
      severity: 'warning',
      code: 'MISSING_PART',
      slice: slice.name,
      source: Class,
      message:
        `${Class.name}.${name} is exposed as '${part}', but slice '${slice.name}' has no such part.${didYouMean(part, parts)}\n` +
        `The template gets the bare value. Correct the name, or add a Part in views/parts/${pathsOfKey(part)[0]}.ts.`,
    }));
}
