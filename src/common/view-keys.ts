/** The keys of the classes that support a slice's views. Each rendering constructs its own instances of them. */
export const VIEW_CONTEXT_KEY = 'views.context';
export const VIEW_HELPERS_KEY = 'views.helpers';
export const VIEW_PART_PREFIX = 'views.parts.';
export const VIEW_SCOPE_PREFIX = 'views.scopes.';

export type ViewSupportKind = 'context' | 'helpers' | 'part' | 'scope';

/** Which kind of supporting class a key names. A view's own key, and any other token, gives `undefined`. */
export function viewSupportKindOf(key: unknown): ViewSupportKind | undefined {
  if (typeof key !== 'string') return undefined;
  if (key === VIEW_CONTEXT_KEY) return 'context';
  if (key === VIEW_HELPERS_KEY) return 'helpers';
  if (key.startsWith(VIEW_PART_PREFIX)) return 'part';
  return key.startsWith(VIEW_SCOPE_PREFIX) ? 'scope' : undefined;
}

/** Whether a key names the views' context, their helpers, a part or a scope. */
export function isViewSupportKey(key: unknown): boolean {
  return viewSupportKindOf(key) !== undefined;
}
