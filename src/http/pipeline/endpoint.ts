import type { Token } from '../../index';
import type { RequestContext } from '../context/request-context';
import { ENHANCER_KINDS } from '../enhancers/roles';
import type { Enhancer } from './enhancer';
import { Pipeline } from './pipeline';
import type { EndpointSpec } from './spec';

/** What answers the route of an action or a controller. */
export interface Endpoint {
  /** Every token that it may resolve. A request gets a scope only if one of these needs it. */
  readonly tokens: readonly Token[];
  /** These may need a scope too, and may belong to other slices. */
  readonly enhancers?: readonly Enhancer[];
  run(context: RequestContext): void | Promise<void>;
}

export function createEndpoint(spec: EndpointSpec): Endpoint {
  const pipeline = new Pipeline(spec);
  return {
    tokens: [spec.token, ...(spec.tokens ?? [])],
    enhancers: enhancersIn(spec),
    run: (context) => pipeline.answer(context),
  };
}

export function enhancersIn({ enhanced }: EndpointSpec): Enhancer[] {
  return ENHANCER_KINDS.flatMap((kind) => enhanced?.[kind] ?? []);
}
