import { isViewSupportKey, viewSupportKindOf, type ViewSupportKind } from '../../common/view-keys';
import { SlicewireError, type Class, type Component, type Slice } from '../../index';
import { Helpers } from '../presenters/helpers';
import { Part } from '../presenters/part';
import { ViewScope } from '../presenters/scope';
import { ViewContext } from '../rendering/context';
import { SupportClass } from '../rendering/support-class';

const BASES: Readonly<Record<ViewSupportKind, Class>> = {
  context: ViewContext,
  helpers: Helpers,
  part: Part,
  scope: ViewScope,
};

/** The context, the helpers, the parts and the scopes that the slice itself registers. */
export function supportComponentsOf(slice: Slice): Component[] {
  return slice.components(isViewSupportKey).filter(({ key }) => isViewSupportKey(key));
}

/** Throws unless the component extends the base class that its key calls for. */
export function toSupportClass(owner: Slice, component: Component): SupportClass {
  const { key, Class } = component;
  const Base = BASES[viewSupportKindOf(key)!];
  if (!(Class.prototype instanceof Base))
    throw new SlicewireError('INVALID', `${Class.name} has the key '${key}', so it must extend ${Base.name}.`);
  return new SupportClass(owner, component);
}
