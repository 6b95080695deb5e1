import type { Class, Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { sendError } from '../errors/error-response';
import type { SliceOptions } from '../options/web-options';
import { createEndpoint, enhancersIn, type Endpoint } from '../pipeline/endpoint';
import { Pipeline } from '../pipeline/pipeline';
import { actionSpec } from './action-spec';

/** The registered class gives the options, so a test's replacement for the action gets the same checks and params. */
export function actionEndpoint(slice: Slice, key: string, options: SliceOptions): Endpoint {
  const Class = actionClassOf(slice, key);
  return Class ? createEndpoint(actionSpec(key, Class, options, slice)) : endpointOfValue(slice, key, options);
}

export function actionClassOf(slice: Slice, key: string): Class | undefined {
  return slice.components((each) => each === key).find((one) => one.key === key)?.Class;
}

/** The class of a value, a factory's result, an alias or an import is known only once it has been resolved. */
function endpointOfValue(slice: Slice, key: string, options: SliceOptions): Endpoint {
  const pipelines = new Map<Class | undefined, Pipeline>();
  const pipelineFor = async (context: RequestContext): Promise<Pipeline> => {
    context.component = (await context.resolve(key)) as object;
    const Class = Object.getPrototypeOf(Object(context.component))?.constructor;
    if (!pipelines.has(Class)) pipelines.set(Class, new Pipeline(actionSpec(key, Class, options, slice)));
    return pipelines.get(Class)!;
  };
  const spec = actionSpec(key, undefined, options, slice);
  return {
    tokens: [key, ...spec.tokens!],
    enhancers: enhancersIn(spec),
    run: (context) =>
      pipelineFor(context).then(
        (pipeline) => pipeline.answer(context),
        (error) => {
          context.logError(error);
          sendError(context.req, context.res, error, context.isDevelopment);
        },
      ),
  };
}
