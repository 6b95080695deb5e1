import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { Request as ExpressRequest, Response as ExpressResponse } from 'express';
import { checkOptions, type Slice } from '../../index';
import { RequestContext } from '../context/request-context';
import type { Response } from '../context/response';
import type { UploadedFiles } from '../input/files';
import { resolveOptions } from '../options/web-options';
import { Pipeline } from '../pipeline/pipeline';
import type { FormatOptions } from '../protocol/format-options';
import { CookieState } from '../sessions/cookie-state';
import type { Flash, Session } from '../sessions/session';
import { actionSpec, type ActionHandler } from './action-spec';

/**
 * The request that `callAction` makes up, and what would have come from `web()`.
 *
 * @example
 * await callAction(new Show(), { params: { id: 1 }, session: { userId: 7 } });
 */
export interface CallOptions extends FormatOptions {
  readonly params?: object;
  readonly method?: string;
  readonly path?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly cookies?: Readonly<Record<string, string>>;
  readonly session?: Session;
  readonly flash?: Flash;
  readonly files?: UploadedFiles;
  /** Where injectable constraints get their dependencies. */
  readonly slice?: Slice;
}

const OPTIONS = 'params method path headers cookies session flash files slice formats mediaTypes charset'.split(' ');

/**
 * Runs an action with no server and no CSRF check. It rejects with any error that a server would answer with 500.
 *
 * @example
 * const response = await callAction(new Show(fakeRepo), { params: { id: 1 } });
 * expect(response.status).toBe(200);
 */
export async function callAction(action: ActionHandler, call: CallOptions = {}): Promise<Response> {
  checkOptions('callAction()', call, OPTIONS, { unrelated: 'warn' });
  const context = new CallContext(action, call);
  const Class = Object.getPrototypeOf(Object(action))?.constructor;
  await new Pipeline(actionSpec('given to callAction', Class, context.options)).runWithoutSending(context);
  if (context.errors.length > 0) throw context.errors[0];
  return context.response;
}

/** The context of a made-up request. It has its action, body and cookies from the start, and collects its errors. */
class CallContext extends RequestContext {
  readonly errors: unknown[] = [];
  readonly #action: ActionHandler;
  readonly #cookieState: CookieState;

  constructor(action: ActionHandler, call: CallOptions) {
    const { formats, mediaTypes, charset, session, flash, cookies } = call;
    const req = requestOf(call) as ExpressRequest;
    const options = resolveOptions([{ formats, mediaTypes, charset }]);
    // The slice may be missing. Only validation and the error view read it here, and both allow for that.
    const config = { slice: call.slice!, options, isDevelopment: false, setHeaders() {}, errorHandlers: [] };
    super(req, new ServerResponse(req) as unknown as ExpressResponse, config);
    this.body = { fields: { ...call.params }, files: call.files ?? {} };
    this.#action = action;
    this.#cookieState = new CookieState(req, undefined, options, { session, flash, cookies });
  }

  override get cookieState(): CookieState {
    return this.#cookieState;
  }

  override resolve(): ActionHandler {
    return this.#action;
  }

  override logError(error: unknown): void {
    this.errors.push(error);
  }
}

function requestOf({ method = 'GET', path = '/', headers = {}, params }: CallOptions): IncomingMessage {
  const req = new IncomingMessage(new Socket());
  req.method = method.toUpperCase();
  req.url = path;
  for (const [name, value] of Object.entries(headers)) req.headers[name.toLowerCase()] = value;
  // The params stand for a body, whose type is then checked.
  if (params && req.headers['content-type']) req.headers['transfer-encoding'] ??= 'chunked';
  return req;
}
