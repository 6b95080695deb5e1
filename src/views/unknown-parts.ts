import { VIEW_PART_PREFIX } from '../common/view-keys';
import { didYouMean, type Class, type Finding, type Slice } from '../index';
import { isView } from './declarations/view-metadata';
import { exposuresOf } from './declarations/exposures';
import { SliceViews } from './slice-views';
import { supportComponentsOf } from './declarations/support-components';
import { selfAndAncestors } from './options/views-options';
import { pathsOfKey } from './templates/template-loader';

/** Reports each `@Expose({ as })` that names no part. It is only a warning, since the template gets the bare value. */
export function unknownParts(Class: Class, slice: Slice): Finding[] {
  const named = [...exposuresOf(Class)].flatMap(([name, { as }]) => (as ? { name, part: String(as) } : []));
  if (named.length === 0) return [];
  // A context is also used by every slice below, and each of those may have parts of its own.
  const renderers = isView(Class.prototype) ? [slice] : slice.subtree();
  const keys = [...new Set(renderers.flatMap(selfAndAncestors))].flatMap(supportComponentsOf).map(({ key }) => key!);
  const parts = keys.filter((key) => key.startsWith(VIEW_PART_PREFIX)).map((key) => key.slice(VIEW_PART_PREFIX.length));
  const { inflector } = new SliceViews(slice);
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
