import type { IncomingMessage, ServerResponse } from 'node:http';
import { inspect } from 'node:util';
import Negotiator from 'negotiator';
import type { ValidationErrors } from '../../validation/index';
import { setHeaders, varyOn, type HeaderValue } from '../protocol/header-text';
import { phraseOf } from '../protocol/status';
import { HttpError } from './http-error';
import { isHttpException } from './http-exception';

/** Nest's shape, so that one client can read the errors of both styles. */
export interface ErrorBody {
  readonly statusCode: number;
  readonly error: string;
  readonly message: string;
  readonly errors?: ValidationErrors;
  readonly stack?: string;
}

export class InvalidParamsError extends HttpError {
  constructor(readonly errors: ValidationErrors) {
    super(422, 'INVALID_PARAMS', 'The params are not valid.');
  }
}

/** The headers that describe a body, and so must go when an error takes its place. */
export const BODY_HEADER =
  /^(?:content-(?:type|length|encoding|language|range|disposition|location)|etag|last-modified|cache-control|expires|location)$/i;

/** An error must not be cached as the body would have been. But what may not be stored at all stays so. */
export function forbidsStoring(name: string, value: unknown): boolean {
  return name.toLowerCase() === 'cache-control' && /\bno-store\b/i.test(String(value));
}

export function removeBodyHeaders(res: ServerResponse): void {
  for (const name of res.getHeaderNames())
    if (BODY_HEADER.test(name) && !forbidsStoring(name, res.getHeader(name))) res.removeHeader(name);
}

/** Any error may name a 4xx status of its own. */
export function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  if (isHttpException(error)) return error.getStatus();
  const status = (error as { status?: number } | undefined)?.status;
  return Number.isInteger(status) && status! >= 400 && status! < 500 ? status! : 500;
}

export interface ErrorHead {
  readonly status: number;
  readonly headers?: Readonly<Record<string, HeaderValue>>;
}

/** A name that Node accepts, of a header that does not concern the body that we send. */
const PASSED_HEADER = /^(?!content-(?:encoding|length|type)$|transfer-encoding$)[\w!#$%&'*+.^`|~-]+$/i;

/** Express lets the error of middleware name any error status, in either of two fields, and headers to go with it. */
export function expressHeadOf(error: unknown): ErrorHead | undefined {
  const { status: first, statusCode: second, headers } = Object(error);
  const status = [first, second].find((each) => Number.isInteger(each) && each >= 400 && each < 600);
  if (status === undefined) return undefined;
  const given = typeof headers === 'object' ? Object.entries<HeaderValue>({ ...headers }) : [];
  return { status, headers: Object.fromEntries(given.filter(([name]) => PASSED_HEADER.test(name))) };
}

/** Outside development it tells only what was written for the client to read. */
export function errorBody(status: number, error: unknown, isDevelopment: boolean): ErrorBody {
  const { message, expose } = Object(error) as { message?: unknown; expose?: unknown };
  const isShown =
    isDevelopment || (status < 500 && (error instanceof HttpError || isHttpException(error) || expose === true));
  return {
    statusCode: status,
    error: phraseOf(status),
    message: isShown && typeof message === 'string' && message ? message : phraseOf(status),
    ...(error instanceof InvalidParamsError && { errors: error.errors }),
    ...(isDevelopment && status >= 500 && error !== undefined && { stack: inspect(error) }),
  };
}

export function prefersPage({ headers }: IncomingMessage): boolean {
  return new Negotiator({ headers }).mediaType(['application/json', 'text/html']) === 'text/html';
}

export function errorPage({ statusCode, error, message, errors = {}, stack }: ErrorBody): string {
  const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  const title = escape(`${statusCode} ${error}`);
  const faults = Object.values(errors).flatMap((messages) => messages.map((each) => `<li>${escape(each)}</li>`));
  return [
    `<!doctype html>\n<html lang="en">\n<title>${title}</title>\n<h1>${title}</h1>\n`,
    message === error ? '' : `<p>${escape(message)}</p>\n`,
    faults.length > 0 ? `<ul>${faults.join('')}</ul>\n` : '',
    stack ? `<pre>${escape(stack)}</pre>\n` : '',
  ].join('');
}

/** Answers with a page for a browser, else with JSON. It logs nothing. */
export function sendError(
  req: IncomingMessage,
  res: ServerResponse,
  error: unknown,
  isDevelopment: boolean,
  { status, headers = {} }: ErrorHead = { status: statusOf(error) },
): void {
  if (res.writableEnded) return;
  // Breaking the connection is the only way to tell the client that the response is incomplete.
  if (res.headersSent) return void res.destroy();
  const body = errorBody(status, error, isDevelopment);
  const isPage = prefersPage(req);
  const text = isPage ? errorPage(body) : JSON.stringify(body);
  removeBodyHeaders(res);
  setHeaders(res, headers);
  varyOn(res, 'Accept');
  res.setHeader('Content-Type', `${isPage ? 'text/html' : 'application/json'}; charset=utf-8`);
  res.setHeader('Content-Length', Buffer.byteLength(text));
  res.writeHead(body.statusCode, body.error).end(text);
}
