import { cutOffSoon, whenClosing } from '../context/closing';
import type { RequestContext } from '../context/request-context';
import { statusOf } from '../errors/error-response';
import { HttpException } from '../errors/http-exception';
import { invalid } from '../errors/invalid';
import { Callbacks } from '../pipeline/callbacks';
import { loadRxjs } from '../pipeline/observables';
import { isObservable, then } from '../pipeline/sequence';
import type { EndpointSpec } from '../pipeline/spec';
import { isStream, release } from '../protocol/streams';
import type { Handler } from './declarations';
import { declare } from './declare';
import { EventStream, type EventSource } from './event-stream';

/**
 * Answers GET with server-sent events, from the Observable or async iterable that the method gives.
 *
 * @example
 * @Sse('ticks') ticks(): Observable<MessageEvent> { return interval(1000).pipe(map((data) => ({ data }))); }
 */
export function Sse(path = ''): MethodDecorator {
  return (prototype, name) => {
    const declaration = declare('Sse', prototype, name);
    declaration.routes.push({ method: 'GET', path });
    declaration.sendsEvents = true;
  };
}

/** Changes the spec of an `@Sse` method, so that each value is sent and not only the last. */
export function sendingEvents(spec: EndpointSpec, { Class, target }: Handler, isIntercepted: boolean): EndpointSpec {
  if (isIntercepted && new Callbacks(Class).after.length > 0) {
    const fix = 'Move the method to a controller without @After, or do that work in the interceptor.';
    throw invalid(`${target} has @Sse and an interceptor, so @After would wait for its last event. ${fix}`);
  }
  // Inside interceptors the method runs only once the stream has subscribed.
  const waiting = new WeakMap<RequestContext, EventStream>();
  return {
    ...spec,
    formats: [],
    invoke: (context) =>
      then(spec.invoke(context), (source) => {
        if (!isObservable(source) && !isStream(source))
          throw invalid(`${target} has @Sse, so it must return an Observable or an async iterable.`);
        waiting.get(context)?.openSoon();
        return isIntercepted && !isObservable(source) ? loadRxjs().from(source as AsyncIterable<unknown>) : source;
      }),
    async respond(source, context) {
      if (context.socket.destroyed) return isStream(source) && release(source);
      const events = new EventStream(source as EventSource, (error) => messageFor(error, context));
      if (isIntercepted) waiting.set(context, events);
      else events.openSoon();
      const opened = events.start();
      context.res.once('close', () => events.destroy());
      whenClosing(context, () => {
        events.finish();
        cutOffSoon(context);
      });
      await opened;
      if (!context.responseState.isDetached) respondWith(events, context);
    },
  };
}

function respondWith(events: EventStream, { res, response }: RequestContext): void {
  if (res.statusCode !== response.status) response.status = res.statusCode;
  res.setHeader('Content-Type', 'text/event-stream; charset=utf-8');
  // These keep compression() and nginx from holding events back.
  res.setHeader('Cache-Control', 'private, no-cache, no-store, must-revalidate, max-age=0, no-transform');
  res.setHeader('X-Accel-Buffering', 'no');
  response.body = events;
}

/** As with a response, the client is not told the message of an unexpected error. */
function messageFor(error: unknown, context: RequestContext): string {
  const isExpected = (error instanceof HttpException ? error.getStatus() : statusOf(error)) < 500;
  if (isExpected) return (error as Error).message;
  context.logError(error);
  return 'Internal server error';
}
