import { SlicewireError, type Class, type Constructor, type Slice, type Token } from '../../index';
import { declarationsOf } from '../controllers/declarations';
import type { Exchange } from '../exchange';
import type { SliceOptions } from '../options';
import { InvalidParamsError } from '../pipeline/errors';
import { RENDER, assertRenderable, pageTokens, viewFor } from '../pipeline/rendering';
import type { Request } from '../pipeline/request';
import type { Response } from '../pipeline/response';
import type { EndpointSpec } from '../pipeline/spec';
import { allowsBody } from '../pipeline/status';
import { validateInput } from '../pipeline/validate-input';
import { actionOptionsOf } from './action';

/**
 * Anything that can answer a route as an action.
 *
 * @example
 * const ping: ActionHandler = { handle: (request, response) => void (response.body = 'pong') };
 */
export interface ActionHandler {
  handle(request: Request<never>, response: Response): unknown;
}

export function actionSpec(token: Token, Class: Class | undefined, options: SliceOptions, slice?: Slice): EndpointSpec {
  if (Class) assertUnguarded(Class);
  const { params, invalid, formats, csrf, autoRender = true, handles } = actionOptionsOf(Class?.prototype);
  const byKey = autoRender && slice ? viewFor(slice, String(token)) : undefined;
  return {
    token,
    Class,
    tokens: slice ? [...pageTokens(slice), ...(byKey ? [byKey.key] : [])] : [],
    options,
    formats,
    csrf,
    handles,
    params: params && paramsReader(params, invalid === 'handle'),
    invoke(action: (Partial<ActionHandler> & { view?: unknown }) | undefined, request, response, exchange) {
      if (typeof action?.handle !== 'function') {
        throw new SlicewireError('INVALID', `The action ${String(token)} has no method handle(request, response).`);
      }
      const result = response.draft.allowingRaw(() => action.handle!(request as Request<never>, response));
      if (!autoRender || !(byKey || action.view)) return result;
      return Promise.resolve(result).then(async () => {
        if (!wantsView(response)) return;
        if (Object(action.view)[RENDER]) return response.render(action.view as object, request.params);
        if (!byKey) return;
        const view = await exchange.resolve(byKey.key);
        assertRenderable(view);
        response.draft.pending = { view, input: request.params, isStandIn: byKey.isStandIn };
      });
    },
  };
}

/** An action runs no guards, so serving one that has some would let everyone in. */
function assertUnguarded(Class: Class): void {
  const guarded = declarationsOf(Class).some(
    ({ name, declaration: { guards, routes } }) => guards.length > 0 && (routes.length === 0 || name === 'handle'),
  );
  if (!guarded) return;
  const message = `${Class.name} is an action, so its @UseGuards would not run. Check access in a @Before() method, or make it a controller.`;
  throw new SlicewireError('INVALID', message);
}

function wantsView({ draft, status }: Response): boolean {
  const isRedirect = status >= 300 && status < 400;
  return draft.body === undefined && !draft.pending && !draft.isDetached && allowsBody(status) && !isRedirect;
}

function paramsReader(Params: Constructor<object>, handlesInvalid: boolean): EndpointSpec['params'] {
  return async (request: Request, response: Response, exchange: Exchange) => {
    const validation = await validateInput(exchange, Params, request.input);
    request.validation = validation;
    if (validation.valid) return;
    if (!handlesInvalid) throw new InvalidParamsError(validation.errors);
    response.draft.defaultStatus = 422;
  };
}
