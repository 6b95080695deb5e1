import { cutOffSoon, whenClosing } from '../context/closing';
import type { RequestContext } from '../context/request-context';
import { statusOf } from '../errors/error-response';
import { invalid } from '../errors/invalid';
import { isObservable } from '../pipeline/sequence';
import { EventStream, type Subscribable } from '../protocol/event-stream';
import { isStream } from '../protocol/streams';
import { declare } from './declare';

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

export function respondWithEvents(target: string, source: unknown, context: RequestContext): void {
  if (!isObservable(source) && !isStream(source))
    throw invalid(`${target} has @Sse, so it must return an Observable or an async iterable.`);
  const events = new EventStream(source as Subscribable | AsyncIterable<unknown>, (error) => {
    if (statusOf(error) < 500) return (error as Error).message;
    context.logError(error);
    return 'Internal server error';
  });
  const { res, response } = context;
  res.setHeader('Content-Type', 'text/event-stream; charset=utf-8');
  // These keep compression() and nginx from holding events back.
  res.setHeader('Cache-Control', 'private, no-cache, no-store, must-revalidate, max-age=0, no-transform');
  res.setHeader('X-Accel-Buffering', 'no');
  response.body = events;
  whenClosing(context, () => {
    events.finish();
    cutOffSoon(context);
  });
}
