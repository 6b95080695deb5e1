// What a filter that was written for Nest expects of its exceptions and of its base class.
import type { Response } from 'express';
import type { Slice } from '../../index';
import { ANSWER_BY_DEFAULT, caughtBy } from '../enhancers/filter';
import { HttpException } from '../errors/http-exception';
import * as statusExceptions from '../errors/status-exceptions';
import { nestBridgeOf } from '../options/nest-bridge';

type NestException = new (response: unknown, statusOrOptions: unknown, options?: unknown) => Error;

/** As much of Nest's `BaseExceptionFilter` as is used. */
interface NestBaseFilter {
  applicationRef?: unknown;
  readonly httpAdapterHost?: { readonly httpAdapter?: unknown };
  handleUnknownError(error: unknown, host: { [ANSWER_BY_DEFAULT](error: unknown): void }, adapter: unknown): void;
}

/** The methods of Nest's HTTP adapter that its `BaseExceptionFilter` calls. */
const ADAPTER = {
  isHeadersSent: (res: Response) => res.headersSent,
  reply: (res: Response, body: unknown, status: number) => res.status(status).json(body),
  end: (res: Response) => res.end(),
};

const completed = new WeakSet<object>();

/** Filters often test with `instanceof`, so one with Nest's `@Catch` gets our standard exceptions as Nest's own. */
export function inFiltersTerms(error: unknown, filter: object, slice: Slice): unknown {
  if (!(error instanceof HttpException) || !Reflect.hasMetadata('__catch__', filter.constructor)) return error;
  const { name } = error.constructor;
  const isPlain = error.constructor === HttpException;
  if (!isPlain && Reflect.get(statusExceptions, name) !== error.constructor) return error;
  const wantsOurs = caughtBy(filter.constructor).some(
    (Caught) => Caught.name !== 'Error' && Object(error) instanceof Caught,
  );
  const Theirs = wantsOurs ? undefined : (nestBridgeOf(slice)?.common[name] as NestException | undefined);
  if (!Theirs) return error;
  const options = { cause: error.cause };
  return isPlain ? new Theirs(error.getResponse(), error.status, options) : new Theirs(error.getResponse(), options);
}

/** Nest's `BaseExceptionFilter` needs an HTTP adapter, and would answer an exception of ours with 500. */
export function completeNestBaseFilter(filter: object): void {
  if (!('handleUnknownError' in filter && 'isHttpError' in filter) || completed.has(filter)) return;
  completed.add(filter);
  const base = filter as NestBaseFilter;
  if (!base.httpAdapterHost?.httpAdapter) base.applicationRef ??= ADAPTER;
  const handleUnknownError = base.handleUnknownError.bind(base);
  base.handleUnknownError = (error, host, adapter) =>
    error instanceof HttpException ? host[ANSWER_BY_DEFAULT](error) : handleUnknownError(error, host, adapter);
}
