import type { Binding } from '../graph/binding';
import type { Trail } from '../graph/fault';
import { noScope } from './failures';
import type { ScopeState } from './scope-state';
import type { SliceSite } from './slice-site';

/** A binding on its way to a value: the values of its links so far, and who is waiting for it. */
export interface Frame extends Trail {
  readonly args: unknown[];
  /** The request scope that it is built for. A singleton, and all below it, has none. */
  readonly scope: ScopeState | undefined;
  /** Whether it is built by `resolve` or `boot`, which can wait for it. */
  isAwaited?: boolean;
  /** Where its factory runs. */
  site?: SliceSite;
}

export function enter(binding: Binding, scope: ScopeState | undefined, parent: Trail | undefined): Frame {
  const frame = { binding, parent, args: [], scope: binding.scope === 'singleton' ? undefined : scope };
  if (binding.scope === 'request' && !scope) throw noScope(frame);
  return frame;
}
