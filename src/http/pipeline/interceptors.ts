import { AsyncResource } from 'node:async_hooks';
import type { Observable, Subscriber } from 'rxjs';
import { SlicewireError } from '../../index';
import type { RequestContext } from '../context/request-context';
import type { NestInterceptor } from '../enhancers/interceptor';
import type { Subscribable } from '../enhancers/observable';
import { Halt } from '../errors/halt';
import { isStream, release } from '../protocol/streams';
import { getterOf, subjectOf, type Enhancer } from './enhancer';
import { HttpExecutionContext, type RouteMethod } from './execution-context';
import { loadRxjs, withLastValue } from './observables';
import { isObservable, isPromise } from './sequence';
import type { Step } from './spec';

/** What the interceptors of a route run around. */
export interface Intercepted {
  /** Runs the pipes, the callbacks and the method, and gives the result. It stops early once nobody waits for that. */
  call(context: RequestContext, isAbandoned: () => boolean): Promise<unknown>;
  /** Is given the Observable of the outermost interceptor. */
  respond(result: unknown, context: RequestContext): unknown;
}

/** Makes the step that runs the rest of a request inside its interceptors, the first of them outermost. */
export function intercept(method: RouteMethod, enhancers: readonly Enhancer[], inner: Intercepted): Step {
  let rxjs: ReturnType<typeof loadRxjs> | undefined;
  const getters = enhancers.map((enhancer) => getterOf<NestInterceptor>(enhancer));

  return async (context) => {
    const { Observable } = (rxjs ??= loadRxjs());
    const interceptors: NestInterceptor[] = [];
    for (const get of getters) {
      const interceptor = get(context);
      interceptors.push(isPromise(interceptor) ? await interceptor : interceptor);
    }
    const execution = new HttpExecutionContext(method, context);
    // An interceptor may send the response itself, and the session must then be saved too.
    context.responseState.noteRawUse(context);
    let redirect: Halt | undefined;

    const callMethod = async (subscriber: Subscriber<unknown>): Promise<void> => {
      try {
        emit(await inner.call(context, () => subscriber.closed), subscriber);
      } catch (error) {
        context.responseState.reattach();
        // A redirect is thrown, but is a success: a transaction must commit, and `retry` must not repeat it.
        if (!(error instanceof Halt) || error.status >= 400) throw error;
        redirect = error;
        emit(undefined, subscriber);
      }
    };

    const enter = (index: number, subscriber: Subscriber<unknown>): void => {
      const fail = (error: unknown): void => subscriber.error(error);
      if (index === interceptors.length) return context.holdUntilSettled(callMethod(subscriber), fail);
      const follow = (result: unknown): void => {
        if (isObservable(result)) return emit(result, subscriber);
        const message = `${subjectOf(enhancers[index]!)} returned no Observable. Return next.handle(), or of(value).`;
        fail(new SlicewireError('INVALID', message));
      };
      const result = interceptors[index]!.intercept(execution, { handle: () => from(index + 1) });
      if (isPromise(result)) context.holdUntilSettled(Promise.resolve(result).then(follow), fail);
      else follow(result);
    };

    const from = (index: number): Observable<unknown> => {
      // The rest runs in the asynchronous context that called `handle`, such as a transaction, whoever subscribes.
      const caller = new AsyncResource('slicewire.interceptor');
      return new Observable((subscriber) => caller.runInAsyncScope(enter, undefined, index, subscriber));
    };

    await inner.respond(from(0), context);
    if (redirect) throw redirect;
  };
}

/** The steps from the pipes to `@After`, as one call that gives the method's result. */
export function callInsideInterceptors(
  before: readonly Step[],
  invoke: Step,
  respond: Intercepted['respond'],
  after: readonly Step[],
): Intercepted['call'] {
  return async (context, isAbandoned) => {
    const { responseState: state, response, res } = context;
    for (const step of before) if (!isAbandoned()) await step(context);
    const result = isAbandoned() ? undefined : await invoke(context);
    if (isAbandoned() && isStream(result)) release(result);
    if (isAbandoned() || after.length === 0) return result;

    // `@After` finds the result in the response, and the interceptors get whatever it leaves there.
    const value = await withLastValue(result, 'A method', context, (last) => last);
    await respond(value, context);
    const applied = state.body;
    for (const step of after) if (!isAbandoned()) await step(context);
    if (isAbandoned()) return undefined;
    const left = state.body;
    state.setBody(undefined);
    if (!state.isDetached) res.statusCode = response.status;
    return left === applied ? value : left;
  };
}

function emit(result: unknown, subscriber: Subscriber<unknown>): void {
  if (subscriber.closed) return;
  if (isObservable(result)) return subscriber.add((result as Subscribable<unknown>).subscribe(subscriber));
  subscriber.next(result);
  subscriber.complete();
}
