import type { Token } from '../../index';
import type { RequestContext } from '../context/request-context';
import { Pipeline } from './pipeline';
import type { EndpointSpec } from './spec';

/** What answers the route of an action or a controller. */
export interface Endpoint {
  /** Every token that it may resolve. A request gets a scope only if one of these needs it. */
  readonly tokens: readonly Token[];
  run(context: RequestContext): void | Promise<void>;
}

export function createEndpoint(spec: EndpointSpec): Endpoint {
  const pipeline = new Pipeline(spec);
  return { tokens: [spec.token, ...(spec.tokens ?? [])], run: (context) => pipeline.answer(context) };
}
