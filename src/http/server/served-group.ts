import type { App } from '../../index';
import type { RequestConfig } from '../context/request-context';
import type { RouteGroup, StackEntry } from '../routes/definitions';
import type { SliceMap } from '../routing/slice-map';
import type { WebRuntime } from '../routing/web-runtime';
import { MiddlewareChain, errorHandlerOf } from './middleware-chain';

/** A group of routes with its slice, options and middleware, as one app or fork serves it. */
export interface ServedGroup extends RequestConfig {
  /** The root group's middleware, which runs for every request before its route is final. */
  readonly beforeRouting: MiddlewareChain;
  /** The rest. It repeats the root group's `r.use(path, …)`, for a URL that later middleware has moved below that path. */
  readonly afterRouting: MiddlewareChain;
}

export function createServedGroup(
  group: RouteGroup,
  isController: boolean,
  app: App,
  runtime: WebRuntime,
  sliceMap: SliceMap,
): ServedGroup {
  const slice = sliceMap.sliceOf(group, app);
  const stack = sliceMap.stackOf(group, app, isController);
  const steps = stack.filter((entry) => !handlesErrors(entry));
  const outermostFirst = [...new Set(stack.map((entry) => entry.group))];
  return {
    ...runtime.configurationOf(slice),
    slice,
    beforeRouting: new MiddlewareChain(steps.filter((entry) => !entry.group.parent)),
    afterRouting: new MiddlewareChain(steps.filter((entry) => entry.group.parent || entry.prefix)),
    errorHandlers: outermostFirst
      .toReversed()
      .flatMap((each) => stack.filter((entry) => entry.group === each && handlesErrors(entry)))
      .map(errorHandlerOf),
    isDevelopment: app.env === 'development',
  };
}

function handlesErrors({ handler }: StackEntry): boolean {
  return handler.length === 4;
}
