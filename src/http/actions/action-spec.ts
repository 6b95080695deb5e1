import { SlicewireError, type Class, type Constructor, type Slice, type Token } from '../../index';
import type { Validation } from '../../validation/index';
import { RENDER, assertRenderable } from '../context/render-method';
import type { Request } from '../context/request';
import type { RequestContext } from '../context/request-context';
import type { Response } from '../context/response';
import { declarationsOf } from '../controllers/declarations';
import { restoreMetadata } from '../enhancers/metadata';
import { InvalidParamsError } from '../errors/error-response';
import { isSchema, validateSchema, type StandardSchema } from '../input/schema';
import type { SliceOptions } from '../options/web-options';
import { globalEnhancersOf } from '../pipeline/enhancer';
import { exposeQueryAndSession } from '../pipeline/express-request';
import { pageTokens, viewFor } from '../pipeline/rendering';
import { then } from '../pipeline/sequence';
import type { EndpointSpec, Step } from '../pipeline/spec';
import { validateInput } from '../pipeline/validate-input';
import { allowsBody } from '../protocol/status';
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
  const { params, invalid, formats, charset, csrf, autoRender = true, handles } = actionOptionsOf(Class?.prototype);
  const ownView = autoRender && slice ? viewFor(slice, String(token)) : undefined;
  const warnOfUnsent = unsentResultWarning(Class?.name ?? String(token));
  return {
    token,
    Class,
    tokens: slice ? [...pageTokens(slice), ...(ownView ? [ownView.key] : [])] : [],
    options: charset === undefined ? options : { ...options, charset },
    formats,
    csrf,
    handles,
    ...(slice && globalGuardsAndFilters(slice, String(token), Class ?? Object)),
    prepareResponse: charset === undefined ? undefined : ({ responseState }) => void (responseState.charset = charset),
    readParams: params && paramsReader(params, invalid === 'handle'),
    invoke(context) {
      const { request, response, responseState } = context;
      const action = context.component as (Partial<ActionHandler> & { view?: unknown }) | undefined;
      if (typeof action?.handle !== 'function') {
        throw new SlicewireError('INVALID', `The action ${String(token)} has no method handle(request, response).`);
      }
      const handle = (): unknown => action.handle!(request as Request<never>, response);
      const result = responseState.detachIfOnlyRawIsUsed(
        context.isDevelopment ? () => then(handle(), (returned) => warnOfUnsent(returned, context)) : handle,
      );
      if (!autoRender || !(ownView || action.view)) return result;
      return Promise.resolve(result).then(async () => {
        if (!responseState.autoRender || !lacksBody(context)) return;
        if (Object(action.view)[RENDER]) return response.render(action.view as object, request.params);
        if (!ownView) return;
        const view = await context.resolve(ownView.key);
        assertRenderable(view);
        responseState.setView({ view, input: request.params, isStandIn: ownView.isStandIn });
      });
    },
  };
}

/** Interceptors and pipes are for controllers, since an action has no result and no arguments. */
function globalGuardsAndFilters(slice: Slice, target: string, Class: Class): Partial<EndpointSpec> {
  const { guards, filters } = globalEnhancersOf(slice);
  if (guards.length === 0 && filters.length === 0) return {};
  restoreMetadata(Class, 'handle');
  return {
    prepareRequest: exposeQueryAndSession,
    enhanced: { Class, name: 'handle', target, guards, filters, interceptors: [], pipes: [] },
  };
}

/** An action runs only global guards, so serving one that has its own would let everyone in. */
function assertUnguarded(Class: Class): void {
  const guarded = declarationsOf(Class).some(
    ({ name, declaration: { guards, routes } }) => guards.length > 0 && (routes.length === 0 || name === 'handle'),
  );
  if (!guarded) return;
  const message = `${Class.name} is an action, so its @UseGuards would not run. Check access in a @Before() method, or make it a controller.`;
  throw new SlicewireError('INVALID', message);
}

/** Those who know Nest's controllers expect what `handle` returns to be sent. It warns once. */
function unsentResultWarning(action: string): (returned: unknown, context: RequestContext) => void {
  let hasWarned = false;
  return (returned, context) => {
    if (hasWarned || returned === undefined || !lacksBody(context) || context.responseState.hasUsedRaw) return;
    hasWarned = true;
    const message = `${action} returned a value from handle and set no body. An action's result is not sent: assign it to response.body.`;
    process.emitWarning(message, { type: 'SlicewireWarning', code: 'UNSENT_RESULT' });
  };
}

function lacksBody({ responseState: state, response: { status } }: RequestContext): boolean {
  const isRedirect = status >= 300 && status < 400;
  return state.body === undefined && !state.pendingView && !state.isDetached && allowsBody(status) && !isRedirect;
}

function paramsReader(Params: Constructor<object> | StandardSchema, handlesInvalid: boolean): Step {
  return (context) => {
    const { input } = context.request;
    const validating = isSchema(Params) ? validateSchema(Params, input) : validateInput(context, Params, input);
    return then<Validation<unknown>>(validating, (validation) => {
      context.validation = validation;
      if (validation.valid) return;
      if (!handlesInvalid) throw new InvalidParamsError(validation.errors);
      context.responseState.defaultStatus = 422;
    });
  };
}
