import { SlicewireError, type Class, type Slice } from '../../index';
import type { RequestContext } from '../context/request-context';
import { halt } from '../errors/halt';
import { ForbiddenException } from '../errors/status-exceptions';
import { HttpExecutionContext, type CanActivate, type Guard } from './execution-context';
import { instanceGetter } from './instances';
import { eachInOrder, isObservable, then } from './sequence';

/** A method, and the guards that a request must pass to reach it. */
export interface GuardedMethod {
  readonly slice: Slice;
  readonly Class: Class;
  readonly name: string | symbol;
  /** For messages: `BooksController#show`. */
  readonly target: string;
  readonly guards: readonly Guard[];
}

/** Makes the step that asks each guard in order, and throws at the first refusal. */
export function checkGuards(method: GuardedMethod): (context: RequestContext) => unknown {
  const getters = method.guards.map((guard) => instanceGetter<CanActivate>(method.slice, guard));

  function assertAllowed(verdict: unknown, { res }: RequestContext): void {
    // An Observable is truthy, so it would let the request in whatever it emitted.
    if (isObservable(verdict)) {
      throw new SlicewireError('INVALID', `A guard of ${method.target} returned an Observable. Return a promise.`);
    }
    // The guard has sent a response itself, such as a redirect, so the request ends without an error.
    if (res.headersSent) halt(403);
    if (!verdict) throw new ForbiddenException('Forbidden resource');
  }

  return (context) => {
    const execution = new HttpExecutionContext(method, context);
    return eachInOrder(getters, (getGuard) =>
      then(getGuard(context), (guard) =>
        then(guard.canActivate(execution), (verdict) => assertAllowed(verdict, context)),
      ),
    );
  };
}
