import type { RequestContext } from '../context/request-context';
import { sendError } from '../errors/error-response';
import { assertCharset } from '../protocol/charset';
import { Callbacks } from './callbacks';
import { answerError, handleError } from './handle-error';
import { renderErrorPage } from './rendering';
import { send } from './send';
import { isPromise } from './sequence';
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

  async #fail(context: RequestContext, error: unknown, finish: Finish): Promise<void> {
    await handleError(context, error, this.#spec, this.#callbacks);
    if (context.responseState.errorPageData) await renderErrorPage(context);
    return finish(context);
  }

  readonly #send: Finish = (context) => {
    const state = context.responseState;
    try {
      const sending = state.isDetached ? undefined : send(context);
      if (sending) return sending.catch((error) => this.#sendFailed(context, error)).then(() => state.releaseStreams());
    } catch (error) {
      this.#sendFailed(context, error);
    }
    state.releaseStreams();
  };

  #sendFailed(context: RequestContext, error: unknown): void {
    const state = context.responseState;
    try {
      // An invalid header may be the cause.
      state.headers = undefined;
      answerError(context, error, this.#spec);
      if (!state.isDetached) void send(context);
    } catch (again) {
      context.logError(again);
      sendError(context.req, context.res, again, context.isDevelopment);
    }
  }
}
