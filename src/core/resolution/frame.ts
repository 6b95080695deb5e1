import type { ScopeStore } from '../instances/scope-store';
import { noScope } from '../lifecycle/run-time-errors';
import type { Binding } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';

/** A binding on its way to a value: the values of its links so far, and the path of those who wait for it. */
export interface Frame extends ResolutionPath {
  readonly args: unknown[];
  /** The request scope that it is built for. A singleton, and all below it, has none. */
  readonly scope: ScopeStore | undefined;
}

export function createFrame(
  binding: Binding,
  scope: ScopeStore | undefined,
  parent: ResolutionPath | undefined,
): Frame {
  const frame = { binding, parent, args: [], scope: binding.scope === 'singleton' ? undefined : scope };
  if (binding.scope === 'request' && !scope) throw noScope(frame);
  return frame;
}
