/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import type * as Rx from 'rxjs';
import { SlicewireError, requirePeer } from '../../index';
import type { RequestContext } from '../context/request-context';
import type { Subscribable } from '../enhancers/observable';
import { isObservable } from './sequence';

export const PEERS = { rxjs: { oldest: '7.8.2', newest: '7' } };

/** Only interceptors need RxJS. An Observable that a method or a guard returns is read without it. */
export function loadRxjs(): typeof Rx {
  return requirePeer<typeof Rx>('rxjs', () => require('rxjs'), { ...PEERS.rxjs, resolve: require.resolve });
}

/** Calls `use` with a result, or with its last value if it is an Observable. `source` names who returned it. */
export function withLastValue(
  result: unknown,
  source: string,
  context: RequestContext,
  use: (value: unknown, context: RequestContext) => unknown,
): unknown {
  if (!isObservable(result)) return use(result, context);
  return lastEmission(result as Subscribable<unknown>).then((last) => {
    // Code that has sent the response itself needs no value.
    if (last || context.responseState.isDetached) return use(last?.value, context);
    throw new SlicewireError('INVALID', `${source} gave an Observable that ended without a value. Emit one.`);
  });
}

function lastEmission(observable: Subscribable<unknown>): Promise<{ value: unknown } | undefined> {
  return new Promise((resolve, reject) => {
    let last: { value: unknown } | undefined;
    observable.subscribe({ next: (value) => (last = { value }), error: reject, complete: () => resolve(last) });
  });
}
