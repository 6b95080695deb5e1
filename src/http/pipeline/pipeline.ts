import { isPromise } from '../../common/is-promise';
import type { RequestContext } from '../context/request-context';
import { sendError } from '../errors/error-response';
import { Halt } from '../errors/halt';
import { assertCharset } from '../protocol/charset';
import { Callbacks } from './callbacks';
import { globalEnhancersOf, type Enhancer } from './enhancer';
import { answerByFilter } from './filters';
import { answerError, answerHalt, offerToHandlers } from './handle-error';
import { renderErrorPage } from './rendering';
import { send } from './send';
import type { EndpointSpec, Step } from './spec';
import { stepsOf } from './steps';

type Finish = (context: RequestContext) => void | Promise<void>;

/** Runs the steps of one route, and sends the response. It makes no promise unless a step returns one, or throws. */
export class Pipeline {
  readonly #spec: EndpointSpec;
  readonly #callbacks: Callbacks;
  readonly #steps: readonly Step[];

  constructor(spec: EndpointSpec) {
    assertCharset(spec.options.charset ?? 'utf-8');
    this.#spec = spec;
    this.#callbacks = new Callbacks(spec.Class, spec.handles);
    this.#steps = stepsOf(spec, this.#callbacks);
  }

  answer(context: RequestContext): void | Promise<void> {
    return this.#run(context, this.#send);
  }

  /** For `callAction`, whose caller inspects the response. */
  async runWithoutSending(context: RequestContext): Promise<void> {
    await this.#run(context, () => {});
  }

  #run(context: RequestContext, finish: Finish): void | Promise<void> {
    context.responseState.defaultStatus = this.#spec.status ?? 200;
    return this.#runFrom(0, context, finish);
  }

  #runFrom(first: number, context: RequestContext, finish: Finish): void | Promise<void> {
    const steps = this.#steps;
    try {
      for (let index = first; index < steps.length; index++) {
        const result = steps[index]!(context);
        if (!isPromise(result)) continue;
        return Promise.resolve(result).then(
          () => this.#runFrom(index + 1, context, finish),
          (error) => this.#fail(context, error, finish),
        );
      }
    } catch (error) {
      return this.#fail(context, error, finish);
    }
    return finish(context);
  }

  async #fail(context: RequestContext, thrown: unknown, finish: Finish): Promise<void> {
    const unhandled = await offerToHandlers(context, thrown, this.#spec, this.#callbacks);
    if (!unhandled) return this.#finishError(context, finish);
    await answerByFilter(context, unhandled.error, this.#filtersFor(context), (error) => {
      if (error instanceof Halt) answerHalt(context, error);
      else answerError(context, error, this.#spec);
      return this.#finishError(context, finish);
    });
    // A filter has sent the response, so `finish` has not run.
    if (this.#spec.enhanced?.filters.length) context.responseState.releaseStreams();
  }

  /** As in Nest, a request that is refused for its body or format has not reached the controller's own filters. */
  #filtersFor({ hasPassedChecks, slice }: RequestContext): readonly Enhancer[] {
    const filters = this.#spec.enhanced?.filters ?? [];
    return hasPassedChecks || filters.length === 0 ? filters : globalEnhancersOf(slice).filters;
  }

  #finishError(context: RequestContext, finish: Finish): void | Promise<void> {
    return context.responseState.errorPageData ? renderErrorPage(context).then(() => finish(context)) : finish(context);
  }

  readonly #send: Finish = (context) => {
    const state = context.responseState;
    let sending: void | Promise<void>;
    try {
      sending = state.isDetached ? undefined : send(context)?.catch((error) => this.#filterSendError(context, error));
    } catch (error) {
      sending = this.#filterSendError(context, error);
    }
    return sending ? sending.then(() => state.releaseStreams()) : state.releaseStreams();
  };

  #filterSendError(context: RequestContext, thrown: unknown): Promise<void> {
    // An invalid header may be the cause.
    context.responseState.headers = undefined;
    return answerByFilter(context, thrown, this.#filtersFor(context), (error) => this.#sendFailed(context, error));
  }

  #sendFailed(context: RequestContext, error: unknown): void {
    const state = context.responseState;
    try {
      answerError(context, error, this.#spec);
      if (!state.isDetached) void send(context);
    } catch (again) {
      context.logError(again);
      sendError(context.req, context.res, again, context.isDevelopment);
    }
  }
}
