import type { CanActivate } from '../enhancers/guard';
import type { RequestContext } from '../context/request-context';
import { halt } from '../errors/halt';
import { ForbiddenException } from '../errors/status-exceptions';
import { getterOf, type Enhancer } from './enhancer';
import { HttpExecutionContext, type RouteMethod } from './execution-context';
import { withLastValue } from './observables';
import { eachInOrder, then } from './sequence';

/** Makes the step that asks each guard in order, and throws at the first refusal. */
export function checkGuards(method: RouteMethod, guards: readonly Enhancer[]): (context: RequestContext) => unknown {
  const getters = guards.map((guard) => getterOf<CanActivate>(guard));
  const source = `A guard of ${method.target}`;

  return (context) => {
    const execution = new HttpExecutionContext(method, context);
    return eachInOrder(getters, (getGuard) =>
      then(getGuard(context), (guard) =>
        then(guard.canActivate(execution), (answer) => withLastValue(answer, source, context, assertAllowed)),
      ),
    );
  };
}

function assertAllowed(verdict: unknown, { res }: RequestContext): void {
  // The guard has sent a response itself, such as a redirect, so the request ends without an error.
  if (res.headersSent) halt(403);
  if (!verdict) throw new ForbiddenException('Forbidden resource');
}
