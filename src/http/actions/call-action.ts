import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { checkOptions, type Slice } from '../../index';
import type { Exchange } from '../exchange';
import type { UploadedFiles } from '../input/files';
import { resolveOptions } from '../options';
import type { FormatOptions } from '../pipeline/format-options';
import { Pipeline } from '../pipeline/pipeline';
import type { Response } from '../pipeline/response';
import { Run } from '../pipeline/run';
import { RequestState } from '../state/request-state';
import type { Flash, Session } from '../state/session';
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
  const { formats, mediaTypes, charset, session, flash, cookies } = call;
  const failures: unknown[] = [];
  const req = requestOf(call);
  const exchange = {
    req,
    res: new ServerResponse(req),
    slice: call.slice,
    options: resolveOptions([{ formats, mediaTypes, charset }]),
    pathParams: {},
    scope: undefined,
    isDevelopment: false,
    resolve: () => action,
    logError: (error: unknown) => void failures.push(error),
  } as unknown as Exchange;
  const Class = Object.getPrototypeOf(Object(action))?.constructor;
  const run = new Run(exchange, new RequestState(req, undefined, exchange.options, { session, flash, cookies }));
  run.request.received = { fields: { ...call.params }, files: call.files ?? {} };
  await new Pipeline(actionSpec('given to callAction', Class, exchange.options)).rehearse(run);
  if (failures.length > 0) throw failures[0];
  return run.response;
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
