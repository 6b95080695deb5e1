import { readBody, type Body } from '../input/body';
import type { Callbacks } from './callbacks';
import { Formats } from './formats';
import { varyOn } from './header-text';
import { jsonTypesOf } from './media-types';
import { renderPending } from './rendering';
import { isPromise, type Run } from './run';
import type { EndpointSpec } from './spec';

export type Step = (run: Run) => unknown;

/** What each request to the endpoint goes through, without the steps that it has no use for. */
export function stepsOf(spec: EndpointSpec, callbacks: Callbacks): Step[] {
  const { options, guard, params } = spec;
  const formats = spec.formats ?? options.formats ?? [];
  const checksCsrf = Boolean(options.sessions) && (spec.csrf ?? options.csrf);
  const steps: (Step | false | undefined)[] = [
    formats.length > 0 && checkFormats(new Formats(formats, options)),
    receive(jsonTypesOf(formats, options.mediaTypes)),
    checksCsrf && ((run) => run.state.verifyCsrf(run.request.body)),
    (run) => void (run.isAdmitted = true),
    guard && ((run) => spec.guard!(run.request, run.response, run.exchange)),
    params && ((run) => spec.params!(run.request, run.response, run.exchange)),
    (run) => findComponent(run, spec),
    ...callbacks.before.map(
      (name): Step =>
        (run) =>
          run.draft.isDetached || run.call(name),
    ),
    (run) => run.draft.isDetached || spec.invoke(run.component!, run.request, run.response, run.exchange),
    renderPending,
    ...callbacks.after.map(
      (name): Step =>
        (run) =>
          run.call(name),
    ),
    callbacks.after.length > 0 && renderPending,
  ];
  return steps.filter((step) => typeof step === 'function');
}

export function findComponent(run: Run, { token }: EndpointSpec): unknown {
  if (run.component) return undefined;
  const found = run.exchange.resolve(token) as object | PromiseLike<object>;
  if (isPromise(found)) return found.then((component) => void (run.component = component));
  run.component = found;
}

function checkFormats(formats: Formats): Step {
  return ({ exchange: { req, res }, draft }) => {
    if (formats.varies) varyOn(res, 'Accept');
    draft.negotiated = formats.negotiate(req.headers);
    formats.checkContentType(req.headers);
  };
}

function receive(jsonTypes: ReadonlySet<string>): Step {
  return ({ exchange, request }) => {
    if (request.received) return undefined;
    const body: Body | PromiseLike<Body> = readBody(exchange.req, exchange.options.limits, jsonTypes);
    if (isPromise(body)) return body.then((read) => void (request.received = read));
    request.received = body;
  };
}
