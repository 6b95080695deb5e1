import { AsyncResource } from 'node:async_hooks';
import type { Observable, Subscriber } from 'rxjs';
import { isPromise } from '../../common/is-promise';
import { SlicewireError } from '../../index';
import type { RequestContext } from '../context/request-context';
import type { NestInterceptor } from '../enhancers/interceptor';
import type { Subscribable } from '../enhancers/observable';
import { Halt } from '../errors/halt';
import { isStream, release } from '../protocol/streams';
import { getterOf, subjectOf, type Enhancer } from './enhancer';
import { HttpExecutionContext, type RouteMethod } from './execution-context';
import { loadRxjs, withLastValue } from './observables';
import { eachInOrder, isObservable, then } from './sequence';
import type { Step } from './spec';

/** What the interceptors of a route run around. */
export interface Intercepted {
  /** Runs the pipes, the callbacks and the method, and gives the result or its promise. It stops once nobody waits for that. */
  call(context: RequestContext, subscriber: { readonly closed: boolean }): unknown;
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
      // As in Nest, subscribing returns before the method runs.
      await undefined;
      try {
        const result = inner.call(context, subscriber);
        const value = isPromise(result) ? await result : result;
        if (subscriber.closed && isStream(value)) release(value);
        emit(value, subscriber);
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
  const callMethod: Intercepted['call'] = (context, subscriber) => {
    const prepared = eachInOrder(before, (step) => subscriber.closed || step(context));
    return then(prepared, () => (subscriber.closed ? undefined : invoke(context)));
  };
  if (after.length === 0) return callMethod;

  return async (context, subscriber) => {
    const { responseState: state, response, res } = context;
    const result = await callMethod(context, subscriber);
    if (subscriber.closed) return result;

    // `@After` finds the result in the response, and the interceptors get whatever it leaves there.
    const value = await withLastValue(result, 'A method', context, (last) => last);
    await respond(value, context);
    const applied = state.body;
    for (const step of after) if (!subscriber.closed) await step(context);
    if (subscriber.closed) return undefined;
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
