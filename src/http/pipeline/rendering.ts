import { isViewSupportKey } from '../../common/view-keys';
import { dependenciesOf, type RequestScope, type Slice, type Token } from '../../index';
import { RENDER, assertRenderable } from '../context/render-method';
import type { Request } from '../context/request';
import type { RequestContext } from '../context/request-context';

/** A view, as actions know it: `{ [RENDER]: async (input) => '<p>Hello</p>' }`. */
export interface Renderable {
  [RENDER](input: object, call: RenderCall): Promise<string | undefined>;
}

/** What an action tells a view beside its input: `[RENDER](input, { request, format }) { … }`. */
export interface RenderCall {
  readonly request: Request;
  readonly format?: string;
  readonly scope?: RequestScope;
  /** These two are what `response.render` was given. */
  readonly layout?: string | false;
  readonly context?: object;
  /** Whether it only stands in, as `new` does for `create`. It then gives `undefined` for a format that it lacks. */
  readonly isStandIn?: boolean;
}

const ERROR_VIEW = 'views.error';
const STAND_INS: Readonly<Record<string, string>> = { create: 'new', update: 'edit' };

/** The view that an action renders unless it sets a body. `create` falls back on `new`, and `update` on `edit`. */
export function viewFor(slice: Slice, actionKey: string): { key: string; isStandIn: boolean } | undefined {
  const own = actionKey.replace(/^actions\./, 'views.');
  const standIn = own.replace(/(?<=\.)(create|update)$/, (name) => STAND_INS[name]!);
  const key = own === actionKey ? undefined : [own, standIn].find((each) => slice.has(each));
  return key === undefined ? undefined : { key, isStandIn: key !== own };
}

export function errorViewKey(slice: Slice): string | undefined {
  return slice.has(ERROR_VIEW) ? ERROR_VIEW : undefined;
}

/** What a slice's pages may resolve, so that a request gets a scope if one of these needs it. */
export function pageTokens(slice: Slice): Token[] {
  const tokens = [ERROR_VIEW, ...viewSupportTokens(slice)];
  return [...new Set(tokens)].filter((token) => slice.has(token));
}

/** A slice's pages use its ancestors' context, parts and so on, even where it cannot see their keys. */
function viewSupportTokens(slice: Slice | undefined): Token[] {
  if (!slice) return [];
  const own = slice
    .components(isViewSupportKey)
    .filter(({ key }) => isViewSupportKey(key))
    .flatMap(({ token, Class }) => [token, ...dependenciesOf(Class).map((dependency) => dependency.token)]);
  return [...own, ...viewSupportTokens(slice.parent)];
}

/** Renders the view that `response.render` was given, or that the action has by its key. */
export function renderPending({
  responseState: state,
  request,
  response,
  scope,
}: RequestContext): Promise<void> | undefined {
  const pending = state.pendingView;
  if (!pending || state.isDetached) return undefined;
  const { view, input, ...given } = pending;
  const call = { request, format: response.format, scope, ...given };
  return (view as Renderable)[RENDER](input, call).then((text) => state.setBody(text));
}

/** Replaces the built-in error page with the slice's error view. If that view fails, the built-in page stays. */
export async function renderErrorPage(context: RequestContext): Promise<void> {
  const { responseState: state, request, slice, scope } = context;
  const data = state.errorPageData;
  try {
    const key = data && slice && errorViewKey(slice);
    if (!key) return;
    // Under `callAction`, `context.resolve` would give the action for any key.
    const view = await (scope ? scope.resolve(key) : slice.resolve(key));
    assertRenderable(view);
    const { statusCode: status, error: title, message, errors = {} } = data;
    const input = { status, title, message, errors };
    state.setBody(await (view as Renderable)[RENDER](input, { request, format: 'html', scope }));
  } catch (error) {
    context.logError(error);
  }
}
