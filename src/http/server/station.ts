import type { ErrorRequestHandler } from 'express';
import type { App, Slice } from '../../index';
import type { Level, StackEntry } from '../routing/definitions';
import type { Layout } from '../routing/layout';
import type { Configuration, Site } from '../site';
import { MiddlewareChain, errorHandlerOf } from './middleware-chain';

/** One level of the routes, as one app or fork serves it. */
export interface Station extends Configuration {
  readonly slice: Slice;
  /** The top level's middleware, which runs for every request before its route is final. */
  readonly beforeRouting: MiddlewareChain;
  /** The rest. It repeats the top level's `r.use(path, …)`, for a URL that later middleware has moved below that path. */
  readonly afterRouting: MiddlewareChain;
  /** Innermost first. */
  readonly errorHandlers: readonly ErrorRequestHandler[];
  readonly isDevelopment: boolean;
}

export function createStation(level: Level, isController: boolean, app: App, site: Site, layout: Layout): Station {
  const slice = layout.sliceOf(level, app);
  const stack = layout.stackOf(level, app, isController);
  const steps = stack.filter((entry) => !handlesErrors(entry));
  const inwards = [...new Set(stack.map((entry) => entry.level))];
  return {
    ...site.configurationOf(slice),
    slice,
    beforeRouting: new MiddlewareChain(steps.filter((entry) => !entry.level.parent)),
    afterRouting: new MiddlewareChain(steps.filter((entry) => entry.level.parent || entry.prefix)),
    errorHandlers: inwards
      .toReversed()
      .flatMap((each) => stack.filter((entry) => entry.level === each && handlesErrors(entry)))
      .map(errorHandlerOf),
    isDevelopment: app.env === 'development',
  };
}

function handlesErrors({ handler }: StackEntry): boolean {
  return handler.length === 4;
}
