import type { Slice } from '../../index';
import type { EnhancerKind } from '../enhancers/roles';
import { enhancersBy, globalEnhancersOf, type Enhancer, type Enhancers } from '../pipeline/enhancer';
import type { Handler } from './declarations';

/** What decorators put around a method: its class's, then its own, and last the pipes of its parameters. */
export function ownEnhancersOf(slice: Slice, handler: Handler): Enhancers {
  const listOf = (kind: EnhancerKind): readonly unknown[] =>
    kind === 'pipes' ? [...handler.pipes, ...handler.parameters.flatMap(({ pipes }) => pipes)] : handler[kind];
  return enhancersBy((kind) => listOf(kind).map((given): Enhancer => ({ kind, slice, owner: handler.target, given })));
}

/** All that runs around a method, the global ones first. */
export function enhancersOf(slice: Slice, handler: Handler): Enhancers {
  const [global, own] = [globalEnhancersOf(slice), ownEnhancersOf(slice, handler)];
  return enhancersBy((kind) => [...global[kind], ...own[kind]]);
}
